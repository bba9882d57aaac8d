using System.Text.Json;

namespace Rollwerk.Documents;

/// <summary>Writes <c>result.json</c>. Nothing in it depends on the machine, the locale or the time.</summary>
internal sealed class ResultJson(Utf8JsonWriter json)
{
    public static string Write(CaseResult result) => Json.Document(json => new ResultJson(json).WriteResult(result));

    private void WriteResult(CaseResult result)
    {
        var evidence = result.Evidence;
        json.WriteNumber("format", CaseFile.Format);
        json.WriteString("kind", result.Kind);
        json.WriteString("title", result.Title);
        json.WriteBoolean("passed", result.Passed);
        json.Map("results", evidence.Results, pair => pair.Key, pair => WriteValue(pair.Value.Value, pair.Value.Unit));
        json.WriteStartArray("checks");
        json.Objects(evidence.Checks, WriteCheck);
        json.Objects(result.Expectations, WriteExpectation);
        json.Objects(result.UnfitExpectations, WriteUnfitExpectation);
        json.WriteEndArray();
        json.List("warnings", evidence.Warnings, warning => json.Strings(("code", warning.Code), ("message", warning.Message)));
        json.WriteStartObject("evidence");
        json.Map("inputs", result.Inputs, input => input.Key, WriteInput);
        json.List("steps", evidence.Steps, WriteStep);
        json.Map(
            "equations",
            evidence.Steps.Select(step => step.Equation).DistinctBy(equation => equation.Id),
            equation => equation.Id,
            WriteEquation);
        json.List("certificates", evidence.Certificates, WriteCertificate);
        json.List(
            "findings",
            evidence.Findings,
            finding => json.Strings(("name", finding.Name), ("value", finding.Value), ("description", finding.Description)));
        json.WriteEndObject();
        WriteProvenance(result.Provenance);
    }

    private void WriteValue(double value, string unit)
    {
        json.WriteNumber("value", value);
        json.WriteString("unit", unit);
    }

    private void WriteCheck(DesignCheck check)
    {
        json.Strings(("name", check.Name), ("type", check.IsUpperLimit ? "at-most" : "at-least"), ("description", check.Description));
        WriteValue(check.Value, check.Unit);
        json.WriteNumber("limit", check.Limit);
        WriteOutcome(check.Utilisation, check.Passed);
    }

    private void WriteExpectation(Expectation expectation)
    {
        json.Strings(
            ("name", $"expect.{expectation.Name}"),
            ("type", "expectation"),
            ("description", $"Expected {expectation.Result.Meaning}."));
        WriteValue(expectation.Result.Value, expectation.Result.Unit);
        json.WriteNumber("expected", expectation.Expected);
        json.WriteNumber("within", expectation.Within);
        WriteOutcome(expectation.Utilisation, expectation.Passed);
    }

    private void WriteUnfitExpectation(CaseFault fault)
    {
        json.Strings(("name", fault.Key), ("type", "unfit-expectation"), ("description", fault.Sentence));
        WriteOutcome(null, passed: false);
    }

    private void WriteOutcome(double? utilisation, bool passed)
    {
        json.WritePropertyName("utilisation");
        WriteScalar(utilisation is { } share && double.IsFinite(share) ? share : null);
        json.WriteBoolean("passed", passed);
    }

    private void WriteInput(CaseInput input)
    {
        json.WriteString("written", input.Written);
        json.WritePropertyName("value");
        if (input.IsList)
        {
            json.WriteStartArray();
            input.Values.ToList().ForEach(WriteScalar);
            json.WriteEndArray();
        }
        else
        {
            WriteScalar(input.Values[0]);
        }

        json.WriteString("unit", input.Unit);
        json.WriteBoolean("default", input.IsDefault);
    }

    private void WriteScalar(object? value)
    {
        switch (value)
        {
            case double number:
                json.WriteNumberValue(number);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            default:
                json.WriteStringValue((string?)value);
                break;
        }
    }

    private void WriteStep(CalculationStep step)
    {
        json.Strings(("equation", step.Equation.Id), ("context", step.Context));
        json.List("inputs", step.Inputs, WriteFigure);
        json.List("outputs", step.Outputs, WriteFigure);
    }

    private void WriteFigure(Figure figure)
    {
        json.Strings(("symbol", figure.Symbol), ("meaning", figure.Meaning));
        WriteValue(figure.Value, figure.Unit);
        json.Strings(("result", figure.ResultName));
    }

    private void WriteEquation(Equation equation) => json.Strings(
        ("title", equation.Title),
        ("formula", equation.Formula),
        ("source", equation.Source),
        ("validity", equation.Validity),
        ("standing", Spelling.Keyword(equation.Standing)),
        ("remark", equation.Remark));

    private void WriteCertificate(Certificate certificate)
    {
        json.Strings(("name", certificate.Name), ("context", certificate.Context), ("description", certificate.Description));
        json.WriteNumber("residual", certificate.Residual);
        json.WriteNumber("tolerance", certificate.Tolerance);
    }

    private void WriteProvenance(Provenance provenance)
    {
        json.WriteStartObject("provenance");
        json.Strings(("program", "Rollwerk"), ("version", Provenance.Version), ("case_sha256", provenance.Case?.Sha256));
        json.List("data_files", provenance.DataFiles, file => json.Strings(("name", file.Name), ("sha256", file.Sha256)));
        json.List("overrides", provenance.Overrides, change => json.Strings(("key", change.Key), ("value", change.Value)));
        json.WriteEndObject();
    }
}
