using UnitsNet;

namespace Rollwerk;

/// <summary>
/// What is fixed of the window, which is centred on the origin. What is left null comes from the topography, or is chosen
/// to fit the contact.
/// </summary>
public sealed record GridRequest
{
    /// <summary>Cells along x, 1 or more.</summary>
    public int? Columns { get; init; }

    /// <summary>Cells along y, 1 or more. One row in a window that repeats along y is plane strain.</summary>
    public int? Rows { get; init; }

    /// <summary>Length along x, above 0.</summary>
    public Length? SizeX { get; init; }

    /// <summary>Length along y, above 0.</summary>
    public Length? SizeY { get; init; }

    /// <summary>Whether the window repeats along x. By default it does under a nominal pressure.</summary>
    public bool? PeriodicX { get; init; }

    /// <summary>Whether the window repeats along y. By default it does under a nominal pressure or a force per length.</summary>
    public bool? PeriodicY { get; init; }

    /// <summary>A square window of square cells.</summary>
    /// <param name="cells">Cells along each side.</param>
    /// <param name="size">Length of each side.</param>
    /// <returns>The request.</returns>
    public static GridRequest Square(int cells, Length size) => new() { Columns = cells, Rows = cells, SizeX = size, SizeY = size };

    internal Core.Contact.GridRequest ToCore() => new(
        columns: Columns.ToOption(cells => cells),
        rows: Rows.ToOption(cells => cells),
        sizeX: SizeX.ToOption(size => size.Millimeters),
        sizeY: SizeY.ToOption(size => size.Millimeters),
        periodicX: PeriodicX.ToOption(periodic => periodic),
        periodicY: PeriodicY.ToOption(periodic => periodic));
}

/// <summary>The window of a solution. Fields on it hold the values at the cell centres, x running fastest.</summary>
public sealed record ContactGrid
{
    private readonly Core.Contact.ContactGrid source;

    internal ContactGrid(Core.Contact.ContactGrid source) => this.source = source;

    /// <summary>Cells along x.</summary>
    public int Columns => source.Columns;

    /// <summary>Cells along y.</summary>
    public int Rows => source.Rows;

    /// <summary>Length along x.</summary>
    public Length SizeX => Length.FromMillimeters(source.SizeX);

    /// <summary>Length along y. In plane strain it is the length of line that forces and areas refer to, by default 1 mm.</summary>
    public Length SizeY => Length.FromMillimeters(source.SizeY);

    /// <summary>Whether the window repeats along x.</summary>
    public bool PeriodicX => source.PeriodicX;

    /// <summary>Whether the window repeats along y.</summary>
    public bool PeriodicY => source.PeriodicY;

    /// <summary>Whether nothing varies along y.</summary>
    public bool IsPlaneStrain => source.IsPlaneStrain;

    /// <summary>The centre of a column.</summary>
    /// <param name="column">The column, from 0.</param>
    /// <returns>Its x.</returns>
    public Length X(int column) => Length.FromMillimeters(source.X(column));

    /// <summary>The centre of a row.</summary>
    /// <param name="row">The row, from 0.</param>
    /// <returns>Its y.</returns>
    public Length Y(int row) => Length.FromMillimeters(source.Y(row));

    internal int IndexOf(int column, int row)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(column);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, Columns);
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, Rows);
        return (row * Columns) + column;
    }
}
