using UnitsNet;
using Model = Rollwerk.Core.Elements.JacketedRollers;

namespace Rollwerk;

/// <summary>Contact, flattening, stress and permissible load of a jacketed roller.</summary>
public sealed class JacketedRollerSolution : Solution
{
    private readonly Model.RollerContact contact;

    internal JacketedRollerSolution(Model.JacketedRollerSolution source, Core.Evidence evidence)
        : base(evidence) => (contact, PermissibleLoad) = (source.Contact, source.PermissibleLoad.ToNullable(load => Force.FromNewtons(load)));

    /// <summary>Half the length of the contact in the direction of rolling; the half-width of a line contact.</summary>
    public Length SemiAxisAlong => Length.FromMillimeters(contact.SemiAxisAlong);

    /// <summary>Half the width of the contact across the direction of rolling; null for a line contact.</summary>
    public Length? SemiAxisAcross => contact.SemiAxisAcross.ToNullable(value => Length.FromMillimeters(value));

    /// <summary>The greatest pressure; null under a sharp ridge, where it has no limit.</summary>
    public Pressure? PeakPressure => contact.PeakPressure.ToNullable(value => Pressure.FromMegapascals(value));

    /// <summary>The travel of the axle towards the track.</summary>
    public Length Flattening => Length.FromMillimeters(contact.Flattening);

    /// <summary>The greatest stress and strain of the jacket, away from its side faces; null under a sharp ridge.</summary>
    public StressAndStrain? InJacket => contact.Jacket.ToNullable(StressAndStrain.From);

    /// <summary>An estimate of stress and strain at the ends of a line contact; null for a point contact.</summary>
    public StressAndStrain? AtEdge => contact.Edge.ToNullable(StressAndStrain.From);

    /// <summary>The greatest stress and strain of the core; null without one.</summary>
    public StressAndStrain? InCore => contact.Core.ToNullable(StressAndStrain.From);

    /// <summary>The load at which the first limit is reached; null without limits.</summary>
    public Force? PermissibleLoad { get; }

    /// <summary>The pressure through the centre in the direction of rolling. Under a sharp ridge its height depends on the grid.</summary>
    public IReadOnlyList<(Length Position, Pressure Pressure)> PressureAlong => contact.Curves.Value.PressureAlong.Map(ToPoint);

    /// <summary>The pressure through the centre across the direction of rolling; empty for a line contact.</summary>
    public IReadOnlyList<(Length Position, Pressure Pressure)> PressureAcross => contact.Curves.Value.PressureAcross.Map(ToPoint);

    /// <summary>Stress and strain below the centre of the contact; empty under a sharp ridge.</summary>
    public IReadOnlyList<(Length Depth, StressAndStrain Value)> BelowCentre =>
        contact.Curves.Value.BelowCentre.Map(point => (Length.FromMillimeters(point.Item1), StressAndStrain.From(point.Item2)));

    /// <summary>The pressure in MPa under a roof profile, x running fastest, with the window in mm.</summary>
    internal (int Columns, int Rows, double SizeX, double SizeY, double[] Values)? PressureField =>
        contact.Field.ToNullable(map => (map.Item1.Columns, map.Item1.Rows, map.Item1.SizeX, map.Item1.SizeY, map.Item2));

    private static (Length, Pressure) ToPoint(Tuple<double, double> point) =>
        (Length.FromMillimeters(point.Item1), Pressure.FromMegapascals(point.Item2));
}

/// <summary>The two measures by which a plastic is judged.</summary>
/// <param name="VonMises">The von Mises stress.</param>
/// <param name="TensileStrain">The greatest principal strain.</param>
public readonly record struct StressAndStrain(Pressure VonMises, double TensileStrain)
{
    internal static StressAndStrain From(Model.Severity source) => new(Pressure.FromMegapascals(source.VonMises), source.TensileStrain);
}
