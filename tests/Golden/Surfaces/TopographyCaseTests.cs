namespace Rollwerk.Golden.Surfaces;

public sealed class TopographyCaseTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    // A parabola of 10 mm radius: 2 µm steps over 0.4 mm.
    public TopographyCaseTests() => folder.Write("profile.csv", "x [µm];z [µm]\n" + string.Concat(
        Enumerable.Range(-100, 201).Select(i => FormattableString.Invariant($"{2 * i};{-4.0 * i * i / 20000:F6}\n").Replace('.', ','))));

    // Hertz, line contact: p0 = sqrt(F' E*/(π R)) with E* = 200000/(1 - 0.3²) MPa.
    [Fact]
    public void AProfileGivesHertzsLineContact()
    {
        var result = Cases.Run(Case("", "force_per_length = '200 N/mm'"), folder.Path);
        Close.Relative(Math.Sqrt(200 * 200000 / 0.91 / (Math.PI * 10)), result.Value("peak_pressure"), 1e-3);
        Assert.Contains(result.Evidence.Warnings, warning => warning.Code == "assumed-input" && warning.Message.Contains("level"));
    }

    // Crossed cylinders of equal radius are a ball on a flat: p0 = (6 F E*²/(π³ R²))^(1/3).
    [Theory]
    [InlineData("y", "radius_y")]
    [InlineData("x", "radius_x")]
    public void AnExtrudedProfileCrossedWithACylinderGivesHertzsPointContact(string along, string radius)
    {
        string steps = $"level = 'none'\nresample = '8 um'\nextrude_along = '{along}'\nextrude_length = '0.4 mm'";
        var result = Cases.Run(Case(steps, "force = '50 N'", $"{radius} = '10 mm'"), folder.Path);
        Close.Relative(Math.Cbrt(6 * 50 * Math.Pow(200000 / 0.91, 2) / (Math.Pow(Math.PI, 3) * 100)), result.Value("peak_pressure"), 2e-3);
    }

    [Theory]
    [InlineData("crop_x = ['0 mm', '1 mm']", "body2.topography.crop_x")]
    [InlineData("crop_x = ['0 mm']", "body2.topography.crop_x")]
    [InlineData("order = 2", "body2.topography.order")]
    [InlineData("height_unit = 'kg'", "body2.topography.height_unit")]
    [InlineData("spacing = []", "body2.topography.spacing")]
    [InlineData("low_pass = '-1 mm'", "body2.topography.low_pass")]
    public void AFaultIsLaidAtItsKeyAndLine(string line, string key)
    {
        var fault = Assert.Single(Cases.Refused(Case(line, "force_per_length = '1 N/mm'"), folder.Path).Faults);
        Assert.Equal((key, 6), (fault.Key, fault.Line));
    }

    public void Dispose() => folder.Dispose();

    private static string Case(string topography, string load, string shape = "") => $"""
        format = 1
        kind = "contact"
        title = "A profile"
        [body2.topography]
        file = "profile.csv"
        {topography}
        [body2]
        rigid = true
        [body1]
        youngs_modulus = "200 GPa"
        poissons_ratio = 0.3
        {shape}
        [load]
        {load}
        """;
}
