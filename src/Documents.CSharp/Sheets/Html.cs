using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Rollwerk.Documents;

/// <summary>Text that is HTML already.</summary>
internal readonly record struct Markup(string Text);

/// <summary>A page under construction. Whatever is interpolated into it is escaped, unless it is <see cref="Markup"/>.</summary>
internal sealed class Html
{
    private readonly StringBuilder page = new();

    public static string Escape(string text) => new StringBuilder(Printable(text))
        .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").ToString();

    /// <summary>Without control characters, which XML forbids and terminals obey.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;

    public static Markup Of(Template template) => new(template.ToString());

    public void Add(Template template) => page.Append(template.ToString()).Append('\n');

    public override string ToString() => page.ToString();

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string literal) => text.Append(literal);

        public void AppendFormatted(string? value) => text.Append(Escape(value ?? ""));

        public void AppendFormatted(int value) => text.Append(value.ToString(CultureInfo.InvariantCulture));

        public void AppendFormatted(Markup markup) => text.Append(markup.Text);

        public void AppendFormatted(IEnumerable<Markup> parts) => text.AppendJoin("", parts.Select(part => part.Text));

        public override string ToString() => text.ToString();
    }
}
