using UnitsNet;

namespace Rollwerk.Golden.Contact;

public class WearTests
{
    private static readonly SolveOptions Serial = new() { Threads = 1 };

    private static FrictionProblem Pin(WearLaw law, GridRequest grid) => new()
    {
        Contact = FrictionTests.Ball(1, 1) with { Grid = grid },
        Coefficient = 0.2,
        Steps = [FrictionStep.Sliding(distance: Length.FromMeters(1000))],
        Wear = new WearRequest(law),
    };

    // Far beyond the elastic displacement, wear cuts off a cap: V = π a⁴/(4 R), under a uniform pressure.
    [Fact]
    public void BallWearsToAFlatInAWindowThatGrows()
    {
        var solution = Pin(WearLaw.FromRate(1e-6), new GridRequest { Columns = 64, Rows = 64 }).Solve(Serial);
        var radius = Math.Pow(4 * 10 * 0.1 / Math.PI, 0.25);
        Close.Relative(0.1, solution.Wear!.Volume.CubicMillimeters, 1e-9);
        Close.Relative(radius * radius / 20, solution.Wear.Depth.Millimeters, 0.005);
        Close.Relative(Math.PI * radius * radius, solution.ContactArea.SquareMillimeters, 0.02);
        Close.Relative(100 / (Math.PI * radius * radius), solution.PeakPressure.Megapascals, 0.02);
        Assert.Empty(solution.Evidence.Warnings);
        Assert.DoesNotContain("hertz.peak_pressure", solution.Evidence.Results.Keys);
        Assert.InRange(solution.Evidence.Results["peak_pressure_error"].Value, 1e-6, 0.05);
        Assert.InRange(solution.Evidence.Results["wear_depth_error"].Value, 1e-6, 0.01);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(200, false)]
    public void WearIntoACoatingIsPointedOut(double micrometers, bool warns)
    {
        var pin = Pin(WearLaw.FromRate(1e-8), GridRequest.Square(24, Length.FromMillimeters(0.9)));
        var coated = pin.Contact.Body2 with { Layers = [new Layer(Length.FromMicrometers(micrometers), Material.Steel)] };
        Assert.Equal(warns, FrictionTests.Warns((pin with { Contact = pin.Contact with { Body2 = coated } }).Solve(Serial), "top layer"));
    }

    [Fact]
    public void AScarAtTheBorderIsPointedOutAfterUnloading()
    {
        var pin = Pin(WearLaw.FromRate(1e-7), GridRequest.Square(24, Length.FromMillimeters(0.5)));
        var unloaded = pin with { Steps = [.. pin.Steps, FrictionStep.PartialSlip() with { Normal = Force.Zero }] };
        Assert.True(FrictionTests.Warns(unloaded.Solve(Serial), "The scar reaches the border"));
    }

    // In gross slip a cycle of the amplitude δ slides 4 (δ - 0.8 δ1): Mindlin and Deresiewicz, whose δ1 at the limit is 1.2688 µm.
    [Theory]
    [InlineData(0.02, false)]
    [InlineData(0.5, true)]
    public void FrettingInGrossSlipWearsByItsPath(double amplitude, bool isTooLong)
    {
        FrictionStep To(double shift) => FrictionStep.PartialSlip(TangentialLoad.FromShift(Length.FromMillimeters(shift)));
        var solution = (FrictionTests.Mindlin(1) with
        {
            Contact = FrictionTests.Ball(20, 0.45),
            Steps = [FrictionStep.PartialSlip(), To(amplitude), To(-amplitude)],
            Wear = new WearRequest(WearLaw.FromRate(1e-6)) { Cycles = 10 },
        }).Solve(Serial);
        Close.Relative(1e-9 * 100 * 10 * 4 * (amplitude - (0.8 * 1.2688e-3)), solution.Wear!.Volume.CubicMillimeters, 0.002);
        Assert.Equal(isTooLong, FrictionTests.Warns(solution, "amplitude of slip"));
    }

    [Fact]
    public void BothLawsGiveTheirVolumes()
    {
        var grid = GridRequest.Square(24, Length.FromMillimeters(0.6));
        var archard = Pin(WearLaw.Archard(6e-9, Pressure.FromMegapascals(6000)), grid).Solve(Serial);
        var fleischer = Pin(WearLaw.Fleischer(Pressure.FromMegapascals(1e11)), grid).Solve(Serial);
        Close.Relative(6e-9 * 100 * 1e6 / 6000, archard.Wear!.Volume.CubicMillimeters, 1e-9);
        Close.Relative(0.2 * 100 * 1e6 / 1e11, fleischer.Wear!.Volume.CubicMillimeters, 1e-9);
        Close.Relative(0.2 * 100 * 1e6, fleischer.DissipatedEnergy!.Value.Millijoules, 1e-9);
    }

    // In full contact a wave of wavelength λ decays as exp(-π E* k s/λ).
    [Fact]
    public void WaveInFullContactDecaysExponentially()
    {
        var problem = Pin(WearLaw.FromRate(5e-9), new GridRequest()) with
        {
            Contact = new ContactProblem
            {
                Body1 = new Body(Material.Steel),
                Body2 = new Body(Material.Steel, new Sinusoid(Length.FromMicrometers(1), Length.FromMillimeters(1), null)),
                Load = NormalLoad.FromNominalPressure(Pressure.FromMegapascals(500)),
            },
        };
        var stiffness = Math.PI * 115_384.6;
        Close.Relative(stiffness * 1e-3 * Math.Exp(-stiffness * 5e-6), problem.Solve(Serial).PeakPressure.Megapascals - 500, 0.002);
    }

    [Fact]
    public void UnderAGivenApproachTheOverlapWearsAway()
    {
        var problem = Pin(WearLaw.FromRate(1e-6), GridRequest.Square(32, Length.FromMillimeters(0.6)));
        var solution = (problem with { Contact = problem.Contact with { Load = NormalLoad.FromApproach(Length.FromMicrometers(3)) } }).Solve(Serial);
        Close.Relative(Math.PI * 10 * 0.003 * 0.003, solution.Wear!.Volume.CubicMillimeters, 0.005);
        Close.Within(0, solution.Force.Newtons, 1e-3);
    }

    [Fact]
    public void UnderAGivenApproachTheWindowStaysCloseToTheScar()
    {
        var problem = Pin(WearLaw.FromRate(1e-6), new GridRequest { Columns = 32, Rows = 32 });
        var solution = (problem with { Contact = problem.Contact with { Load = NormalLoad.FromApproach(Length.FromMicrometers(3)) } }).Solve(Serial);
        Close.Relative(0.003, solution.Wear!.Depth.Millimeters, 0.005);
    }

    // The normal force swings with the tangential one, which one increment a step does not follow.
    [Theory]
    [InlineData(1, true)]
    [InlineData(8, false)]
    public void FrettingUnderAChangingNormalForceNeedsIncrements(int increments, bool warns)
    {
        FrictionStep Swing(double normal, double along) =>
            FrictionStep.PartialSlip(Force.FromNewtons(along), increments: increments) with { Normal = Force.FromNewtons(normal) };

        var problem = FrictionTests.Mindlin(1, 18);
        var solution = (problem with
        {
            Contact = FrictionTests.Ball(24, 0.42),
            Steps = [.. problem.Steps, Swing(80, -18), Swing(100, 18)],
            Wear = new WearRequest(WearLaw.FromRate(1e-6)) { Cycles = 10 },
        }).Solve(Serial);
        Assert.Equal(warns, FrictionTests.Warns(solution, "with twice the increments"));
    }

    // The loss per cycle is that of Mindlin and Deresiewicz while the wear is still slight.
    [Fact]
    public void FrettingWearsTheRingThatSlips()
    {
        var wear = new WearRequest(WearLaw.Fleischer(Pressure.FromMegapascals(1e7))) { Cycles = 100 };
        var solution = (FrictionTests.Mindlin(1, 20, -20) with { Wear = wear }).Solve(Serial);
        Close.Relative(100 * 3.12628e-3 / 1e7, solution.Wear!.Volume.CubicMillimeters, 0.01);
        Assert.Equal(0, solution.Wear.DepthInMillimeters[(24 * 48) + 24]);
        Assert.True(solution.Wear.DepthInMillimeters[(24 * 48) + 43] > 0);
    }

    // While the rate r of each cell changes linearly, k explicit steps over n cycles give the depth r n + r' n² (1 - 1/k)/2.
    // So two runs show r', and with it the part r' n²/(2k) that the steps miss.
    [Fact]
    public void TheStepErrorOfFrettingIsWhatExplicitStepsMiss()
    {
        const int steps = 40;
        FrictionSolution After(double cycles) =>
            (FrictionTests.Mindlin(1, 20, -20) with { Wear = new WearRequest(WearLaw.FromRate(1e-4)) { Cycles = cycles } }).Solve(Serial);
        var (once, twice) = (After(5), After(10));
        var depths = once.Wear!.DepthInMillimeters.ToArray();
        var bend = depths.Zip(twice.Wear!.DepthInMillimeters.ToArray(), (first, second) => Math.Abs(second - (2 * first))).Sum();
        Close.Relative(bend / (2 * (steps - 1)) / depths.Sum(), once.Evidence.Results["wear_step_error"].Value, 0.03);
    }

    // Goryachev, Rajeev and Farris: the stick zone keeps its size, and takes the load over from the zones that slip.
    [Fact]
    public void LongFrettingKeepsTheStickZone()
    {
        FrictionStep To(double force) => FrictionStep.PartialSlip(ForcePerLength.FromNewtonsPerMillimeter(force));
        var solution = new FrictionProblem
        {
            Contact = new ContactProblem
            {
                Body1 = new Body(Material.Steel),
                Body2 = new Body(Material.Steel, new Radii(Length.FromMillimeters(10), null)),
                Load = ForcePerLength.FromNewtonsPerMillimeter(100),
                Grid = new GridRequest { Columns = 120, SizeX = Length.FromMillimeters(0.36) },
            },
            Coefficient = 0.3,
            Steps = [To(0), To(15), To(-15)],
            Wear = new WearRequest(WearLaw.FromRate(1e-4)) { Cycles = 5e5 },
        }.Solve(Serial);
        var stickLoad = Enumerable.Range(0, 120).Where(i => solution.Sticks[i]).Sum(i => solution.PressureInMegapascals[i] * 0.003);
        Close.Within(0.074279, solution.Evidence.Results["stick_half_width"].Value, 0.003);
        Assert.InRange(stickLoad, 95, 100.001);
    }

    [Theory]
    [InlineData("wear.cycles", "100", "wear.cycle_steps")]
    [InlineData("wear.rate", "-1 mm^2/N", "wear.rate")]
    [InlineData("load.sliding_distance", "-1 m", "load.sliding_distance")]
    public void BadWearIsRefusedAtItsKey(string key, string value, string faulty)
    {
        var refusal = Assert.Throws<Rollwerk.Documents.InvalidCaseException>(() => Cases.Example("contact-wear").With(key, value).RunSerially());
        Assert.Equal(faulty, Assert.Single(refusal.Faults).Key);
    }
}
