using UnitsNet;
using Model = Rollwerk.Core.Elements.JacketedRollers;

namespace Rollwerk;

/// <summary>Contact, flattening, stress and permissible load of a jacketed roller.</summary>
public sealed class JacketedRollerSolution : Solution
{
    private readonly Model.JacketedRollerContact contact;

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
    public RollerStressAndStrain? InJacket => contact.InJacket.OrNull(worst => new RollerStressAndStrain(worst));

    /// <summary>This program's own estimate of stress and strain at the ends of a line contact; null for a point contact.</summary>
    public RollerStressAndStrain? AtEdge => contact.AtEdge.OrNull(worst => new RollerStressAndStrain(worst));

    /// <summary>The greatest stress and strain of the core; null without one.</summary>
    public RollerStressAndStrain? InCore => contact.InCore.OrNull(worst => new RollerStressAndStrain(worst));

    /// <summary>The load at which the first limit is reached; null without limits, or where a warning says that the theory cannot tell it.</summary>
    public Force? PermissibleLoad { get; }

    /// <summary>The pressure through the centre in the direction of rolling. On a sharp or narrow ridge its height depends on the grid.</summary>
    public IReadOnlyList<(Length Position, Pressure Pressure)> PressureAlong => contact.Curves.Value.PressureAlong.Map(ToPoint);

    /// <summary>The pressure through the centre across the direction of rolling; empty for a line contact.</summary>
    public IReadOnlyList<(Length Position, Pressure Pressure)> PressureAcross => contact.Curves.Value.PressureAcross.Map(ToPoint);

    /// <summary>Stress and strain below the centre of the contact; empty under a sharp ridge.</summary>
    public IReadOnlyList<(Length Depth, RollerStressAndStrain Value)> BelowCentre =>
        contact.Curves.Value.BelowCentre.Map(point => (Length.FromMillimeters(point.Item1), new RollerStressAndStrain(point.Item2)));

    /// <summary>The window of a roof profile, with x in the direction of rolling; null for other treads.</summary>
    public ContactGrid? Grid => contact.PressureField.OrNull(map => new ContactGrid(map.Item1));

    /// <summary>The pressure on the cells of <see cref="Grid"/>, x running fastest; empty without one.</summary>
    public ReadOnlySpan<double> PressureInMegapascals => contact.PressureField?.Value.Item2;

    private static (Length, Pressure) ToPoint(Tuple<double, double> point) =>
        (Length.FromMillimeters(point.Item1), Pressure.FromMegapascals(point.Item2));
}

/// <summary>The two measures by which the plastic of a roller is judged.</summary>
public sealed record RollerStressAndStrain
{
    private readonly Model.RollerStressAndStrain source;

    internal RollerStressAndStrain(Model.RollerStressAndStrain source) => this.source = source;

    /// <summary>The von Mises stress.</summary>
    public Pressure VonMises => Pressure.FromMegapascals(source.VonMises);

    /// <summary>The greatest principal strain.</summary>
    public double TensileStrain => source.TensileStrain;
}
