using Rollwerk.Documents;
using static System.FormattableString;
using static Rollwerk.Golden.Inelastic.InelasticCases;

namespace Rollwerk.Golden.Inelastic;

public class InclusionTests
{
    private const string Matrix = "youngs_modulus = '210000 MPa'\npoissons_ratio = 0.3\n";
    private const string Sphere = "shape = 'sphere'\nradius = '0.01 mm'";

    // With it, a uniform pressure of 1000 MPa leaves σzz alone.
    private const string CancelConfinement = """
        [body1.initial_stress]
        depth = ['0 mm', '9 mm']
        stress_xx = ['428.5714286 MPa', '428.5714286 MPa']
        stress_yy = ['428.5714286 MPa', '428.5714286 MPa']

        """;

    [Fact]
    public void H0AnInclusionOfTheMatrixChangesNothing()
    {
        var rest = Square(33, 0.14) + Probe("p", 0.002, 0, 0.015);
        var (plain, with) = (Cases.Run(UnderBall(rest)), Cases.Run(UnderBall(Inclusion(Sphere, 1, 0.015) + rest)));
        Assert.All(
            ["peak_pressure", "approach", "p.stress_xx", "p.stress_xz"],
            name => Close.Relative(plain.Value(name), with.Value(name), 1e-12));
    }

    /// <summary>A centre of dilatation at the depth d lifts the surface above it by (1 + ν) e V/(π d²).</summary>
    [Fact]
    public void ASwellingSphereLiftsTheSurfaceAndWarnsIfTheWindowMissesThat()
    {
        CaseResult At(double x) => Cases.Run(UnderBall(
            Invariant($"[[body1.inclusion]]\n{Sphere}\ncentre = ['{x} mm', '0 mm', '0.05 mm']\neigenstrain = 0.001\n") + Square(33, 0.14)));
        var (below, beside) = (At(0), At(0.1));

        Close.Relative(1.3 * 0.001 * 4 / 3 * 1e-6 / (0.05 * 0.05), below.Value("pile_up_height"), 0.005);
        Assert.Empty(below.WarningCodes());
        Assert.Equal(["outside-validity"], beside.WarningCodes());
    }

    /// <summary>Eshelby's closed form.</summary>
    [Theory]
    [InlineData(4, -1564.7, 82.4)]
    [InlineData(0.25, -414.8, -25.9)]
    public void H1SphereInAUniformStress(double contrast, double zz, double xx)
    {
        var result = Cases.Run(Uniaxial(Inclusion(Sphere, contrast, 1) + Probe("centre", 0, 0, 1)));
        Close.Within(1, result.Value("inclusion_1.volume_ratio"), 0.01);
        double dilatation = (1 - contrast) / (1 + (1.3 / 2.1 * (contrast - 1))) * -1000 * 0.4 / 210000;
        Close.Relative(dilatation * 4 / 3 * Math.PI * 1e-6, result.Evidence.Output("inclusion.equivalent-eigenstrain", @"\Delta V"), 0.02);
        Close.Relative(428.5714286, result.Evidence.Output("eigenstrain.initial-stress", @"\hat{\sigma}^0_v"), 1e-9);
        Assert.All(["centre", "inclusion_1"], name =>
        {
            Close.Within(zz, result.Value(name + ".stress_zz"), -0.02 * zz);
            Close.Within(xx, result.Value(name + ".stress_xx"), -0.02 * zz);
        });
    }

    /// <summary>Axisymmetric finite elements. The pressures are at 0, 0.1, 0.25 and 0.5 Hertz radii.</summary>
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(1, new double[] { 1508, 1501, 1464, 1305 }, -1409, -571, 837)]
    [InlineData(4, new double[] { 1893, 1741, 1474, 1293 }, -2051, -722, 1329)]
    [InlineData(0.25, new double[] { 1075, 1231, 1450, 1318 }, -633, -295, 338)]
    public void H2SphereUnderABall(double contrast, double[] pressures, double zz, double xx, double vonMises)
    {
        double[] radii = [0, 0.1, 0.25, 0.5];
        var probes = string.Concat(radii.Select((radius, i) => Probe($"p{i}", radius * 0.05626, 0, 0.015)));
        var result = Cases.Run(UnderBall(Inclusion(Sphere, contrast, 0.015) + probes));

        Assert.All(
            pressures.Index(), at => Close.Relative(at.Item, result.Value($"p{at.Index}.pressure"), at.Index < 2 ? 0.03 : 0.015));
        Close.Relative(zz, result.Value("p0.stress_zz"), 0.03);
        Close.Relative(xx, result.Value("p0.stress_xx"), 0.06);
        Close.Relative(vonMises, result.Value("p0.von_mises"), 0.03);
    }

    /// <summary>H2 again, by the iteration of plasticity in a body that stays elastic.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void H2InABodyThatCouldFlow()
    {
        var result = Cases.Run(UnderBall(Inclusion(Sphere, 4, 0.015) + Perfect.Replace("1477", "5000", StringComparison.Ordinal)
            + Square(61, 0.125) + Probe("p", 0, 0, 0.015)).Replace("'10 N'", "'10 N'\nincrements = 1", StringComparison.Ordinal));

        Close.Relative(1893, result.Value("p.pressure"), 0.03);
        Close.Relative(-2051, result.Value("p.stress_zz"), 0.03);
        Assert.Equal("none", result.Word("yielding"));
    }

    /// <summary>An integration of Mindlin's solution, at points inside and outside the block of cells.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void P2APrescribedEigenstrain()
    {
        const string Cube = "[[body1.inclusion]]\nshape = 'cuboid'\nsize = ['0.5 mm', '0.5 mm', '0.5 mm']\ncentre = ['0 mm', '0 mm', '0.5 mm']\neigenstrain = 1e-3\n";
        var tables = Cube + Square(51, 1.5) + Probe("a", 0, 0, 0.5) + Probe("b", 0, 0, 0.125) + Probe("c", 0.5, 0, 0.5);
        var result =
            Cases.Run(Case("radius = '5 mm'", "force = '0 N'", tables, Matrix.Replace("210", "205", StringComparison.Ordinal)));

        (string Name, double Value)[] expected =
            [("a.xx", -191.64), ("a.zz", -172.52), ("b.xx", 71.16), ("b.zz", -27.33), ("c.xx", -34.54), ("c.xz", 4.98)];
        Assert.All(
            expected,
            at => Close.Within(
                at.Value, result.Value(at.Name.Replace(".", ".residual_stress_", StringComparison.Ordinal)), 0.005 * 191.64));
        Close.Relative(0.195108e-3, result.Value("pile_up_height"), 1e-3);
    }

    /// <summary>A needle along the load is strained like the matrix round it.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void FarInclusionsEachMeetTheirOwnClosedForm()
    {
        var needle = Inclusion("shape = 'ellipsoid'\nsemi_axes = ['1 µm', '1 µm', '30 µm']", 2, 2);
        var result = Cases.Run(Uniaxial(Inclusion(Sphere, 4, 1) + needle));

        Close.Relative(-1564.7, result.Value("inclusion_1.stress_zz"), 0.02);
        Close.Relative(-2000, result.Value("inclusion_2.stress_zz"), 0.02);
    }

    [Fact]
    public void VoxelsThatFillACuboidAreThatCuboid()
    {
        using var folder = new ScratchFolder();
        folder.Write("map.csv", "i,j,k\n3,0,0\n4,0,0\n");
        var voxels =
            Cases.Run(Uniaxial(Inclusion("shape = 'voxels'\nfile = 'map.csv'\nvoxel_size = '10 µm'", 3, 1)), folder.Path);
        var cuboid = Cases.Run(
            Uniaxial(Inclusion("shape = 'cuboid'\nsize = ['20 µm', '10 µm', '10 µm']", 3, 1) + Probe("edge", 0.01, 0, 1)));

        Close.Relative(cuboid.Value("inclusion_1.stress_zz"), voxels.Value("inclusion_1.stress_zz"), 0.02);
        Close.Relative(1, voxels.Value("inclusion_1.volume_ratio"), 1e-6);
        Assert.Contains("inclusion-boundary", cuboid.WarningCodes());
        Assert.DoesNotContain("inclusion-boundary", voxels.WarningCodes());
    }

    /// <summary>
    /// Southwell and Gough: beside a spherical void, σzz = s (1 + (4 - 5ν)/(14 - 10ν) (a/r)³ + 9/(14 - 10ν) (a/r)⁵).
    /// </summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void NearVoidConcentratesStressLikeAHole()
    {
        var result = Cases.Run(Uniaxial(Inclusion(Sphere, 1e-3, 1) + Probe("beside", 0.014, 0, 1)));
        Close.Relative(
            -1000 * (1 + (2.5 / 11 / Math.Pow(1.4, 3)) + (9.0 / 11 / Math.Pow(1.4, 5))), result.Value("beside.stress_zz"), 0.02);
        Close.Within(0, result.Value("inclusion_1.stress_zz"), 5);
    }

    /// <summary>
    /// A sphere with the misfit ε makes a matrix without hardening flow out to c, where (c/a)³ = E ε/((1 - ν) σY), and holds the
    /// pressure 2 σY (1 + 3 ln(c/a))/3. The error is of first order in the cells, so two grids are extrapolated.
    /// </summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void FlowRoundAMisfittingSphereTendsToItsClosedForm()
    {
        const string Misfit = "[[body1.inclusion]]\nshape = 'sphere'\nradius = '0.1 mm'\ncentre = ['0 mm', '0 mm', '0.4 mm']\neigenstrain = 0.003375\n";
        var law = Perfect.Replace("1477", "300", StringComparison.Ordinal);
        CaseResult Run(int cells) => Cases.Run(Case("radius = '5 mm'", "force = '0 N'\nincrements = 1", law + Misfit + Square(cells, 0.5), Matrix));
        static double Pressure(CaseResult result) => -"xyz".Average(axis => result.Value($"inclusion_1.stress_{axis}{axis}"));
        var (coarse, fine) = (Run(25), Run(45));

        Close.Relative(200 * (1 + (3 * Math.Log(1.5))), ((45 * Pressure(fine)) - (25 * Pressure(coarse))) / 20, 0.02);
        Assert.Contains("grid-too-coarse", coarse.WarningCodes());
    }

    [Theory]
    [InlineData(1e-5, 0.015, "near-void")]
    [InlineData(2, 0.009, "above the surface")]
    [InlineData(-1, 0.015, "body1.inclusion[0].youngs_modulus")]
    public void BadInclusionsAreRefused(double contrast, double depth, string cause) =>
        Assert.Contains(cause, Cases.Refused(UnderBall(Inclusion(Sphere, contrast, depth))).Message, StringComparison.Ordinal);

    private static string Inclusion(string shape, double contrast, double depth) => Invariant(
        $"[[body1.inclusion]]\n{shape}\ncentre = ['0 mm', '0 mm', '{depth} mm']\nyoungs_modulus = '{210000 * contrast} MPa'\npoissons_ratio = 0.3\n");

    private static string UnderBall(string tables) => Case("radius = '2.74 mm'", "force = '10 N'", tables, Matrix);

    private static string Uniaxial(string tables) =>
        Case("", "nominal_pressure = '1000 MPa'", Square(8, 1) + CancelConfinement + tables, Matrix);
}
