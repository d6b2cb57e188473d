using System.Runtime.InteropServices;

namespace EnsMon.Persistence.Packing;

/// <summary>Columns laid end to end. Equal ones are laid once, since most counts of a table are the same.</summary>
/// <param name="Starts">For each name, the number of values before its column.</param>
internal sealed record JoinedColumns(string[] Names, int[] Starts, double[] Values)
{
    public static JoinedColumns None { get; } = new([], [], []);

    public static JoinedColumns Of(IEnumerable<KeyValuePair<string, double[]>> columns)
    {
        List<string> names = [];
        List<int> starts = [];
        List<double[]> distinct = [];
        foreach (var (name, column) in columns)
        {
            var place = distinct.FindIndex(other => Bits(other).SequenceEqual(Bits(column)));
            names.Add(name);
            starts.Add((place < 0 ? distinct.Count : place) * column.Length);
            if (place < 0)
                distinct.Add(column);
        }
        var values = new List<double>(distinct.Sum(column => column.Length));
        distinct.ForEach(values.AddRange);
        return new JoinedColumns([.. names], [.. starts], [.. values]);
    }

    public IEnumerable<KeyValuePair<string, double[]>> Split(int length) =>
        Names.Zip(Starts, (name, start) => KeyValuePair.Create(name, Values[start..(start + length)]));

    private static Span<long> Bits(double[] column) => MemoryMarshal.Cast<double, long>(column.AsSpan());
}
