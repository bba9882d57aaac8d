using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The table <c>hardening</c> of a body.</summary>
internal static class HardeningKeys
{
    private const string WithSwift = "with law = \"swift\"";
    private const string WithTable = "with law = \"table\"";

    private static readonly Key<string> Law =
        Key.Choice("law", "The flow stress as a function of the plastic strain γ.", "none", "linear", "swift", "table");

    private static readonly Key<Pressure> YieldStress =
        Key.Pressure("yield_stress", "Stress at first yield, above 0.").Only("with law = \"none\" or \"linear\"");

    private static readonly Key<Pressure> Modulus =
        Key.Pressure("modulus", "Slope of the flow stress over the plastic strain, 0 or more.").Only("with law = \"linear\"");

    private static readonly Key<Pressure> Coefficient =
        Key.Pressure("coefficient", "B in B (C + 1e6 γ)^n, above 0.").Only(WithSwift);

    private static readonly Key<double> Offset =
        Key.Number("offset_microstrain", "C in B (C + 1e6 γ)^n, above 0.").Only(WithSwift);

    private static readonly Key<double> Exponent = Key.Number("exponent", "n in B (C + 1e6 γ)^n, from 0 to 1.").Only(WithSwift);

    private static readonly Key<IReadOnlyList<double>> Strains =
        Key.Number("plastic_strain", "Plastic strains, rising from 0.").List().Only(WithTable);

    private static readonly Key<IReadOnlyList<Pressure>> Stresses =
        Key.Pressure("flow_stress", "The flow stress at each, never falling. It is constant after the last.")
            .List().Only(WithTable);

    public static Key<Hardening?> Table { get; } = Key
        .Table(
            "hardening",
            "Makes the body elasto-plastic.",
            Law,
            YieldStress,
            Modulus,
            Coefficient,
            Offset,
            Exponent,
            Strains,
            Stresses)
        .Select(Read)
        .Optional();

    private static Hardening Read(CaseTable table) => table.Get(Law) switch
    {
        "linear" => Hardening.Linear(table.Get(YieldStress), table.Get(Modulus)),
        "swift" => Hardening.Swift(table.Get(Coefficient), table.Get(Offset), table.Get(Exponent)),
        "table" => Hardening.Table(table.Get(Strains).Zip(table.Beside(Strains, Stresses))),
        _ => Hardening.None(table.Get(YieldStress)),
    };
}

/// <summary>The table <c>initial_stress</c> of a body.</summary>
internal static class InitialStressKeys
{
    private static readonly Key<IReadOnlyList<Length>> Depth =
        Key.Length("depth", "Rising depths. The stress is linear between them, constant above the first and 0 below the last.")
            .List(2, int.MaxValue);

    private static readonly Key<IReadOnlyList<Pressure>> Xx =
        Key.Pressure("stress_xx", "Normal stress along x at each; tension is positive.").List();

    private static readonly Key<IReadOnlyList<Pressure>> Yy = Key.Pressure("stress_yy", "Normal stress along y at each.").List();

    public static Key<IReadOnlyList<InitialStressPoint>?> Table { get; } = Key
        .Table("initial_stress", "A residual-stress depth profile, as from heat treatment or peening.", Depth, Xx, Yy)
        .Select(table => table.Get(Depth).Zip(table.Beside(Depth, Xx), table.Beside(Depth, Yy))
            .Map(point => new InitialStressPoint(point.First, point.Second, point.Third)))
        .Optional();
}

/// <summary>The tables <c>inclusion</c> of a body.</summary>
internal static class InclusionKeys
{
    private const string WithVoxels = "with shape = \"voxels\"";

    private static readonly Key<string> Shape =
        Key.Choice("shape", "Its form, with the axes along x, y and z.", "sphere", "ellipsoid", "cuboid", "voxels");

    private static readonly Key<Length> Radius = Key.Length("radius", "Above 0.").Only("with shape = \"sphere\"");

    private static readonly Key<IReadOnlyList<Length>> SemiAxes =
        Key.Length("semi_axes", "Semi-axes along x, y and z, above 0.").List(3).Only("with shape = \"ellipsoid\"");

    private static readonly Key<IReadOnlyList<Length>> Size =
        Key.Length("size", "Edges along x, y and z, above 0.").List(3).Only("with shape = \"cuboid\"");

    private static readonly Key<DataFile> VoxelFile =
        Key.File("file", "A table with the columns i, j and k: the indices of each filled voxel along x, y and z.")
            .Only(WithVoxels);

    private static readonly Key<Length> VoxelSize = Key.Length("voxel_size", "Edge of a voxel, above 0.").Only(WithVoxels);

    private static readonly Key<IReadOnlyList<Length>> Centre =
        Key.Length("centre", "Position x, y and depth z of the middle of its bounding box.").List(3);

    private static readonly Key<Pressure?> YoungsModulus =
        Key.Pressure(
            "youngs_modulus",
            "At least 0.0001 times that of the body. If left out, the inclusion is of the body's material.").Optional();

    private static readonly Key<double> PoissonsRatio =
        Key.Number("poissons_ratio", "From -0.99 to 0.499.").Only("with youngs_modulus");

    private static readonly Key<IReadOnlyList<double>?> Strain = Key
        .Number(
            "eigenstrain",
            "Its strain if it were free: one number for all directions, or xx, yy, zz, xy, xz, yz with tensor shear.")
        .Select<IReadOnlyList<double>>(linear => [linear, linear, linear, 0, 0, 0])
        .Or(Key.Number("eigenstrain", "").List(6))
        .Optional();

    public static Key<IReadOnlyList<Inclusion>> Tables { get; } = Key
        .Tables(
            "inclusion",
            "A bonded region of another stiffness, or with a strain of its own.",
            [Shape, Radius, SemiAxes, Size, VoxelFile, VoxelSize, Centre, YoungsModulus, PoissonsRatio, Strain])
        .Select(tables => tables.Map(Read));

    private static Inclusion Read(CaseTable table)
    {
        var (shape, centre) = (ReadShape(table), table.Get(Centre));
        if (!table.Has(YoungsModulus) && !table.Has(Strain))
        {
            table.Refuse("needs youngs_modulus, eigenstrain or both");
        }

        return new Inclusion(shape, centre[0], centre[1], centre[2])
        {
            Material = table.Get(YoungsModulus) is { } modulus ? new ElasticMaterial(modulus, table.Get(PoissonsRatio)) : null,
            Eigenstrain = table.Get(Strain) is [var xx, var yy, var zz, var xy, var xz, var yz]
                ? new Eigenstrain(xx, yy, zz, xy, xz, yz)
                : null,
        };
    }

    private static InclusionShape ReadShape(CaseTable table) => table.Get(Shape) switch
    {
        "ellipsoid" when table.Get(SemiAxes) is var axes => InclusionShape.Ellipsoid(axes[0], axes[1], axes[2]),
        "cuboid" when table.Get(Size) is var edges => InclusionShape.Cuboid(edges[0], edges[1], edges[2]),
        "voxels" => InclusionShape.Voxels(table.Get(VoxelSize), table.Get(VoxelFile).Read(ReadVoxels, [(0, 0, 0)])),
        _ => InclusionShape.Sphere(table.Get(Radius)),
    };

    private static IReadOnlyList<(int I, int J, int K)> ReadVoxels(string path)
    {
        var table = Table.Read(TextDecoder.Decode(File.ReadAllBytes(path)), "i", "j", "k");
        IEnumerable<int> Indices(string name) => table.Numbers(name, "").Select((value, row) =>
            double.IsInteger(value) && Math.Abs(value) <= 1e6
                ? (int)value
                : throw new DataFileException($"{name} must be a whole number within ±1000000", table.LineOf(row)));

        return [.. Indices("i").Zip(Indices("j"), Indices("k"))];
    }
}

internal static class PairedLists
{
    /// <summary>A list that needs one entry for each of another's.</summary>
    public static IReadOnlyList<T> Beside<TFirst, T>(
        this CaseTable table, Key<IReadOnlyList<TFirst>> first, Key<IReadOnlyList<T>> key)
    {
        var (count, values) = (table.Get(first).Count, table.Get(key));
        if (values.Count != count && !table.HasFaults)
        {
            table.Refuse(key, $"has {values.Count} entries, but must have as many as {first.Name}, which has {count}");
        }

        return values;
    }
}
