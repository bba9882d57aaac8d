using System.Security.Cryptography;
using System.Text;
using Rollwerk.Documents;

namespace Rollwerk.Golden.Documents;

public class CaseReadingTests
{
    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\r")]
    [InlineData("latin1", false, "\r\n")]
    public void AnyEncodingAndLineEndGiveTheSameResult(string name, bool withMark, string lineEnd)
    {
        using var folder = new ScratchFolder();
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Ball.Case.ReplaceLineEndings(lineEnd))];
        File.WriteAllBytes(folder["ball.toml"], bytes);
        var result = CaseFile.Load(folder["ball.toml"]).RunSerially();
        Close.Relative(Ball.PeakPressure, result.Value("peak_pressure"), 1e-6);
        Assert.Equal("Kugel auf Fläche", result.Title);
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(bytes)), result.Provenance.Case!.Sha256);
    }

    [Theory]
    [InlineData("force = \"100 N\"", "Force\u00A0=\u00A0\"0,1\u00A0kN\"")]
    [InlineData("[load]", "[[LOAD]]")]
    [InlineData("\"hertz\"", "' Hertz '")]
    [InlineData("0.3", "\"0,3\"")]
    [InlineData("0.3", "\"30 %\"")]
    [InlineData("radius = \"10 mm\"", "radius_x = \"1 cm\"\nradius_y = \"0.01 m\"\nrigid = FALSE # it's \"elastic")]
    public void OtherSpellingsGiveTheSameResult(string old, string replacement) =>
        Close.Relative(Ball.PeakPressure, Cases.Run(Ball.With(old, replacement)).Value("peak_pressure"), 1e-6);

    [Theory]
    [InlineData("\"100 N\"", "100", 15, "load.force", "has no unit")]
    [InlineData("\"100 N\"", "\"100\"", 15, "load.force", "unit")]
    [InlineData("\"100 N\"", "100 N", 15, "force", "needs quotes around a value with a unit: \"100 N\"")]
    [InlineData("\"100 N\"", "“100 N”", 15, "force", "typographic quotes")]
    [InlineData("\"100 N\"", "\"100 mm\"", 15, "load.force", "length")]
    [InlineData("\"100 N\"", "\"1,200 N\"", 15, "load.force", "1200")]
    [InlineData("\"100 N\"", "\"-100 N\"", 15, "load.force", "must be greater than 0")]
    [InlineData("\"100 N\"", "[\"100 N\"]", 15, "load.force", "must be a value with its unit")]
    [InlineData("\"100 N\"", "\"100 N\"\nFORCE = \"1 N\"", 16, "load.FORCE", "given twice")]
    [InlineData("\"100 N\"", "\"100 N\"\napproach = \"1 um\"", 16, "load.approach", "together with force")]
    [InlineData("force =", "froce =", 15, "load.froce", "did you mean force?")]
    [InlineData("force = \"100 N\"", "", 14, "load", "needs one of force, force_per_length or approach")]
    [InlineData("[load]\nforce = \"100 N\"", "", 0, "load", "is missing")]
    [InlineData("[load]", "[body1]\n[load]", 14, "body1", "given twice")]
    [InlineData("[load]", "[laod]", 14, "laod", "did you mean load?")]
    [InlineData("[load]", "[load", 14, "", "not valid TOML")]
    [InlineData("\"100 N\"", "\"100 N\"\nradius = \"1 mm\"", 16, "load.radius", "belongs in [body1] or in [body2]")]
    [InlineData("0.3", "0,3", 7, "poissons_ratio", "decimal comma")]
    [InlineData("0.3", "0.7", 7, "body1.poissons_ratio", "at most 0.5")]
    [InlineData("0.3", "nan", 7, "body1.poissons_ratio", "finite number")]
    [InlineData("poissons_ratio = 0.3", "", 5, "body1.poissons_ratio", "is missing")]
    [InlineData("poissons_ratio = 0.3", "rigid = true", 6, "body1.youngs_modulus", "applies only without rigid = true")]
    [InlineData("radius = \"10 mm\"", "radius = \"10 mm\"\nradius_x = \"5 mm\"", 13, "body2.radius_x", "has no effect")]
    [InlineData("radius = \"10 mm\"", "radus = \"10 mm\"", 12, "body2.radus", "did you mean radius?")]
    [InlineData("radius = \"10 mm\"", "", 9, "body2.radius", "parallel")]
    [InlineData("format = 1", "format = 2\nnovelty = 1", 1, "format", "install a newer version")]
    [InlineData("format = 1", "", 0, "format", "is missing")]
    [InlineData("\"hertz\"", "\"herz\"", 2, "kind", "did you mean \"hertz\"?")]
    [InlineData("\"hertz\"", "hertz", 2, "kind", "needs quotes")]
    [InlineData("Kugel", @"C:\data", 3, "title", "backslash")]
    [InlineData("[load]", "[[probe]]\nname = \"a\"\nat = [\"0 mm\"]\n[load]", 16, "probe[0].at", "3 entries")]
    [InlineData("[load]", "[probe]\nname = \"a\"\nat = [\"0 mm\", \"0 mm\", \"-1 mm\"]\n[load]", 16, "probe.at", "depth of 0 or more")]
    [InlineData("[load]", "[subsurface]\nlevels = 2.5\n[load]", 15, "subsurface.levels", "whole number")]
    [InlineData("[load]", "[subsurface]\nlevels = 1e6\n[load]", 15, "subsurface.levels", "between 2 and")]
    [InlineData("[load]", "[subsurface]\nlevels = [0,2, 0,4]\n[load]", 15, "subsurface.levels", "decimal commas")]
    public void OneMistakeGivesOneMessage(string old, string replacement, int line, string key, string words)
    {
        var fault = Assert.Single(Cases.Refused(Ball.With(old, replacement)).Faults);
        Assert.Equal((line, key), (fault.Line, fault.Key));
        Assert.Contains(words, fault.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void ReadingFaultsAndRangeFaultsComeTogether() => Assert.Equal(
        """
        case.toml, line 6: body1.youngs_modulus has no unit; write it with one and in quotes, such as "210000 MPa".
        case.toml, line 11: body2.poissons_ratio is 0.7, but must be greater than -1 and at most 0.5.
        case.toml, line 12: body2.radus is not a known key; did you mean radius?
        """,
        Cases.Refused(Ball.With("\"210000 N/mm²\"", "210000").Replace("0.3\nradius", "0.7\nradus", StringComparison.Ordinal)).Message);

    [Fact]
    public void AFaultDuringTheSolveIsAFaultOfTheCase() =>
        Assert.Contains(
            "too large or too small", Cases.Refused(Ball.With("\"100 N\"", "\"1e308 N\"")).Message, StringComparison.Ordinal);

    [Fact]
    public void ALargeCaseIsRefused() =>
        Assert.Contains("1 MiB", Cases.Refused(Ball.Case + new string(' ', 1 << 20)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("x = ", "[")]
    [InlineData("x = ", "{a=")]
    [InlineData("[expect]\n", "a.")]
    public void DeepNestingIsRefused(string start, string level) =>
        Assert.NotEmpty(Cases.Refused(Ball.Case + start + string.Concat(Enumerable.Repeat(level, 100_000)) + "a = 1").Faults);

    [Fact]
    public void ADamagedCaseGivesAResultOrOurOwnError()
    {
        const string Signs = "[]{}=\"'.,#\n\\ -0e";
        var random = new Random(1);
        var text = File.ReadAllText(Cases.ExamplePath("hertz")).Replace("# [expect]\n#", "[expect]\n", StringComparison.Ordinal);
        var failures = Enumerable.Range(0, 1500).Select(_ =>
        {
            var at = random.Next(text.Length - 3);
            return Record.Exception(() => Cases.Run(text[..at] + Signs[random.Next(Signs.Length)] + text[(at + random.Next(3))..]));
        }).OfType<Exception>().ToList();
        Assert.InRange(failures.Count, 300, 1400);
        Assert.All(failures, failure => Assert.True(failure is InvalidCaseException, failure.ToString()));
    }

    [Theory]
    [InlineData("peak_pressure = { value = \"1.371 GPa\", within = \"0.01 %\" }", true)]
    [InlineData("peak_pressure = { value = \"1.371 GPa\", within = \"0.005 %\" }", false)]
    [InlineData("peak_pressure = { value = \"1.371 GPa\", within = \"100 ppm\" }", true)]
    [InlineData("Approach = { value = \"3.48 µm\", within = \"3 nm\" }", true)]
    [InlineData("approach = { value = \"3.48 µm\", within = \"2 nm\" }", false)]
    [InlineData("top.stress_zz = { value = \"-1371 MPa\", within = \"0.1%\" }", true)]
    [InlineData("\"top.stress_xy\" = { value = \"0 MPa\", within = \"0 MPa\" }", true)]
    public void ExpectationsAreChecks(string entry, bool passes)
    {
        var result = Cases.Run($"{Ball.Case}[[probe]]\nname = \"top\"\nat = [\"0 mm\", \"0 mm\", \"0 mm\"]\n[expect]\n{entry}");
        Assert.Equal((passes, passes), (Assert.Single(result.Expectations).Passed, result.Passed));
    }

    [Theory]
    [InlineData("peak_presure = { value = \"1 MPa\", within = \"1 %\" }", "did you mean peak_pressure?", true)]
    [InlineData("peak_pressure = { value = \"1 mm\", within = \"1 %\" }", "length", true)]
    [InlineData("peak_pressure = { value = \"1e300 MPa\", within = \"1e300 %\" }", "too large", true)]
    [InlineData("peak_pressure = { value = \"1 MPa\", within = 0.01 }", "has no unit", false)]
    [InlineData("peak_pressure = { value = 1, within = \"1 MPa\" }", "has no unit", false)]
    [InlineData("peak_pressure = { value = \"1 MPa\", within = \"1 mm\" }", "of one kind", false)]
    [InlineData("peak_pressure = { value = \"1 MPs\", within = \"1 %\" }", "not known", false)]
    [InlineData("peak_pressure = { value = \"1,371 MPa\", within = \"1 %\" }", "ambiguous", false)]
    [InlineData("peak_pressure = { value = true, within = \"1 %\" }", "must be a number", false)]
    [InlineData("peak_pressure = { value = \"1 MPa\", within = \"-1 %\" }", "0 or greater", false)]
    [InlineData("peak_pressure = { value = \"1 MPa\" }", "value and within", false)]
    [InlineData("peak_pressure = \"1 MPa\"", "value and within", false)]
    public void AWrongExpectationIsRefusedBeforeTheSolveOrKeepsItsResult(string entry, string words, bool isSolved)
    {
        var refusal = Cases.Refused($"{Ball.Case}[expect]\n{entry}");
        var fault = Assert.Single(refusal.Faults);
        Assert.Equal((17, isSolved ? false : null), (fault.Line, refusal.Result?.Passed));
        Assert.Contains(words, fault.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void APointBeforeThreeDigitsIsAmbiguousAmongDecimalCommas()
    {
        var text = Ball.With("10 mm", "10,0 mm");
        Assert.Contains("12.5 or 12500", Cases.Refused(text.Replace("100 N", "12.500 N", StringComparison.Ordinal)).Message, StringComparison.Ordinal);
        var overridden = CaseFile.Parse(text).With("load.force", "12.500 N").RunSerially();
        Close.Relative(Ball.PeakPressure / 2, overridden.Value("peak_pressure"), 1e-6);
    }

    [Fact]
    public void AnOverrideChangesOnlyTheCopyAndIsOnRecord()
    {
        var original = CaseFile.Parse(Ball.Case);
        var result = original.With("load.force", "0,8 kN").With("subsurface.levels", "10").RunSerially();
        Close.Relative(2 * Ball.PeakPressure, result.Value("peak_pressure"), 1e-6);
        Assert.Equal([("load.force", "0,8 kN"), ("subsurface.levels", "10")], result.Provenance.Overrides);
        Close.Relative(Ball.PeakPressure, original.RunSerially().Value("peak_pressure"), 1e-6);
    }

    [Fact]
    public void AnOverrideReachesIntoListsAndIsCheckedLikeAnyValue()
    {
        var example = Cases.Example("hertz");
        var result = example.With("probe[0].at[2]", "0 mm").RunSerially();
        Close.Relative(-result.Value("peak_pressure"), result.Value("below.stress_zz"), 1e-12);
        Assert.Throws<InvalidCaseException>(() => example.With("probe[1].name", "other"));
        Assert.Throws<InvalidCaseException>(() => example.With("load.froce", "1 N").RunSerially());
    }
}
