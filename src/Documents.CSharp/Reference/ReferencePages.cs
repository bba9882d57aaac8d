using System.Text;

namespace Rollwerk.Documents;

/// <summary>The reference pages of the manual, in Markdown, made from the declarations that the program itself runs on.</summary>
internal static class ReferencePages
{
    /// <summary>The results of a kind depend on its inputs, so they are gathered from runs of the examples.</summary>
    public static IReadOnlyList<OutputFile> Of(IReadOnlyList<(string Name, CaseResult Result)> examples)
    {
        (string Name, string Title, string Text)[] pages =
        [
            .. CaseKind.All.Select(
                kind => ($"{kind.Name}.md", kind.Name, Kind(kind, [.. examples.Where(example => example.Result.Kind == kind.Name)]))),
            ("equations.md", "Equations", Equations()),
            ("warnings.md", "Warnings", Warnings()),
        ];
        return
        [
            .. pages.Select(page => OutputFile.OfText(page.Name, () => page.Text)),
            OutputFile.OfText("toc.yml", () => string.Concat(pages.Select(page => $"- name: {page.Title}\n  href: {page.Name}\n"))),
            OutputFile.OfText("case.schema.json", CaseSchema.Text),
        ];
    }

    /// <summary>The description of a key, with when it applies and its default.</summary>
    public static string Meaning(Key key) => key.Description
        + (key.Condition is null ? "" : $" Applies only {key.Condition}.")
        + (key.DefaultText is null or "{}" ? "" : $" Default: {key.DefaultText}.");

    private static string Kind(CaseKind kind, IReadOnlyList<(string Name, CaseResult Result)> examples)
    {
        var page = new StringBuilder($"# Kind `{kind.Name}`\n\n{Plain(kind.Summary)}\n\n## Keys\n\n");
        page.Append("[Case files](../case-files.md) describes units and the keys that all kinds have. Any unit of the same dimension may be used.\n");
        AddKeys(page, "", kind.Keys);

        var evidence = examples.Map(example => example.Result.Evidence);
        page.Append("\n## Results\n\nThese are the results of the examples below. Other inputs may give further ones.\n");
        var results = evidence.SelectMany(run => run.Steps)
            .SelectMany(step =>
                step.Outputs.Where(figure => figure.ResultName is not null).Select(figure => (Figure: figure, step.Equation.Id)))
            .GroupBy(result => result.Figure.ResultName, (name, uses) => new[]
            {
                $"`{name}`",
                Plain(uses.First().Figure.Unit),
                Plain(uses.First().Figure.Meaning),
                string.Join(", ", uses.Select(use => $"[{use.Id}](equations.md#{Anchor(use.Id)})").Distinct()),
            });
        AddTable(page, ["Name", "Unit", "Meaning", "Equation"], results);
        AddTable(
            page,
            ["Check", "Rule"],
            evidence.SelectMany(run => run.Checks)
                .DistinctBy(check => check.Name).Select(check => new[] { $"`{check.Name}`", Plain(check.Description) }));

        page.Append("\n## Examples\n");
        foreach (var (name, _) in examples)
        {
            page.Append("\n`rollwerk new ").Append(name).Append("` prints:\n\n```toml\n").Append(Templates.Text(name)).Append("```\n");
        }

        return page.ToString();
    }

    private static void AddKeys(StringBuilder page, string path, IReadOnlyList<Key> keys)
    {
        var values = keys.Where(key => key.Shape is not (TableShape or TablesShape));
        AddTable(
            page,
            ["Key", "Value", "Need", "Meaning"],
            values.Select(key => new[] { $"`{key.Name}`", Form(key.Shape), Need(key), Plain(Meaning(key)) }));
        foreach (var table in keys.Where(key => key.Shape.Members.Count > 0))
        {
            var inner = KeyPath.Join(path, table.Name);
            var header = table.Shape is not TablesShape ? $"`[{inner}]`" : table.IsRequired ? $"`[{inner}]` or `[[{inner}]]`" : $"`[[{inner}]]`";
            page.Append("\n### ").Append(header)
                .Append("\n\n").Append(Plain(Meaning(table))).Append(table.IsRequired ? "\n" : " Optional.\n");
            AddKeys(page, inner, table.Shape.Members);
        }
    }

    private static string Need(Key key) => !key.IsRequired ? "optional" : key.Condition is null ? "required" : "where it applies";

    private static string Form(KeyShape shape) => shape switch
    {
        QuantityShape quantity => quantity.Target.Length == 0 ? "number" : Plain(quantity.Target),
        ChoiceShape choice => string.Join(", ", choice.Words.Select(word => $"`\"{word}\"`")),
        ListShape list => $"list of {list.Count}: {Form(list.Item)}",
        EitherShape either => $"{Form(either.First)}, or {Form(either.Second)}",
        _ => shape.Expected,
    };

    private static string Equations()
    {
        var page = new StringBuilder(
            "# Equations\n\nEvery equation that a calculation sheet can show, under the id that `result.json` gives it.\n");
        foreach (var model in Catalogue.Equations().DistinctBy(entry => entry.Equation.Id).GroupBy(entry => entry.Equation.Id.Split('.')[0]))
        {
            page.Append("\n## ").Append(model.Key).Append('\n');
            foreach (var (declaredAs, equation) in model)
            {
                var remark = equation.Remark is null ? "" : $"- **{SheetSteps.Note(equation.Standing)}** {Plain(equation.Remark)}\n";
                var entry = $$"""

                    #### {{Plain(equation.Title)}} {#{{Anchor(equation.Id)}}}

                    <div class="formula">{{MathMl.Display(equation.Formula)}}</div>

                    - **Id.** `{{equation.Id}}`, declared as `{{declaredAs}}`
                    - **Source.** {{Plain(equation.Source)}}
                    - **Validity.** {{Plain(equation.Validity)}}
                    {{remark}}
                    """;
                page.Append(entry);
            }
        }

        return page.ToString();
    }

    private static string Warnings()
    {
        var page = new StringBuilder(
            "# Warnings\n\nA warning does not change the exit code. Its code is stable; its message gives the facts of the case.\n");
        AddTable(
            page,
            ["Code", "Meaning"],
            Catalogue.Warnings().Distinct().Select(warning => new[] { $"`{warning.Code}`", Plain(warning.Summary) }));
        return page.ToString();
    }

    private static void AddTable(StringBuilder page, string[] header, IEnumerable<string[]> rows)
    {
        if (rows.ToList() is { Count: > 0 } body)
        {
            string[][] lines = [header, [.. header.Select(_ => "---")], .. body];
            page.Append('\n').AppendJoin("", lines.Select(cells => $"| {string.Join(" | ", cells)} |\n"));
        }
    }

    private static string Anchor(string id) => id.Replace('.', '-');

    /// <summary>Text with the signs that Markdown would act on escaped.</summary>
    private static string Plain(string text) => string.Concat(text.Select(c => @"\`*_[]<>|$^~@&".Contains(c) ? $"\\{c}" : $"{c}"));
}
