using UnitsNet;

namespace Rollwerk.Golden.Contact;

public class FrictionTests
{
    private const double Radius = 0.1866256, Peak = 1370.879;

    private static readonly SolveOptions Serial = new() { Threads = 1 };

    internal static ContactProblem Ball(int cells, double window, Material? first = null, Material? second = null) => new()
    {
        Body1 = new Body(first ?? Material.Steel),
        Body2 = new Body(second ?? Material.Steel, Radii.Sphere(Length.FromMillimeters(10))),
        Load = Force.FromNewtons(100),
        Grid = GridRequest.Square(cells, Length.FromMillimeters(window)),
    };

    internal static FrictionProblem Mindlin(int increments, params double[] forces) => new()
    {
        Contact = Ball(48, 2.2 * Radius),
        Coefficient = 0.3,
        Coupling = FrictionCoupling.None,
        Steps = [FrictionStep.PartialSlip(), .. forces.Select(force => FrictionStep.PartialSlip(Force.FromNewtons(force), increments: increments))],
    };

    internal static bool Warns(Solution solution, string words) =>
        solution.Evidence.Warnings.Any(warning => warning.Message.Contains(words, StringComparison.Ordinal));

    private static double Result(Solution solution, string name) => solution.Evidence.Results[name].Value;

    private static FrictionSolution Sliding(double degrees, double x, double y, double z) => new FrictionProblem
    {
        Contact = Ball(128, 2.4 * Radius) with
        {
            Subsurface = new SubsurfaceRequest { Levels = 2 },
            Probes = [new Probe("at", Length.FromMillimeters(x * Radius), Length.FromMillimeters(y * Radius), Length.FromMillimeters(z * Radius))],
        },
        Coefficient = 0.25,
        Steps = [FrictionStep.Sliding(Angle.FromDegrees(degrees), Length.FromMillimeters(2))],
    }.Solve(Serial);

    [Fact]
    public void F1CattaneoMindlin()
    {
        var solution = Mindlin(1, 20).Solve(Serial);
        Close.Relative(0.129399, Result(solution, "stick_radius"), 0.02);
        Close.Relative(6.58811e-4, solution.Last.ShiftX.Millimeters, 0.002);
        Assert.Empty(solution.Evidence.Warnings);
        Assert.Equal(0, Result(solution, "force_y"));
        Assert.InRange(Result(solution, "dissipated_energy_error"), 1e-6, 0.05);
    }

    // For a square cell of the side d, Cxx = (4 A + 2 B) d asinh 1, with A = (1 - ν)/(π G) and B = ν/(π G) for equal bodies.
    [Fact]
    public void ACellHasCerrutisCompliance()
    {
        var own = Mindlin(1).Solve(Serial).Evidence.Output("friction.compliance", "C_{xx}(0, 0)");
        Close.Relative(3.4 / (Math.PI * 210_000 / 2.6) * 2.2 * Radius / 48 * Math.Asinh(1), own, 1e-12);
    }

    [Fact]
    public void F1UnderItsShiftGivesItsForce()
    {
        var problem = Mindlin(1) with { Steps = [FrictionStep.PartialSlip(y: TangentialLoad.FromShift(Length.FromMillimeters(6.58811e-4)))] };
        Close.Relative(20, problem.Solve(Serial).Last.ForceY.Newtons, 0.002);
    }

    [Fact]
    public void F1WithDegreeOneGainsATransverseTraction()
    {
        var solution = (Mindlin(1, 20) with { Coupling = FrictionCoupling.Tangential }).Solve(Serial);
        Close.Within(0.05, solution.TractionYInMegapascals.ToArray().Max() / solution.TractionXInMegapascals.ToArray().Max(), 0.01);
    }

    [Fact]
    public void F2LossPerCycle()
    {
        var cycle = Mindlin(20, 20, -20, 20).Solve(Serial).History.Skip(20).ToList();
        var area = cycle.Zip(cycle.Skip(1), (a, b) => (a.ForceX + b.ForceX).Newtons / 2 * (b.ShiftX - a.ShiftX).Millimeters).Sum();
        Close.Relative(3.12628e-3, area, 0.01);
        Close.Relative(3.12628e-3, cycle.Skip(1).Sum(increment => increment.DissipatedEnergy.Millijoules), 0.01);
    }

    [Fact]
    public void F3RemainingShift() => Close.Relative(5.7775e-5, Mindlin(1, 20, 0).Solve(Serial).Last.ShiftX.Millimeters, 0.01);

    // A flat punch is loaded in proportion, so one increment is exact.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(0.10, 0.3, 0.199)]
    [InlineData(0.15, 0.3, 0.489)]
    [InlineData(0.20, 0.3, 0.699)]
    [InlineData(0.2986, 0.0, 0.499)]
    public void F4Spence(double coefficient, double poissonsRatio, double expected)
    {
        var contact = Ball(200, 2.04, Material.Steel with { PoissonsRatio = poissonsRatio }) with
        {
            Body2 = new Body(Material.Rigid, new FlatPunch(Length.FromMillimeters(1))),
            Tolerance = 1e-9,
        };
        var solution = new FrictionProblem { Contact = contact, Coefficient = coefficient, Steps = [FrictionStep.PartialSlip()] }.Solve(Serial);
        Close.Within(expected, Result(solution, "stick_radius"), 0.005);
    }

    [Fact]
    public void F5NeedsItsHistory()
    {
        const double a = 0.148125;
        var problem = new FrictionProblem
        {
            Contact = Ball(48, 2.1 * a, second: Material.Rigid),
            Coefficient = 0.15,
            Steps = [.. Enumerable.Range(1, 20).Select(k => FrictionStep.PartialSlip() with { Normal = Force.FromNewtons(100 * Math.Pow(k / 20.0, 3)) })],
        };
        var (gradual, sudden) = (problem.Solve(Serial), (problem with { Steps = [FrictionStep.PartialSlip()] }).Solve(Serial));
        Close.Within(0.489, Result(gradual, "stick_radius") / a, 0.03);
        Assert.True(gradual.TractionXInMegapascals[(24 * 48) + 40] > 0, "The shear must point outwards.");
        Close.Within(0.22, Result(sudden, "stick_radius") / a, 0.03);
        Assert.True(Warns(sudden, "by more than a quarter"));
        Assert.False(Warns(gradual, "by more than a quarter"));
    }

    // Forces that rise together, with Q < μ F, cause no slip. The shift is then ∫ Γ/(8 a) dQ = 3 Γ Q/(16 a), with Γ = Σ (2 - ν)/G.
    [Theory]
    [InlineData(10, true)]
    [InlineData(40, false)]
    public void TheErrorOfTheIncrementsIsEstimated(int increments, bool warns)
    {
        var solution = (Mindlin(1) with { Steps = [FrictionStep.PartialSlip(Force.FromNewtons(20), increments: increments)] }).Solve(Serial);
        var (exact, shift, estimate) = (3 * 3.4 / (210_000 / 2.6) * 20 / (16 * Radius), solution.Last.ShiftX.Millimeters, Result(solution, "increment_error"));
        Close.Relative(exact, shift, estimate);
        Assert.InRange(estimate, 0, 3 * Math.Abs((shift / exact) - 1));
        Assert.Equal(warns, Warns(solution, "with twice the increments"));
    }

    [Fact]
    public void AHistoryThatDoesNotDependOnItsPathIsNotRepeated() =>
        Assert.DoesNotContain("increment_error", Mindlin(1, 20, -20).Solve(Serial).Evidence.Results.Keys);

    // The peaks at the rim of a punch make the law hard to meet. The last shift is several times that at which all of it slips.
    [Fact]
    public void APunchOnAnUnlikeBodyIsDraggedToAndFro()
    {
        static FrictionStep Shift(double x, double y) => FrictionStep.PartialSlip(
            TangentialLoad.FromShift(Length.FromMillimeters(x)), TangentialLoad.FromShift(Length.FromMillimeters(y)), 3);

        var problem = new FrictionProblem
        {
            Contact = new ContactProblem
            {
                Body1 = new Body(new ElasticMaterial(Pressure.FromMegapascals(20_000), 0.15)),
                Body2 = new Body(Material.Steel, new FlatPunch(Length.FromMillimeters(0.15))),
                Load = Force.FromNewtons(8.4573218481),
                Grid = new GridRequest { Columns = 80, Rows = 48 },
            },
            Coefficient = 1.2,
            Steps = [FrictionStep.PartialSlip(increments: 4), Shift(-3.9387734679e-3, 9.7058728183e-4), Shift(-1.2963143715e-3, 0), Shift(2.6863088886e-3, 0)],
        };
        Close.Relative(1.2 * 8.4573218481, problem.Solve(Serial).Last.ForceX.Newtons, 0.05);
    }

    [Fact]
    public void F6Carter()
    {
        var result = Cases.Example("contact-rolling").With("grid.cells", "[100]").With("grid.size", "[\"0.231101 mm\"]").RunSerially();
        Close.Relative(9.2302e-4, result.Value("creep"), 0.015);
        Close.Within(0.074279, result.Value("stick_half_width"), 0.00231);
    }

    [Fact]
    public void F6SticksAtTheLeadingEdgeAndConverges()
    {
        var result = Cases.Example("contact-rolling").RunSerially();
        var solution = (FrictionSolution)result.Solution;
        Assert.Equal(solution.PressureInMegapascals.LastIndexOfAnyExcept(0), solution.Sticks.LastIndexOf(true));
        Close.Relative(9.2302e-4, solution.Creep!.Value, 0.002);
        Close.Relative(15 * 9.2302e-4, result.Value("rolling_loss_per_length"), 0.01);
    }

    // For equal materials the loss is Q ξ, with Carter's creep. The zone of slip is one and five cells long.
    [Theory]
    [InlineData(0.02)]
    [InlineData(0.1)]
    public void RollingLossHoldsUnderASmallForce(double share)
    {
        var result = Cases.Example("contact-rolling").With("grid.cells", "[100]").With("grid.size", "[\"0.2311 mm\"]")
            .With("load.force_x_per_length", FormattableString.Invariant($"{30 * share} N/mm")).RunSerially();
        Close.Relative(30 * share * 0.3 * 0.0105046 * (1 - Math.Sqrt(1 - share)), result.Value("rolling_loss_per_length"), 0.015);
    }

    [Theory]
    [InlineData(100, true)]
    [InlineData(1600, false)]
    public void FreeRollingOfUnlikeBodiesNeedsFineCells(int cells, bool warns)
    {
        var result = Cases.Example("contact-rolling").With("grid.cells", $"[{cells}]").With("grid.size", "[\"0.18 mm\"]")
            .With("body2.youngs_modulus", "1e9 MPa").With("load.force_x_per_length", "0 N/mm").RunSerially();
        Assert.Equal(warns, Warns(result.Solution, "The rolling loss changes"));
    }

    // The ring that slips is a (1 - (1 - f)^(1/3)) wide: 0.04, 0.75 and 2.5 cells.
    [Theory]
    [InlineData(0.15, true)]
    [InlineData(3, true)]
    [InlineData(9, false)]
    public void ARingOfSlipThinnerThanACellIsPointedOut(double force, bool warns) =>
        Assert.Equal(warns, Warns(Mindlin(1, force, -force).Solve(Serial), "a cell wide or less"));

    [Theory]
    [InlineData(1, true)]
    [InlineData(8, false)]
    public void LiftingOffUnderShearNeedsIncrements(int increments, bool warns)
    {
        var pushed = Mindlin(1, 20);
        var lift = FrictionStep.PartialSlip(increments: increments) with { Normal = Force.Zero };
        Assert.Equal(warns, Warns((pushed with { Steps = [.. pushed.Steps, lift] }).Solve(Serial), "Give more increments"));
    }

    [Theory]
    [InlineData(0.1294, 0, "the edge of the stick zone")]
    [InlineData(-Radius, 0, "the edge of the contact")]
    [InlineData(0.1294, 0.01, null)]
    [InlineData(0.1, 0, null)]
    public void AProbeOnACuspIsPointedOut(double x, double z, string? place)
    {
        var pushed = Mindlin(1, 20);
        var probe = new Probe("at", Length.FromMillimeters(x), Length.Zero, Length.FromMillimeters(z));
        var solution = (pushed with { Contact = pushed.Contact with { Probes = [probe] } }).Solve(Serial);
        Assert.Equal(place is null ? 0 : 1, solution.Evidence.Warnings.Count);
        Assert.True(place is null || Warns(solution, place));
    }

    // Under much friction the greatest von Mises stress is that of the shear at the surface, which peaks at the stick zone.
    [Theory]
    [InlineData(0.1, false)]
    [InlineData(0.9, true)]
    public void AStressPeakOnACuspIsPointedOut(double coefficient, bool warns)
    {
        var pushed = Mindlin(1, 30 * coefficient) with { Coefficient = coefficient };
        var solution = (pushed with { Contact = pushed.Contact with { Subsurface = new SubsurfaceRequest { Levels = 9 } } }).Solve(Serial);
        Assert.Equal(warns, Warns(solution, "The von Mises peak lies at the edge"));
    }

    [Theory]
    [InlineData("body1", false)]
    [InlineData("body2", true)]
    public void HeightsThatWouldSlidePastEachOtherArePointedOut(string roughBody, bool warns)
    {
        var result = Cases.Example("contact-wear").With("load.sliding_distance", "0 m")
            .With($"{roughBody}.roughness", "{ rms_height = \"0.02 µm\", longest_wavelength = \"0.1 mm\", shortest_wavelength = \"0.04 mm\" }").RunSerially();
        Assert.Equal(warns, Warns(result.Solution, "would pass each other"));
    }

    // Kalker's coefficients of the linear theory for a circle and ν = 0.25, Q = G a² C ξ; quoted from memory.
    [Fact]
    public void SmallCreepFollowsKalkersLinearTheory()
    {
        var solid = Material.Steel with { PoissonsRatio = 0.25 };
        var step = FrictionStep.SteadyRolling(TangentialLoad.FromCreep(1e-6), TangentialLoad.FromCreep(-2e-6));
        var solution = new FrictionProblem { Contact = Ball(96, 0.4, solid, solid), Coefficient = 1, Steps = [step] }.Solve(Serial);
        var stiffness = 84_000 * Math.Pow(0.75 * 100 * 10 / 112_000, 2.0 / 3);
        Close.Relative(4.12, solution.Last.ForceX.Newtons / (stiffness * 1e-6), 0.02);
        Close.Relative(3.67, solution.Last.ForceY.Newtons / (stiffness * -2e-6), 0.02);
    }

    [Theory]
    [InlineData(0, 0.5, 0.25, "xx yy zz xy xz yz")]
    [InlineData(90, 0.25, 0.5, "yy xx zz xy yz xz")]
    public void F7StressUnderSliding(double direction, double x, double y, string components)
    {
        var solution = Sliding(direction, x, y, 0.3);
        foreach (var (axes, expected) in components.Split(' ').Zip([-0.36137, -0.27848, -0.75817, -0.02175, -0.22572, -0.07002]))
        {
            Close.Within(expected, Result(solution, $"at.stress_{axes}") / Peak, 5e-4);
        }

        Assert.Contains(solution.Evidence.Steps, step => step.Equation.Id == "friction.stress");
        Close.Relative(0.25 * 100 * 2, solution.DissipatedEnergy!.Value.Millijoules, 1e-9);
    }

    [Fact]
    public void F8Hamilton()
    {
        var solution = Sliding(0, 0, 0, 0.5);
        Close.Within(-0.06741, Result(solution, "at.stress_xz") / Peak, 5e-4);
        var (column, tension) = Enumerable.Range(0, 128).Select(i => (i, solution.Stresses!.At(i, 64, 0).Xx.Megapascals)).MaxBy(cell => cell.Megapascals);
        Assert.InRange(tension / Peak, 0.88 * 0.55548, 0.55548);
        Close.Within(-Radius, solution.Grid.X(column).Millimeters, 2.4 * Radius / 128);
    }

    // A sliding cylinder has p ~ (a + x)^m (a - x)^(1 - m) with tan(π m) = ±1/(μ β), and a² = w R/(π E* m (1 - m)).
    // It leaves the window of the frictionless contact, which is widened if it was left open.
    [Theory]
    [InlineData(0.3)]
    [InlineData(null)]
    public void SlidingCylinderOfUnlikeMaterialsMatchesTheClosedForm(double? size)
    {
        var problem = new FrictionProblem
        {
            Contact = new ContactProblem
            {
                Body1 = new Body(Material.Steel with { PoissonsRatio = 0 }),
                Body2 = new Body(Material.Rigid, new Radii(Length.FromMillimeters(10), null)),
                Load = ForcePerLength.FromNewtonsPerMillimeter(100),
                Grid = new GridRequest { Columns = 1000, SizeX = size is { } given ? Length.FromMillimeters(given) : null },
            },
            Coefficient = 1.2,
            Steps = [FrictionStep.Sliding()],
        };
        var solution = problem.Solve(Serial);
        var gamma = Math.Atan(1.2 * 0.5) / Math.PI;
        var a = Math.Sqrt(100 * 10 / (Math.PI * 210_000 * (0.25 - (gamma * gamma))));
        Close.Relative(a, Result(solution, "half_width"), 0.004);

        // The contact moves back by 2 γ a, and the centre of the load by a third of that again.
        Close.Relative(-8 * gamma * a / 3, Result(solution, "load_centre_x"), 0.004);
        Assert.Contains(solution.Evidence.Warnings, warning => warning.Code == "outside-validity");
    }

    // Under a layer a thousand times as thick as the contact is wide, the substrate no longer matters to the tractions.
    [Theory]
    [InlineData(0.05, 210_000)]
    [InlineData(400, 70_000)]
    public void CoatingThatCannotMatterChangesNothing(double thickness, double substrateModulus)
    {
        var bare = Mindlin(2, 20, -10) with { Contact = Ball(24, 0.36, second: Material.Rigid), Coupling = FrictionCoupling.Full };
        var coated = new Body(Material.Steel with { YoungsModulus = Pressure.FromMegapascals(substrateModulus) })
        {
            Layers = [new Layer(Length.FromMillimeters(thickness), Material.Steel)],
        };
        var (expected, actual) = (bare.Solve(Serial), (bare with { Contact = bare.Contact with { Body1 = coated } }).Solve(Serial));
        Assert.All(expected.TractionXInMegapascals.ToArray().Zip(actual.TractionXInMegapascals.ToArray()), q => Close.Within(q.First, q.Second, 1e-5 * Peak));
    }

    [Fact]
    public void CoatingCouplesBodiesOfEqualSubstrates()
    {
        var soft = new Layer(Length.FromMillimeters(0.1), Material.Steel with { YoungsModulus = Pressure.FromMegapascals(50_000) });
        var problem = Mindlin(1) with { Contact = Ball(32, 0.6) with { Body1 = new Body(Material.Steel) { Layers = [soft] } } };
        Assert.Contains(problem.Solve(Serial).Evidence.Warnings, warning => warning.Code == "coupling-dropped");
        Assert.True((problem with { Coupling = FrictionCoupling.Full }).Solve(Serial).TractionXInMegapascals.ToArray().Max() > 0.01 * Peak);
    }

    [Theory]
    [InlineData("load[1].force_x", "30 N", "load[1].force_x", "friction limit μF = 30 N")]
    [InlineData("load[2].force_y", "25 N", "load[2].force_y", "32.0156 N")]
    [InlineData("load[2].force", "50 N", "load[2].force_x", "μF = 15 N")]
    [InlineData("load[2].approach", "1 µm", "load[2].force_x", "friction limit")]
    [InlineData("load[1].shift_x", "1 µm", "load[1].shift_x", "together with force_x")]
    [InlineData("load[1].creep_y", "0.001", "load[1].creep_y", "steady-rolling")]
    [InlineData("load[1].force_y_per_length", "1 N/mm", "load[1].force_y_per_length", "must be in N")]
    [InlineData("load[1].force_per_length", "1 N/mm", "load[1].force_per_length", "another kind")]
    [InlineData("load[1].motion", "sliding", "load[1].force_x", "not while sliding")]
    [InlineData("load[0].force", "-1 N", "load[0].force", "0 or greater")]
    [InlineData("friction.coefficient", "-0.1", "friction.coefficient", "between 0 and 10")]
    public void BadHistoryIsRefusedAtItsKey(string key, string value, string faulty, string reason)
    {
        var refusal = Assert.Throws<Rollwerk.Documents.InvalidCaseException>(() => Cases.Example("contact-fretting").With(key, value).RunSerially());
        Assert.Contains(refusal.Faults, fault => fault.Key == faulty && fault.Reason.Contains(reason, StringComparison.Ordinal));
    }

    // Far beyond the creep of full slip, the force is μ w.
    [Fact]
    public void AWindowLeftOpenMakesRoomForRolling()
    {
        var problem = new FrictionProblem
        {
            Contact = new ContactProblem
            {
                Body1 = new Body(Material.Rigid, new Radii(Length.FromMillimeters(10), null)),
                Body2 = new Body(Material.Steel with { PoissonsRatio = 0 }),
                Load = ForcePerLength.FromNewtonsPerMillimeter(100),
                Grid = new GridRequest { Columns = 100, Rows = 1 },
            },
            Coefficient = 1.2,
            Steps = [FrictionStep.SteadyRolling(TangentialLoad.FromCreep(0.2))],
        };
        Close.Relative(120, Result(problem.Solve(Serial), "force_x_per_length"), 1e-6);
    }

    [Fact]
    public void RollingNeedsAnOpenCellAhead()
    {
        var cut = Cases.Example("contact-rolling").With("grid.size", "[\"0.1 mm\"]");
        Assert.Contains("open cell", Assert.Throws<Rollwerk.Documents.InvalidCaseException>(() => cut.RunSerially()).Message, StringComparison.Ordinal);
    }
}
