namespace EnsMon.Worker.Exports;

/// <summary>A dimension of a table, with its values in order.</summary>
/// <param name="Column">Its place among the table's columns.</param>
internal sealed record GridAxis(int Column, IReadOnlyList<object> Values)
{
    private readonly Dictionary<object, int> places = Values.Index().ToDictionary(value => value.Item, value => value.Index);

    public int PlaceOf(object?[] row) => places[row[Column]!];
}

/// <summary>Lays a table's rows out along its axes, in chunks that the rows fill one after the other.</summary>
internal sealed class TableGrid
{
    public const string RowDimension = "row";

    private const int UsualChunk = 16_384;
    private const int LargestChunk = 250_000;

    private TableGrid(TableSpool table, List<GridAxis> axes)
    {
        Axes = axes;
        Dimensions = axes.Count == 0 ? [RowDimension] : [.. axes.Select(axis => table.Columns[axis.Column].Name)];
        Shape = axes.Count == 0 ? [table.Count] : [.. axes.Select(axis => axis.Values.Count)];
        var inner = Shape[1..].Aggregate(1L, (size, length) => size * length);
        Chunk = [Math.Clamp(UsualChunk / inner, 1, Shape[0]), .. Shape[1..]];
        if (inner > UsualChunk && table.Columns[axes[0].Column].Kind == CellKind.Time)
            Chunk[1] = 1;
    }

    /// <summary>Empty where the rows are a plain list.</summary>
    public IReadOnlyList<GridAxis> Axes { get; }

    public string[] Dimensions { get; }

    public long[] Shape { get; }

    public long[] Chunk { get; }

    public long ChunkSize => Chunk.Aggregate(1L, (size, length) => size * length);

    /// <summary>The rows stay a list where they have no axis, where only some have one, or where their grid would be vast.</summary>
    public static TableGrid Of(TableSpool table)
    {
        var columns = table.Columns.Index().Where(column => column.Item.Role == ColumnRole.Axis).Select(column => column.Index).ToList();
        var found = columns.ToDictionary(column => column, _ => new OrderedDictionary<object, long>());
        foreach (var row in columns.Count == 0 ? [] : table.Rows())
        {
            foreach (var column in columns.Where(column => row[column] is not null))
                found[column][row[column]!] = found[column].GetValueOrDefault(row[column]!) + 1;
        }
        // A ring has no latitude.
        columns.RemoveAll(column => found[column].Count == 0);
        if (columns.Exists(column => found[column].Values.Sum() < table.Count))
            return new TableGrid(table, []);
        var grid = new TableGrid(table, columns.ConvertAll(column =>
            new GridAxis(column, table.Columns[column].Kind == CellKind.Text ? [.. found[column].Keys] : [.. found[column].Keys.Order()])));
        return grid.ChunkSize <= LargestChunk ? grid : new TableGrid(table, []);
    }

    /// <summary>The first cell of a row's chunk, and the row's place in that chunk.</summary>
    /// <param name="number">Of the row in its table.</param>
    public (long[] Start, int Offset) Locate(object?[] row, long number)
    {
        long[] cell = Axes.Count == 0 ? [number] : [.. Axes.Select(axis => axis.PlaceOf(row))];
        long offset = 0;
        for (var axis = 0; axis < cell.Length; axis++)
        {
            var within = cell[axis] % Chunk[axis];
            offset = offset * Chunk[axis] + within;
            cell[axis] -= within;
        }
        return (cell, (int)offset);
    }

    /// <summary>The last chunk along the first axis may be short.</summary>
    public long[] CountsFrom(long[] start) => [Math.Min(Chunk[0], Shape[0] - start[0]), .. Chunk[1..]];
}
