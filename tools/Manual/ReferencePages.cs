using System.Text;
using Rollwerk.Documents;
using static Rollwerk.Manual.Markdown;

namespace Rollwerk.Manual;

/// <summary>One run of an example or a validation case.</summary>
internal sealed record Run(string Kind, Evidence Evidence, IReadOnlyList<CaseInput> Inputs)
{
    /// <summary>The name of a result, with the user's name of a probe taken out.</summary>
    public string General(string result) => result.Split('.', 2) is [var prefix, var rest] && Inputs.Any(
        input => input.Key.StartsWith("probe", StringComparison.Ordinal) && input.Key.EndsWith(".name", StringComparison.Ordinal) && prefix.Equals(input.Values[0]))
        ? $"PROBE.{rest}"
        : result;
}

/// <summary>The reference pages of the manual, made from the declarations that the program itself runs on.</summary>
internal static class ReferencePages
{
    /// <summary>The results of a kind depend on its inputs, so they are gathered from runs.</summary>
    public static IEnumerable<(string Name, string Text)> Of(IReadOnlyList<(string Name, Run Run)> examples, IReadOnlyList<Run> validation)
    {
        var runs = examples.Select(example => example.Run).Concat(validation).ToLookup(run => run.Kind);
        (string Name, string Title, string Text)[] pages =
        [
            .. CaseKind.All.Select(kind => (
                $"{kind.Name}.md",
                kind.Name,
                Kind(kind, [.. runs[kind.Name]], examples.Where(example => example.Run.Kind == kind.Name).Select(example => example.Name)))),
            ("equations.md", "Equations", Equations()),
            ("warnings.md", "Warnings", Warnings()),
        ];
        return
        [
            .. pages.Select(page => (page.Name, page.Text)),
            ("toc.yml", string.Concat(pages.Select(page => $"- name: {page.Title}\n  href: {page.Name}\n"))),
            ("case.schema.json", CaseSchema.Text()),
        ];
    }

    private static string Kind(CaseKind kind, IReadOnlyList<Run> runs, IEnumerable<string> examples)
    {
        var page = new StringBuilder($"# Kind `{kind.Name}`\n\n{Plain(kind.Summary)}\n\n## Keys\n\n");
        page.Append("[Case files](../case-files.md) describes units and the keys that all kinds have. Any unit of the same dimension may be used.\n");
        AddKeys(page, "", kind.Keys, []);

        page.Append("\n## Results\n\nThese are the results of the examples and the validation cases. Which of them a case has depends on its inputs.\n");
        var results = runs
            .SelectMany(run => run.Evidence.Steps.SelectMany(step => step.Outputs.Where(figure => figure.ResultName is not null)
                .Select(figure => (Name: run.General(figure.ResultName!), Figure: figure, step.Equation.Id))))
            .GroupBy(result => result.Name, (name, uses) => new[]
            {
                $"`{name}`",
                Plain(uses.First().Figure.Unit),
                Plain(uses.First().Figure.Meaning),
                string.Join(", ", uses.Select(use => $"[{use.Id}](equations.md#{Anchor(use.Id)})").Distinct()),
            });
        page.AddTable(["Name", "Unit", "Meaning", "Equation"], results);
        page.AddTable(
            ["Check", "Rule"],
            runs.SelectMany(run => run.Evidence.Checks).DistinctBy(check => check.Name).Select(check => new[] { $"`{check.Name}`", Plain(check.Description) }));
        page.AddTable(
            ["Finding", "Values met"],
            runs.SelectMany(run => run.Evidence.Findings).GroupBy(
                finding => finding.Name,
                (name, all) => new[] { $"`{name}`", string.Join(", ", all.Select(finding => $"`{finding.Value}`").Distinct()) }));
        page.AddTable(
            ["Certificate", "Residual measured"],
            runs.SelectMany(run => run.Evidence.Certificates).DistinctBy(proof => proof.Name).Select(proof => new[] { $"`{proof.Name}`", Plain(proof.Description) }));

        page.Append("\n## Examples\n");
        foreach (var name in examples)
        {
            page.Append("\n`rollwerk new ").Append(name).Append("` prints:\n\n```toml\n").Append(Templates.Text(name)).Append("```\n");
        }

        return page.ToString();
    }

    /// <summary>A table that was described before, such as the topography of the other body, is only pointed to.</summary>
    private static void AddKeys(StringBuilder page, string path, IReadOnlyList<Key> keys, Dictionary<Key, string> described)
    {
        page.AddTable(
            ["Key", "Value", "Need", "Meaning"],
            keys.Where(key => key.Shape is not (TableShape or TablesShape))
                .Select(key => new[] { $"`{key.Name}`", Form(key.Shape), Need(key), Plain(CaseSchema.Meaning(key)) }));
        foreach (var table in keys.Where(key => key.Shape.Members.Count > 0))
        {
            var inner = KeyPath.Join(path, table.Name);
            var header = table.Shape is not TablesShape ? $"`[{inner}]`" : table.IsRequired ? $"`[{inner}]` or `[[{inner}]]`" : $"`[[{inner}]]`";
            page.Append("\n### ").Append(header).Append("\n\n");
            if (described.TryAdd(table, header))
            {
                page.Append(Plain(CaseSchema.Meaning(table))).Append(table.IsRequired ? "\n" : " Optional.\n");
                AddKeys(page, inner, table.Shape.Members, described);
            }
            else
            {
                page.Append("As ").Append(described[table]).Append(".\n");
            }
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

                    ### {{Plain(equation.Title)}} {#{{Anchor(equation.Id)}}}

                    <div class="formula">{{MathMl.Display(equation.Formula)}}</div>

                    - **Id.** `{{equation.Id}}`, declared as `{{declaredAs}}`; [its tests](../verification/traceability.md#{{Anchor(equation.Id)}})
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
        page.AddTable(
            ["Code", "Meaning"],
            Catalogue.Warnings().Distinct().Select(warning => new[] { $"`{warning.Code}`", Plain(warning.Summary) }));
        return page.ToString();
    }
}
