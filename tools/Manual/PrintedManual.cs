using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Rollwerk.Documents;

namespace Rollwerk.Manual;

/// <summary>The articles of the built site as one page without scripts, in the order of its tables of contents.</summary>
internal static partial class PrintedManual
{
    private static readonly Uri Root = new("file:///");

    public static string Of(string site)
    {
        var parts = Contents(site, "toc.json").Map(item => (Title: (string)item["name"]!, Pages: Pages(site, item, "toc.json").Distinct().ToList()));
        var printed = parts.SelectMany(part => part.Pages).ToHashSet();
        var articles = printed.ToDictionary(path => path, path => Article(File.ReadAllText(Path.Combine(site, path)), path, printed));
        Markup Entry(string path) => Html.Of($"<li><a href=\"#{Id(path, "")}\">{new Markup(Tag().Replace(Title().Match(articles[path]).Groups[1].Value, ""))}</a></li>");
        var contents = parts.Select(part => Html.Of($"<p><b>{part.Title}</b></p><ul>{part.Pages.Where(path => !IsMember(path)).Select(Entry)}</ul>"));
        var body = parts.SelectMany(part => part.Pages).Distinct().Select(
            path => Html.Of($"<article id=\"{Id(path, "")}\" class=\"{(IsMember(path) ? "api" : "page")}\">{new Markup(articles[path])}</article>\n"));
        return Html.Of($$"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><title>Rollwerk {{Provenance.Version}}: manual and verification dossier</title>
            <style>{{new Markup(File.ReadAllText("docs/template/print.css") + File.ReadAllText("docs/template/public/main.css"))}}
            @page { @bottom-left { content: "Rollwerk {{Provenance.Version}}"; } }</style></head><body>
            <header><p class="name">Rollwerk {{Provenance.Version}}</p><p>Manual and verification dossier</p></header>
            <nav>{{contents}}</nav>
            {{body}}</body></html>
            """).Text;
    }

    private static bool IsMember(string path) => path.StartsWith("api/", StringComparison.Ordinal) && path is not ("api/Rollwerk.html" or "api/Rollwerk.Documents.html");

    private static IEnumerable<JsonNode> Contents(string site, string toc) => Items(JsonNode.Parse(File.ReadAllText(Path.Combine(site, toc)))!);

    private static IEnumerable<JsonNode> Items(JsonNode node) => node["items"]?.AsArray().OfType<JsonNode>() ?? [];

    private static IEnumerable<string> Pages(string site, JsonNode item, string toc)
    {
        if ((string?)item["tocHref"] is { } nested)
        {
            var inner = Path.ChangeExtension(Resolve(toc, nested).Path, "json");
            return Contents(site, inner).SelectMany(child => Pages(site, child, inner));
        }

        string[] own = (string?)item["href"] is { } href ? [Resolve(toc, href).Path] : [];
        return own.Concat(Items(item).SelectMany(child => Pages(site, child, toc)));
    }

    /// <summary>Ids take the name of their page, links lead within the print, and formulas are set without a script.</summary>
    private static string Article(string page, string path, HashSet<string> printed)
    {
        var article = Body().Match(page).Groups[1].Value;
        article = OwnId().Replace(article, id => $"{id.Groups[1].Value} id=\"{Id(path, id.Groups[2].Value)}\"");
        article = Link().Replace(article, link => Resolve(path, link.Groups[1].Value) is var (target, fragment) && printed.Contains(target)
            ? $" href=\"#{Id(target, fragment)}\""
            : "");
        article = Image().Replace(article, image => $"{image.Groups[1].Value}site/{Resolve(path, image.Groups[2].Value).Path}\"");
        return Formula().Replace(article, formula => WebUtility.HtmlDecode(formula.Groups[2].Value) is var latex && formula.Groups[1].Value == "span"
            ? MathMl.Inline(latex)
            : $"<div class=\"formula\">{MathMl.Display(latex)}</div>");
    }

    private static (string Path, string Fragment) Resolve(string page, string href) =>
        href.Split('#', 2) is var parts && parts[0].Length == 0
            ? (page, parts[^1])
            : (new Uri(new Uri(Root, page), parts[0]).AbsolutePath.TrimStart('/'), parts.Length == 2 ? parts[1] : "");

    private static string Id(string path, string fragment) => $"{path.Replace('/', '-')}-{fragment}";

    [GeneratedRegex("<article[^>]*>(.*)</article>", RegexOptions.Singleline)]
    private static partial Regex Body();

    [GeneratedRegex("<h1[^>]*>(.*?)</h1>", RegexOptions.Singleline)]
    private static partial Regex Title();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("(<(?:h[1-6]|a|tr|tbody)) id=\"([^\"]*)\"")]
    private static partial Regex OwnId();

    [GeneratedRegex(" href=\"(?!https?:|data:)([^\"]*)\"")]
    private static partial Regex Link();

    [GeneratedRegex("(<img src=\")([^\"]*)\"")]
    private static partial Regex Image();

    [GeneratedRegex("""<(span|div) class="math">\s*\\[(\[](.*?)\\[)\]]\s*</\1>""", RegexOptions.Singleline)]
    private static partial Regex Formula();
}
