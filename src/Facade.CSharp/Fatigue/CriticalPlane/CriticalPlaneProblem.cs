using Microsoft.FSharp.Collections;
using UnitsNet;

namespace Rollwerk;

/// <summary>The Fatemi-Socie life of a material point under a repeated stress history.</summary>
public sealed record CriticalPlaneProblem : Problem<CriticalPlaneSolution>
{
    /// <summary>The elastic constants.</summary>
    public required ElasticMaterial Material { get; init; }

    /// <summary>The criterion.</summary>
    public required FatigueCriterion Criterion { get; init; }

    /// <summary>The stresses of one cycle, at two instants or more.</summary>
    public required IReadOnlyList<Stress> History { get; init; }

    /// <summary>A constant stress beside the history; none by default.</summary>
    public Stress ResidualStress { get; init; }

    private protected override FSharpList<Core.InputFault> Faults() => Core.Fatigue.CriticalPlane.validate(ToCore());

    private protected override CriticalPlaneSolution Solve(Core.Execution execution)
    {
        var (solution, evidence) = Core.Fatigue.CriticalPlane.solve(ToCore()).OrThrow();
        return new CriticalPlaneSolution(solution, evidence);
    }

    private Core.Fatigue.CriticalPlaneProblem ToCore() => new(
        material: Material.ToElasticity(),
        criterion: Criterion.ToCore(),
        history: [.. History.Select(stress => stress.ToCore())],
        residualStress: ResidualStress.ToCore());
}

/// <summary>What one cycle does on the plane with the normal (cos θ sin φ, sin θ sin φ, cos φ).</summary>
public sealed class FatiguePlane
{
    private readonly Core.Fatigue.FatiguePlane source;

    internal FatiguePlane(Core.Fatigue.FatiguePlane source) => this.source = source;

    /// <summary>The angle θ of the normal about z, from x.</summary>
    public Angle Azimuth => Angle.FromRadians(source.Azimuth);

    /// <summary>The angle φ between the normal and z.</summary>
    public Angle PolarAngle => Angle.FromRadians(source.PolarAngle);

    /// <summary>The radius of the smallest circle round the shear path.</summary>
    public Pressure ShearAmplitude => Pressure.FromMegapascals(source.ShearAmplitude);

    /// <summary>The normal stress that counts.</summary>
    public Pressure NormalStress => Pressure.FromMegapascals(source.NormalStress);

    /// <summary>The Fatemi-Socie parameter. At 0 or below there is no damage.</summary>
    public double DamageParameter => source.DamageParameter;
}

/// <summary>The critical plane of a history and its life, with their evidence.</summary>
public sealed class CriticalPlaneSolution : Solution
{
    private readonly Core.Fatigue.CriticalPlaneSolution source;

    internal CriticalPlaneSolution(Core.Fatigue.CriticalPlaneSolution source, Core.Evidence evidence)
        : base(evidence) => this.source = source;

    /// <summary>The plane of the greatest shear amplitude.</summary>
    public FatiguePlane Plane => new(source.Plane);

    /// <summary>The cycles to a crack; null if the history does no damage.</summary>
    public double? Cycles => source.Cycles?.Value;

    /// <summary>The shear stress on the critical plane at each instant, along u = (-sin θ, cos θ, 0) and v = n × u.</summary>
    public IReadOnlyList<(Pressure U, Pressure V)> ShearPath => source.ShearPath.AlongU.Zip(source.ShearPath.AlongV).Map(point => Shear(point.First, point.Second));

    /// <summary>The centre of the smallest circle round the shear path.</summary>
    public (Pressure U, Pressure V) MeanShear => Shear(source.ShearPath.CentreU, source.ShearPath.CentreV);

    /// <summary>Computes what the history does on other planes.</summary>
    /// <param name="planes">The two angles of each plane's normal.</param>
    /// <returns>The state of each plane.</returns>
    public IReadOnlyList<FatiguePlane> OnPlanes(IEnumerable<(Angle Azimuth, Angle PolarAngle)> planes) => Core.Fatigue.CriticalPlane
        .onPlanes(source, planes.Select(plane => (plane.Azimuth.Radians, plane.PolarAngle.Radians))).Map(state => new FatiguePlane(state));

    private static (Pressure U, Pressure V) Shear(double u, double v) => (Pressure.FromMegapascals(u), Pressure.FromMegapascals(v));
}
