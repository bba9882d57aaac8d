using Rollwerk.Documents;
using UnitsNet;
using UnitsNet.Units;

namespace Rollwerk.Golden.Surfaces;

/// <summary>Sixteen public files against values in metres from an independent reader, most confirmed by Gwyddion or NumPy.</summary>
public class MeasuredSurfaceTests
{
    private static readonly Sample[] Samples =
    [
        new("machined-lay-nonsquare-pixels.x3p", 650, 650, 1.2765651e-07, 3.14582114e-07, 0,
            -3.14420687e-07, 2.39915513e-07, 7.72803327e-08, [(130, 487, 1.04010213e-07), (520, 92, 4.14035134e-08)]),
        new("rubber-infinity-for-missing.x3p", 860, 634, 2.27998421e-06, 2.27979452e-06, 5296,
            -9.59028694e-06, 1.60941236e-05, 3.39887181e-06, [(172, 475, 2.69544171e-06), (688, 90, -4.73591257e-07)]),
        new("tiny-int16-validity-bitmap.x3p", 4, 4, 0.016016, 0.016016, 1,
            -0.808, 1.048, 0.610537577, [(0, 3, 0.675), (3, 0, -0.58)]),
        new("tiny-xml-datalist.x3p", 4, 4, 0.016016, 0.016016, 1,
            -0.808368572, 1.04759603, 0.610509155, [(0, 3, 0.675397147), (3, 0, -0.579793099)]),
        new("smooth-flat-with-dropouts.sur", 563, 484, 3.48400022e-06, 3.48400022e-06, 117,
            8.9120001e-06, 1.03880001e-05, 1.75178812e-08, [(112, 363, 1.01584001e-05), (450, 69, 1.01479001e-05)]),
        new("tiny-compressed-int16.sur", 10, 10, 1.34513108e-05, 1.34513108e-05, 0,
            -0.00106979185, -0.000815821237, 7.4734876e-05, [(2, 7, -0.000873656128), (8, 1, -0.00103042326)]),
        new("ramp-ascii-bad-point.sdf", 30, 20, 1e-06, 1e-06, 1,
            0, 5.99e-07, 1.72996075e-07, [(6, 15, 4.56e-07), (24, 2, 8.4e-08)]),
        new("smooth-flat-crop-binary-int32.sdf", 133, 201, 3.484e-06, 3.484e-06, 43,
            9.7858e-06, 1.01823e-05, 1.38926278e-08, [(26, 150, 1.01809e-05), (106, 28, 1.01531e-05)]),
        new("afm-gwyddion-matrix.txt", 256, 256, 3.90625e-08, 3.90625e-08, 0,
            -1.6861e-07, 2.4022e-07, 3.52229188e-08, [(51, 192, 1.2417e-08), (204, 36, -2.6654e-09)]),
        new("phase-matrix-radians.txt", 75, 305, 3.69862e-07, 3.69862e-07, 0,
            -2.96880867e-07, 2.92915002e-07, 1.17458915e-07, [(15, 228, 1.53910037e-07), (60, 43, -1.45147647e-07)]),
        new("machined-lay-crop.xyz", 97, 61, 1.2765651e-07, 3.14582117e-07, 0,
            -2.500196e-07, 1.163822e-07, 9.14588873e-08, [(19, 45, -5.5497e-08), (77, 8, 3.00328e-08)]),
        new("smooth-flat-crop-fortran-float32.npy", 133, 201, 3.484e-06, 3.484e-06, 43,
            9.78579998e-06, 1.01823006e-05, 1.38926209e-08, [(26, 150, 1.01809006e-05), (106, 28, 1.01531e-05)]),
        new("bearing-inner-raceway-nu206.txt", 8064, 1, 1.73611112e-06, 0, 0,
            -0.00025134103, 3.061952e-06, 4.9781028e-05, [(1612, 0, -3.023579e-06), (6451, 0, -3.088026e-06)]),
        new("bearing-roller-nu206.txt", 7952, 1, 1.24007936e-06, 0, 0,
            -9.6103005e-05, 1.144085e-06, 1.05549269e-05, [(1590, 0, -1.101851e-06), (6361, 0, -9.81701e-07)]),
        new("stylus-dektak-latin1.csv", 9600, 1, 1.56245442e-07, 0, 0,
            -9.33e-09, 1.658112e-05, 4.76423293e-06, [(1920, 0, 3.52378e-06), (7680, 0, 1.336208e-05)]),
        new("tiny-profile-utf16.csv", 8, 1, 8.33333333e-08, 0, 0,
            -1.42743286e-06, -1.42743286e-06, 0, [(1, 0, -1.42743286e-06), (6, 0, -1.42743286e-06)]),
    ];

    public static TheoryData<string> Names { get; } = [.. Samples.Select(sample => sample.Name)];

    [MeasuredSurfacesTheory]
    [MemberData(nameof(Names))]
    public void GivesTheReferenceValues(string name)
    {
        var sample = Samples.Single(candidate => candidate.Name == name);
        var surface = Read(name);
        var texture = new TextureProblem { Topography = surface }.Solve();
        void Height(double expected, double millimetres) =>
            Close.Within(expected, millimetres / 1000, Math.Max(1e-6 * (sample.Max - sample.Min), 1e-8 * Math.Abs(expected)));

        Assert.Equal((sample.Columns, sample.Rows, sample.Missing), (surface.Columns, surface.Rows, surface.MissingPoints));
        Close.Relative(sample.Dx, surface.SpacingX.Meters, 1e-6);
        Close.Relative(sample.Dy, surface.SpacingY?.Meters ?? 0, 1e-6);
        Close.Relative(sample.Sq, texture.Sq.Meters, 1e-6);
        Height(sample.Min, texture.Evidence.Results["min_height"].Value);
        Height(sample.Max, texture.Evidence.Results["max_height"].Value);
        Assert.All(sample.Points, point => Height(point.Z, surface.HeightAt(point.I, point.J)!.Value.Millimeters));
    }

    [MeasuredSurfacesTheory]
    [InlineData("machined-lay-nonsquare-pixels.x3p", 6.195466e-08, -0.346789, 2.941934, 5.543362e-07, 0.06207007)]
    public void GivesTheReferenceParameters(string name, double sa, double ssk, double sku, double sz, double sdq)
    {
        var texture = new TextureProblem { Topography = Read(name) }.Solve();
        Close.Relative(sa, texture.Sa.Meters, 1e-6);
        Close.Within(ssk, texture.Ssk!.Value, 1e-6);
        Close.Within(sku, texture.Sku!.Value, 1e-6);
        Close.Relative(sz, texture.Sz.Meters, 1e-6);
        Close.Relative(sdq, texture.Sdq!.Value, 1e-6);
    }

    [MeasuredSurfacesTheory]
    [MemberData(nameof(Names))]
    public void CarriesALoadInAContactCase(string name)
    {
        var sample = Samples.Single(candidate => candidate.Name == name);
        string Crop(string axis, int points, double spacing) =>
            points > 100 ? FormattableString.Invariant($"crop_{axis} = [\"{points / 2 * spacing:E6} m\", \"{((points / 2) + 40) * spacing:E6} m\"]") : "";
        string units = name switch
        {
            "machined-lay-crop.xyz" => "height_unit = 'um'\nlateral_unit = 'um'",
            "smooth-flat-crop-fortran-float32.npy" => "height_unit = 'um'\nspacing = '3.484 um'",
            "bearing-inner-raceway-nu206.txt" or "bearing-roller-nu206.txt" => "height_unit = 'um'\nlateral_unit = 'mm'",
            _ => "",
        };

        // 1000 MPa on one cell, since the cells of the samples range from 40 nm to 16 mm.
        string load = sample.Rows == 1
            ? FormattableString.Invariant($"force_per_length = '{1e9 * sample.Dx:E3} N/m'")
            : FormattableString.Invariant($"force = '{1e9 * sample.Dx * sample.Dy:E3} N'");
        var result = Cases.Run(
            $"""
            format = 1
            kind = "contact"
            title = "A measured surface"
            body2.rigid = true
            body2.{(sample.Rows == 1 ? "radius_x" : "radius")} = "1 mm"
            load.{load}
            [body1]
            youngs_modulus = "210 GPa"
            poissons_ratio = 0.3
            [body1.topography]
            file = "{name}"
            level = "plane"
            max_missing = "10 %"
            {units}
            {Crop("x", sample.Columns, sample.Dx)}
            {Crop("y", sample.Rows, sample.Dy)}
            """,
            MeasuredSurfacesTheoryAttribute.Folder);

        Assert.True(result.Value("peak_pressure") > 0);
        Assert.Contains(result.Evidence.Certificates, certificate => certificate.Name == "equilibrium");
        Assert.Contains(result.Evidence.Steps, step => step.Equation.Id == "topography.level-plane");
    }

    private static Topography Read(string name) => SurfaceFile.Read(Path.Combine(MeasuredSurfacesTheoryAttribute.Folder, name), name switch
    {
        "machined-lay-crop.xyz" => new SurfaceFileOptions { HeightUnit = LengthUnit.Micrometer, LateralUnit = LengthUnit.Micrometer },
        "smooth-flat-crop-fortran-float32.npy" => new() { HeightUnit = LengthUnit.Micrometer, SpacingX = Length.FromMicrometers(3.484) },
        "bearing-inner-raceway-nu206.txt" or "bearing-roller-nu206.txt" =>
            new() { HeightUnit = LengthUnit.Micrometer, LateralUnit = LengthUnit.Millimeter },
        _ => null,
    });

    private sealed record Sample(
        string Name, int Columns, int Rows, double Dx, double Dy, int Missing, double Min, double Max, double Sq, (int I, int J, double Z)[] Points);
}
