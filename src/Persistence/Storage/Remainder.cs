using EnsMon.Persistence.Packing;

namespace EnsMon.Persistence.Storage;

/// <summary>
/// Where regions divide the globe, the last one's sums are the globe's less the others', but for rounding.
/// So it is enough to store the bits in which they differ from that, and these compress to an eighth.
/// </summary>
/// <param name="key">The column that tells which cells of two tables are the same.</param>
internal sealed class Remainder(string key, NumberTable globe, IReadOnlyList<NumberTable> others)
{
    private readonly List<(NumberTable Table, Dictionary<double, int> Cells)> known =
        [.. others.Prepend(globe).Select(table => (table, table[key]!.Index().ToDictionary(cell => cell.Item, cell => cell.Index)))];

    public bool Predicts(NumberTable last, string column) => last[column] is { } actual && Expected(last, column).SequenceEqual(actual);

    /// <summary>Turns some columns into their differing bits. Done again, it gives back the very same numbers.</summary>
    public NumberTable Toggle(NumberTable last, Func<string, bool> isChosen)
    {
        var toggled = new NumberTable(last.Length);
        foreach (var (name, column) in last.Columns)
            toggled.With(name, isChosen(name) ? [.. column.Zip(Expected(last, name), DifferingBits)] : column);
        return toggled;
    }

    private static double DifferingBits(double value, double expected) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) ^ BitConverter.DoubleToInt64Bits(expected));

    private double[] Expected(NumberTable last, string name)
    {
        var keys = last[key]!;
        var expected = new double[keys.Length];
        foreach (var (table, cells) in known)
        {
            if (table[name] is not { } column)
                continue;
            for (var i = 0; i < keys.Length; i++)
            {
                if (cells.TryGetValue(keys[i], out var cell))
                    expected[i] += table == globe ? column[cell] : -column[cell];
            }
        }
        // Processors differ in the bits of a NaN.
        return Array.ConvertAll(expected, value => double.IsFinite(value) ? value : 0);
    }
}
