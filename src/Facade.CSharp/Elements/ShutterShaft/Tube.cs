using UnitsNet;
using TubeSection = Rollwerk.Core.Elements.TubeSection;

namespace Rollwerk;

/// <summary>What a tube is made of.</summary>
/// <param name="YoungsModulus">Young's modulus, above 0.</param>
/// <param name="Density">Density, above 0.</param>
public sealed record TubeMaterial(Pressure YoungsModulus, Density Density)
{
    /// <summary>Steel: 210 GPa, 7850 kg/m³.</summary>
    public static TubeMaterial Steel { get; } = From(Core.Elements.Tubes.steel);

    /// <summary>Aluminium: 70 GPa, 2700 kg/m³.</summary>
    public static TubeMaterial Aluminium { get; } = From(Core.Elements.Tubes.aluminium);

    internal Core.Elements.TubeMaterial ToCore() => new(YoungsModulus.Megapascals, Density.KilogramsPerCubicMillimeter);

    internal static TubeMaterial From(Core.Elements.TubeMaterial source) =>
        new(Pressure.FromMegapascals(source.YoungsModulus), Density.FromKilogramsPerCubicMillimeter(source.Density));
}

/// <summary>The outline of a tube.</summary>
public enum TubeShape
{
    /// <summary>A circle.</summary>
    Round,

    /// <summary>A regular hexagon with sharp corners.</summary>
    Hexagon,

    /// <summary>A regular octagon with sharp corners.</summary>
    Octagon,

    /// <summary>Any profile, known by its second moment and mass.</summary>
    Custom,
}

/// <summary>A tube for a shutter shaft. It is of steel unless <see cref="Material"/> is set.</summary>
public sealed record Tube
{
    private readonly TubeSection section;

    private Tube(TubeSection section) => this.section = section;

    /// <summary>Usual steel tubes of the trade. The sizes are not checked against a maker's catalogue.</summary>
    public static IReadOnlyList<Tube> Common { get; } = Core.Elements.Tubes.common.Map(tube => new Tube(tube.Section));

    /// <summary>Its outline.</summary>
    public TubeShape Shape => (section as TubeSection.Regular)?.shape switch
    {
        null => TubeShape.Custom,
        { IsRound: true } => TubeShape.Round,
        { IsHexagon: true } => TubeShape.Hexagon,
        _ => TubeShape.Octagon,
    };

    /// <summary>Its outside diameter or width across flats; null for a custom section without one.</summary>
    public Length? Size => section is TubeSection.Regular regular
        ? Length.FromMillimeters(regular.size)
        : ((TubeSection.Custom)section).size.ToNullable(size => Length.FromMillimeters(size));

    /// <summary>Its wall; null for a custom section.</summary>
    public Length? Wall => section is TubeSection.Regular regular ? Length.FromMillimeters(regular.wall) : null;

    /// <summary>Its name in a catalogue.</summary>
    public string? Name { get; init; }

    /// <summary>Its material.</summary>
    public TubeMaterial Material { get; init; } = TubeMaterial.Steel;

    /// <summary>The maker's mass per length, above 0, which replaces the computed one.</summary>
    public LinearDensity? MassPerLength { get; init; }

    /// <summary>A round tube.</summary>
    /// <param name="diameter">The outside diameter, above 0.</param>
    /// <param name="wall">The wall, above 0 and below half of the diameter.</param>
    /// <returns>The tube.</returns>
    public static Tube Round(Length diameter, Length wall) => Regular(Core.Elements.TubeShape.Round, diameter, wall);

    /// <summary>A hexagonal tube with sharp corners.</summary>
    /// <param name="acrossFlats">The outside width across flats, above 0.</param>
    /// <param name="wall">The wall, above 0 and below half of the width.</param>
    /// <returns>The tube.</returns>
    public static Tube Hexagon(Length acrossFlats, Length wall) => Regular(Core.Elements.TubeShape.Hexagon, acrossFlats, wall);

    /// <summary>An octagonal tube with sharp corners.</summary>
    /// <param name="acrossFlats">The outside width across flats, above 0.</param>
    /// <param name="wall">The wall, above 0 and below half of the width.</param>
    /// <returns>The tube.</returns>
    public static Tube Octagon(Length acrossFlats, Length wall) => Regular(Core.Elements.TubeShape.Octagon, acrossFlats, wall);

    /// <summary>Any profile, by its maker's figures.</summary>
    /// <param name="secondMoment">The least second moment of area, above 0.</param>
    /// <param name="massPerLength">The mass per length, above 0.</param>
    /// <param name="size">The outside size, above 0, which only the slat rule needs.</param>
    /// <returns>The tube.</returns>
    public static Tube Custom(AreaMomentOfInertia secondMoment, LinearDensity massPerLength, Length? size = null) =>
        new(TubeSection.NewCustom(secondMoment.MillimetersToTheFourth, size.ToOption(given => given.Millimeters)))
        {
            MassPerLength = massPerLength,
        };

    internal static Tube From(Core.Elements.Tube source) => new(source.Section)
    {
        Name = source.Name?.Value,
        Material = TubeMaterial.From(source.Material),
        MassPerLength = source.MassPerLength.ToNullable(mass => LinearDensity.FromKilogramsPerMillimeter(mass)),
    };

    internal Core.Elements.Tube ToCore() =>
        new(Name.ToOption(name => name), section, Material.ToCore(), MassPerLength.ToOption(mass => mass.KilogramsPerMillimeter));

    private static Tube Regular(Core.Elements.TubeShape shape, Length size, Length wall) =>
        new(TubeSection.NewRegular(shape, size.Millimeters, wall.Millimeters));
}

/// <summary>The tube of a shaft, or the tubes to choose it from. A tube converts to it.</summary>
public sealed record TubeChoice
{
    private TubeChoice(Core.Elements.TubeChoice source) => Source = source;

    internal Core.Elements.TubeChoice Source { get; }

    /// <summary>This tube.</summary>
    /// <param name="tube">The tube.</param>
    public static implicit operator TubeChoice(Tube tube) => FromTube(tube);

    /// <summary>This tube.</summary>
    /// <param name="tube">The tube.</param>
    /// <returns>The choice.</returns>
    public static TubeChoice FromTube(Tube tube) => new(Core.Elements.TubeChoice.NewGiven(tube.ToCore()));

    /// <summary>The lightest tube that passes every check.</summary>
    /// <param name="catalogue">At least one tube, such as <see cref="Tube.Common"/>.</param>
    /// <returns>The choice.</returns>
    public static TubeChoice LightestOf(IEnumerable<Tube> catalogue) =>
        new(Core.Elements.TubeChoice.NewLightest(catalogue.ToFSharpList(tube => tube.ToCore())));
}
