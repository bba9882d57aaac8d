using UnitsNet;
using Model = Rollwerk.Core.Elements.ShutterShafts;

namespace Rollwerk;

/// <summary>What a tube is made of.</summary>
public sealed record ShutterTubeMaterial
{
    /// <summary>Steel: 210 GPa, 7850 kg/m³.</summary>
    public static ShutterTubeMaterial Steel { get; } = From(Model.ShutterTubes.steel);

    /// <summary>Aluminium: 70 GPa, 2700 kg/m³.</summary>
    public static ShutterTubeMaterial Aluminium { get; } = From(Model.ShutterTubes.aluminium);

    /// <summary>Young's modulus, above 0.</summary>
    public required Pressure YoungsModulus { get; init; }

    /// <summary>Density, above 0.</summary>
    public required Density Density { get; init; }

    internal Model.ShutterTubeMaterial ToCore() => new(YoungsModulus.Megapascals, Density.KilogramsPerCubicMillimeter);

    internal static ShutterTubeMaterial From(Model.ShutterTubeMaterial source) =>
        new() { YoungsModulus = Pressure.FromMegapascals(source.YoungsModulus), Density = Density.FromKilogramsPerCubicMillimeter(source.Density) };
}

/// <summary>The outline of a tube.</summary>
public enum ShutterTubeShape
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
public sealed record ShutterTube
{
    private readonly Model.ShutterTubeSection section;

    private ShutterTube(Model.ShutterTubeSection section) => this.section = section;

    /// <summary>Usual steel tubes of the trade. The sizes are not checked against a maker's catalogue.</summary>
    public static IReadOnlyList<ShutterTube> Common { get; } = Model.ShutterTubes.common.Map(tube => new ShutterTube(tube.Section));

    /// <summary>Its outline.</summary>
    public ShutterTubeShape Shape => (section as Model.ShutterTubeSection.Regular)?.shape switch
    {
        null => ShutterTubeShape.Custom,
        { IsRound: true } => ShutterTubeShape.Round,
        { IsHexagon: true } => ShutterTubeShape.Hexagon,
        _ => ShutterTubeShape.Octagon,
    };

    /// <summary>Its outside diameter or width across flats; null for a custom section without one.</summary>
    public Length? Size => section is Model.ShutterTubeSection.Regular regular
        ? Length.FromMillimeters(regular.size)
        : ((Model.ShutterTubeSection.Custom)section).size.ToNullable(size => Length.FromMillimeters(size));

    /// <summary>Its wall; null for a custom section.</summary>
    public Length? Wall => section is Model.ShutterTubeSection.Regular regular ? Length.FromMillimeters(regular.wall) : null;

    /// <summary>Its name in a catalogue.</summary>
    public string? Name { get; init; }

    /// <summary>Its material.</summary>
    public ShutterTubeMaterial Material { get; init; } = ShutterTubeMaterial.Steel;

    /// <summary>The maker's mass per length, above 0, which replaces the computed one.</summary>
    public LinearDensity? MassPerLength { get; init; }

    /// <summary>A round tube.</summary>
    /// <param name="diameter">The outside diameter, above 0.</param>
    /// <param name="wall">The wall, above 0 and below half of the diameter.</param>
    /// <returns>The tube.</returns>
    public static ShutterTube Round(Length diameter, Length wall) => Regular(Model.ShutterTubeShape.Round, diameter, wall);

    /// <summary>A hexagonal tube with sharp corners.</summary>
    /// <param name="acrossFlats">The outside width across flats, above 0.</param>
    /// <param name="wall">The wall, above 0 and below half of the width.</param>
    /// <returns>The tube.</returns>
    public static ShutterTube Hexagon(Length acrossFlats, Length wall) => Regular(Model.ShutterTubeShape.Hexagon, acrossFlats, wall);

    /// <summary>An octagonal tube with sharp corners.</summary>
    /// <param name="acrossFlats">The outside width across flats, above 0.</param>
    /// <param name="wall">The wall, above 0 and below half of the width.</param>
    /// <returns>The tube.</returns>
    public static ShutterTube Octagon(Length acrossFlats, Length wall) => Regular(Model.ShutterTubeShape.Octagon, acrossFlats, wall);

    /// <summary>Any profile, by its maker's figures.</summary>
    /// <param name="secondMoment">The least second moment of area, above 0.</param>
    /// <param name="massPerLength">The mass per length, above 0.</param>
    /// <param name="size">The outside size, above 0, which only the slat rule needs.</param>
    /// <returns>The tube.</returns>
    public static ShutterTube Custom(AreaMomentOfInertia secondMoment, LinearDensity massPerLength, Length? size = null) =>
        new(Model.ShutterTubeSection.NewCustom(secondMoment.MillimetersToTheFourth, size.ToOption(given => given.Millimeters)))
        {
            MassPerLength = massPerLength,
        };

    internal static ShutterTube From(Model.ShutterTube source) => new(source.Section)
    {
        Name = source.Name?.Value,
        Material = ShutterTubeMaterial.From(source.Material),
        MassPerLength = source.MassPerLength.ToNullable(mass => LinearDensity.FromKilogramsPerMillimeter(mass)),
    };

    internal Model.ShutterTube ToCore() =>
        new(Name.ToOption(name => name), section, Material.ToCore(), MassPerLength.ToOption(mass => mass.KilogramsPerMillimeter));

    private static ShutterTube Regular(Model.ShutterTubeShape shape, Length size, Length wall) =>
        new(Model.ShutterTubeSection.NewRegular(shape, size.Millimeters, wall.Millimeters));
}

/// <summary>The tube of a shaft, or the tubes to choose it from. A tube converts to it.</summary>
public sealed record ShutterTubeChoice
{
    private ShutterTubeChoice(Model.ShutterTubeChoice source) => Source = source;

    internal Model.ShutterTubeChoice Source { get; }

    /// <summary>This tube.</summary>
    /// <param name="tube">The tube.</param>
    public static implicit operator ShutterTubeChoice(ShutterTube tube) => FromTube(tube);

    /// <summary>This tube.</summary>
    /// <param name="tube">The tube.</param>
    /// <returns>The choice.</returns>
    public static ShutterTubeChoice FromTube(ShutterTube tube) => new(Model.ShutterTubeChoice.NewGiven(tube.ToCore()));

    /// <summary>The lightest tube that passes every check.</summary>
    /// <param name="catalogue">At least one tube, such as <see cref="ShutterTube.Common"/>.</param>
    /// <returns>The choice.</returns>
    public static ShutterTubeChoice LightestOf(IEnumerable<ShutterTube> catalogue) =>
        new(Model.ShutterTubeChoice.NewLightest(catalogue.ToFSharpList(tube => tube.ToCore())));
}
