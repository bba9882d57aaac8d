using Microsoft.FSharp.Collections;
using UnitsNet;
using Model = Rollwerk.Core.Elements.ShutterShafts;

namespace Rollwerk;

/// <summary>The curtain of a roller shutter, with the part left in the box and the bottom rail.</summary>
public sealed record ShutterCurtain
{
    private readonly Model.ShutterCurtainMass mass;

    private ShutterCurtain(Model.ShutterCurtainMass mass) => this.mass = mass;

    /// <summary>Its width, above 0 and at most the span, on which it is centred. If null, it fills the span.</summary>
    public Length? Width { get; init; }

    /// <summary>The visible height of one slat, above 0. If null, the slat rule is not checked.</summary>
    public Length? SlatCoverWidth { get; init; }

    /// <summary>A curtain of known mass.</summary>
    /// <param name="mass">The mass, above 0.</param>
    /// <returns>The curtain.</returns>
    public static ShutterCurtain FromMass(Mass mass) => new(Model.ShutterCurtainMass.NewTotal(mass.Kilograms));

    /// <summary>A curtain whose mass follows from its size.</summary>
    /// <param name="massPerArea">The mass per area, above 0.</param>
    /// <param name="height">The height, above 0.</param>
    /// <returns>The curtain.</returns>
    public static ShutterCurtain FromSize(AreaDensity massPerArea, Length height) =>
        new(Model.ShutterCurtainMass.NewBySize(massPerArea.KilogramsPerSquareMeter / 1e6, height.Millimeters));

    internal Model.ShutterCurtain ToCore() =>
        new(mass, Width.ToOption(width => width.Millimeters), SlatCoverWidth.ToOption(width => width.Millimeters));
}

/// <summary>The shaft of a roller shutter on two bearings, held to a deflection of 1/500 of the span.</summary>
public sealed record ShutterShaftProblem : Problem<ShutterShaftSolution>
{
    /// <summary>The tube, or the tubes to choose it from.</summary>
    public required ShutterTubeChoice Shaft { get; init; }

    /// <summary>The free length between the bearings, above 0.</summary>
    public required Length Span { get; init; }

    /// <summary>The curtain.</summary>
    public required ShutterCurtain Curtain { get; init; }

    private protected override FSharpList<Core.InputFault> Faults() => Model.ShutterShaft.validate(ToCore());

    private protected override ShutterShaftSolution Solve(Core.Execution execution)
    {
        var (solution, evidence) = Model.ShutterShaft.solve(ToCore()).OrThrow();
        return new ShutterShaftSolution(solution, evidence);
    }

    private Model.ShutterShaftProblem ToCore() => new(shaft: Shaft.Source, span: Span.Millimeters, curtain: Curtain.ToCore());
}
