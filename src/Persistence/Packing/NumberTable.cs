namespace EnsMon.Persistence.Packing;

/// <summary>Named columns of one length. A cell is a channel, a level, a box, a station or a member. NaN is an absent value.</summary>
internal sealed class NumberTable(int length)
{
    private readonly Dictionary<string, double[]> columns = [];

    public int Length => length;

    public IReadOnlyDictionary<string, double[]> Columns => columns;

    /// <summary>Null where the table lacks the column.</summary>
    public double[]? this[string name] => columns.GetValueOrDefault(name);

    public double? this[string name, int cell] => this[name] is { } column && !double.IsNaN(column[cell]) ? column[cell] : null;

    /// <summary>A table of just one of the cells.</summary>
    public NumberTable Cell(int cell) =>
        new NumberTable(1).With(columns.Select(column => KeyValuePair.Create(column.Key, new[] { column.Value[cell] })));

    public NumberTable With(string name, double[] column)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(column.Length, length);
        columns[name] = column;
        return this;
    }

    public NumberTable With<T>(string name, IEnumerable<T> cells, Func<T, double?> value) =>
        With(name, [.. cells.Select(cell => value(cell) ?? double.NaN)]);

    public NumberTable With(IEnumerable<KeyValuePair<string, double[]>> others)
    {
        foreach (var (name, column) in others)
            With(name, column);
        return this;
    }
}
