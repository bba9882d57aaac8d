using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Rollwerk.Documents;

/// <summary>Writes <c>result.json</c>. Nothing in it depends on the machine, the locale or the time.</summary>
internal sealed class ResultJson(Utf8JsonWriter json)
{
    public static JsonWriterOptions Options =>
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Write(CaseResult result)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            new ResultJson(json).WriteResult(result);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    private void WriteResult(CaseResult result)
    {
        var evidence = result.Evidence;
        json.WriteStartObject();
        json.WriteNumber("format", CaseFile.Format);
        json.WriteString("kind", result.Kind);
        json.WriteString("title", result.Title);
        json.WriteBoolean("passed", result.Passed);
        Map("results", evidence.Results, pair => pair.Key, pair => WriteValue(pair.Value.Value, pair.Value.Unit));
        json.WriteStartArray("checks");
        Objects(evidence.Checks, WriteCheck);
        Objects(result.Expectations, WriteExpectation);
        json.WriteEndArray();
        List("warnings", evidence.Warnings, warning => Strings(("code", warning.Code), ("message", warning.Message)));
        json.WriteStartObject("evidence");
        Map("inputs", result.Inputs, input => input.Key, WriteInput);
        List("steps", evidence.Steps, WriteStep);
        Map(
            "equations",
            evidence.Steps.Select(step => step.Equation).DistinctBy(equation => equation.Id),
            equation => equation.Id,
            WriteEquation);
        List("certificates", evidence.Certificates, WriteCertificate);
        List(
            "findings",
            evidence.Findings,
            finding => Strings(("name", finding.Name), ("value", finding.Value), ("description", finding.Description)));
        json.WriteEndObject();
        WriteProvenance(result.Provenance);
        json.WriteEndObject();
    }

    private void WriteValue(double value, string unit)
    {
        json.WriteNumber("value", value);
        json.WriteString("unit", unit);
    }

    private void WriteCheck(DesignCheck check)
    {
        Strings(("name", check.Name), ("type", check.IsUpperLimit ? "at-most" : "at-least"), ("description", check.Description));
        WriteValue(check.Value, check.Unit);
        json.WriteNumber("limit", check.Limit);
        WriteOutcome(check.Utilisation, check.Passed);
    }

    private void WriteExpectation(Expectation expectation)
    {
        Strings(
            ("name", $"expect.{expectation.Name}"),
            ("type", "expectation"),
            ("description", $"Expected {expectation.Result.Meaning}."));
        WriteValue(expectation.Result.Value, expectation.Result.Unit);
        json.WriteNumber("expected", expectation.Expected);
        json.WriteNumber("within", expectation.Within);
        WriteOutcome(expectation.Utilisation, expectation.Passed);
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
        Strings(("equation", step.Equation.Id), ("context", step.Context));
        List("inputs", step.Inputs, WriteFigure);
        List("outputs", step.Outputs, WriteFigure);
    }

    private void WriteFigure(Figure figure)
    {
        Strings(("symbol", figure.Symbol), ("meaning", figure.Meaning));
        WriteValue(figure.Value, figure.Unit);
        Strings(("result", figure.ResultName));
    }

    private void WriteEquation(Equation equation) => Strings(
        ("title", equation.Title),
        ("formula", equation.Formula),
        ("source", equation.Source),
        ("validity", equation.Validity),
        ("standing", JsonNamingPolicy.KebabCaseLower.ConvertName(equation.Standing.ToString())),
        ("remark", equation.Remark));

    private void WriteCertificate(Certificate certificate)
    {
        Strings(("name", certificate.Name), ("context", certificate.Context), ("description", certificate.Description));
        json.WriteNumber("residual", certificate.Residual);
        json.WriteNumber("tolerance", certificate.Tolerance);
    }

    private void WriteProvenance(Provenance provenance)
    {
        json.WriteStartObject("provenance");
        Strings(("program", "Rollwerk"), ("version", Provenance.Version), ("case_sha256", provenance.Case?.Sha256));
        List("data_files", provenance.DataFiles, file => Strings(("name", file.Name), ("sha256", file.Sha256)));
        List("overrides", provenance.Overrides, change => Strings(("key", change.Key), ("value", change.Value)));
        json.WriteEndObject();
    }

    /// <summary>Leaves out those that are null.</summary>
    private void Strings(params (string Name, string? Value)[] properties)
    {
        foreach (var (name, value) in properties)
        {
            if (value is not null)
            {
                json.WriteString(name, value);
            }
        }
    }

    private void Map<T>(string name, IEnumerable<T> items, Func<T, string> key, Action<T> write)
    {
        json.WriteStartObject(name);
        foreach (var item in items)
        {
            json.WriteStartObject(key(item));
            write(item);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private void List<T>(string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        Objects(items, write);
        json.WriteEndArray();
    }

    private void Objects<T>(IEnumerable<T> items, Action<T> write)
    {
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }
    }
}
