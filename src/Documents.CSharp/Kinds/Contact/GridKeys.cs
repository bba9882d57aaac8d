using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The table <c>[grid]</c>.</summary>
internal static class GridKeys
{
    private static readonly Key<IReadOnlyList<int>?> Cells =
        Key.Integer("cells", "Cells along x and y; one entry for a line contact in plane strain.").List(1, 2).Optional();

    private static readonly Key<IReadOnlyList<Length>?> Size =
        Key.Length("size", "Length of the window along x and y, above 0; one entry for a line contact in plane strain.").List(1, 2).Optional();

    private static readonly Key<IReadOnlyList<bool>?> Periodic = Key
        .Flag("periodic", "Whether the window repeats, for both axes or for each. By default y does in a line contact, and both under a nominal pressure.")
        .Select<IReadOnlyList<bool>>(both => [both, both])
        .Or(Key.Flag("periodic", "").List(1, 2))
        .Optional();

    public static Key<CaseTable> Grid { get; } = Key
        .Table("grid", "The window, centred on the origin. What is left out comes from the topography, or is chosen to fit the contact.", Cells, Size, Periodic)
        .OrEmpty();

    public static GridRequest Read(CaseTable grid, bool isLine)
    {
        var (cells, size, periodic) = (grid.Get(Cells), grid.Get(Size), grid.Get(Periodic));
        var hasOneEntry = cells?.Count == 1 || size?.Count == 1;
        if (cells is not null && size is not null && cells.Count != size.Count && !grid.HasFaults)
        {
            grid.Refuse(Size, $"must have as many entries as cells, which has {cells.Count}");
        }
        else if (hasOneEntry && !isLine && !grid.HasFaults)
        {
            grid.Refuse(cells is null ? Size : Cells, "needs two entries, for x and y; one entry is for a line contact with force_per_length");
        }

        return new GridRequest
        {
            Columns = cells?[0],
            Rows = hasOneEntry ? 1 : cells?[1],
            SizeX = size?[0],
            SizeY = size?.Count == 2 ? size[1] : null,
            PeriodicX = periodic?[0],
            PeriodicY = periodic?.Count == 2 ? periodic[1] : null,
        };
    }
}

/// <summary>The table <c>[subsurface]</c> of a contact on a grid.</summary>
internal static class SubsurfaceKeys
{
    private static readonly Key<Length?> Depth = Key.Length("depth", "Deepest level, above 0; the width of the contact if left out.").Optional();

    private static readonly Key<int> Levels =
        Key.Integer("levels", "Number of equally spaced levels with the surface, 2 or more.").Default($"{new SubsurfaceRequest().Levels}");

    private static readonly Key<Pressure?> YieldStress =
        Key.Pressure("yield_stress", "The volume in which the von Mises stress exceeds this is reported.").Optional();

    public static Key<SubsurfaceRequest?> Subsurface { get; } = Key
        .Table("subsurface", "Asks for the stresses in body 1 below the whole window.", Depth, Levels, YieldStress)
        .Select(table => new SubsurfaceRequest { Depth = table.Get(Depth), Levels = table.Get(Levels), YieldStress = table.Get(YieldStress) })
        .Optional();
}
