using UnitsNet;

namespace Rollwerk.Documents;

internal sealed class ShutterShaftKind : CaseKind
{
    private const string OneTube = "without a [catalogue]";

    private static readonly Key<ShutterTubeShape> Shape = Key.Choice<ShutterTubeShape>("shape", "Outline of the tube.").Only(OneTube);

    private static readonly Key<Length> Size =
        Key.Length("size", "Outside diameter or width across flats, above 0. A custom section needs it only for the slat rule.").Only(OneTube);

    private static readonly Key<Length> Wall =
        Key.Length("wall", "Wall, above 0 and below half of the size.").Only("to a round, hexagonal or octagonal tube " + OneTube);

    private static readonly Key<AreaMomentOfInertia> SecondMoment = Key.Quantity("second_moment", "mm^4", "Least second moment of area, above 0.")
        .Select(value => AreaMomentOfInertia.FromMillimetersToTheFourth(value)).Only("with shape = \"custom\"");

    private static readonly Key<LinearDensity> MassPerLength =
        Key.Quantity("mass_per_length", "kg/mm", "The maker's mass per length, above 0. A custom section needs it.")
            .Select(value => LinearDensity.FromKilogramsPerMillimeter(value)).Only(OneTube);

    private static readonly Key<ShutterTubeMaterial> Material =
        Key.Choice("material", "Material of the tube, and of a catalogue's tubes that name none.", TubeCatalogue.Materials).Default("steel");

    private static readonly Key<Pressure?> Modulus =
        Key.Pressure("youngs_modulus", "Young's modulus, above 0, in place of the material's 210 or 70 GPa.").Optional();

    private static readonly Key<Density?> Density =
        Key.Density("density", "Density, above 0, in place of the material's 7850 or 2700 kg/m³.").Optional();

    private static readonly Key<Length> Span = Key.Length("span", "Free length between the bearings, above 0.");

    private static readonly Key<CaseTable> Shaft = Key.Table(
        "shaft", "The tube and its span.",
        Shape, Size.Optional(), Wall, SecondMoment, MassPerLength.Optional(), Material, Modulus, Density, Span);

    private static readonly Key<DataFile?> File =
        Key.File("file", "A table of tubes; the built-in list of usual sizes if left out.").Optional();

    private static readonly Key<ShutterTubeShape?> OnlyShape = Key.Choice<ShutterTubeShape>("shape", "Considers only tubes of this outline.").Optional();

    private static readonly Key<CaseTable?> Catalogue =
        Key.Table("catalogue", "Chooses the lightest tube that passes every check. The table may be empty.", File, OnlyShape).Optional();

    private static readonly Key<Mass?> Mass = Key.Mass("mass", "Mass with the part in the box and the bottom rail, above 0.").Optional();

    private static readonly Key<AreaDensity?> MassPerArea = Key.Quantity("mass_per_area", "kg/mm^2", "Mass per area, above 0.")
        .Select(value => AreaDensity.FromKilogramsPerSquareMeter(value * 1e6)).Optional();

    private static readonly Key<Length> Height = Key.Length("height", "Height with the part in the box, above 0.").Only("with mass_per_area");
    private static readonly Key<Length?> Width = Key.Length("width", "Width, centred on the span and at most as long; the span if left out.").Optional();

    private static readonly Key<Length?> Slat =
        Key.Length("slat_cover_width", "Visible height of one slat, above 0, for the slat rule.").Optional();

    private static readonly Key<ShutterCurtain> CurtainKey =
        Key.Table("curtain", "The curtain: mass, or mass_per_area and height.", Mass, MassPerArea, Height, Width, Slat).Select(ReadCurtain);

    public override string Name => "shutter-shaft";

    public override string Summary => "Deflection, permissible curtain and longest span of a roller shutter's shaft, or the choice of its tube.";

    public override IReadOnlyList<Key> Keys => [Shaft, Catalogue, CurtainKey];

    public override Calculation Read(CaseTable root)
    {
        var shaft = root.Get(Shaft);
        var problem = new ShutterShaftProblem
        {
            Shaft = root.Get(Catalogue) is { } catalogue ? ReadCatalogue(catalogue, ReadMaterial(shaft)) : ReadTube(shaft),
            Span = shaft.Get(Span),
            Curtain = root.Get(CurtainKey),
        };
        return Calculation.Of(problem, solution => ShutterShaftExhibits.Of(problem.Span, solution));
    }

    private static ShutterTube ReadTube(CaseTable shaft)
    {
        var shape = shaft.Get(Shape);
        var tube = shape == ShutterTubeShape.Custom
            ? ShutterTube.Custom(shaft.Get(SecondMoment), shaft.Get(MassPerLength), shaft.Get(Size.Optional()))
            : TubeCatalogue.Regular(shape, shaft.Get(Size), shaft.Get(Wall)) with { MassPerLength = shaft.Get(MassPerLength.Optional()) };
        return tube with { Material = ReadMaterial(shaft) };
    }

    private static ShutterTubeMaterial ReadMaterial(CaseTable shaft)
    {
        // Refused here, since the model would lay the fault at every tube of a catalogue.
        T? Positive<T>(Key<T?> key)
            where T : struct, IQuantity
        {
            var given = shaft.Get(key);
            if (given is { } quantity && (double)quantity.Value <= 0)
            {
                shaft.Refuse(key, "must be greater than 0");
                return null;
            }

            return given;
        }

        var material = shaft.Get(Material);
        return new() { YoungsModulus = Positive(Modulus) ?? material.YoungsModulus, Density = Positive(Density) ?? material.Density };
    }

    private static ShutterTubeChoice ReadCatalogue(CaseTable catalogue, ShutterTubeMaterial material)
    {
        var common = ShutterTube.Common.Map(tube => tube with { Material = material });
        var tubes = catalogue.Get(File)?.Read(path => TubeCatalogue.Read(path, material), common) ?? common;
        var shape = catalogue.Get(OnlyShape);
        return ShutterTubeChoice.LightestOf(tubes.Where(tube => shape is null || tube.Shape == shape));
    }

    private static ShutterCurtain ReadCurtain(CaseTable table)
    {
        var curtain = table.OneOf(Mass, MassPerArea) == MassPerArea && table.Get(MassPerArea) is { } perArea
            ? ShutterCurtain.FromSize(perArea, table.Get(Height))
            : ShutterCurtain.FromMass(table.Get(Mass) ?? UnitsNet.Mass.FromKilograms(1));
        return curtain with { Width = table.Get(Width), SlatCoverWidth = table.Get(Slat) };
    }
}
