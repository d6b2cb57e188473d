using EnsMon.Persistence.Model;
using EnsMon.Persistence.Packing;

namespace EnsMon.Persistence.Storage;

/// <summary>A table as a row, and back.</summary>
internal static class DetailRows
{
    public static DetailRow Holding(this DetailRow row, NumberTable table) => row.Holding(table, _ => true);

    /// <param name="isPlain">Whether SQL must be able to read a column.</param>
    public static DetailRow Holding(this DetailRow row, NumberTable table, Func<string, bool> isPlain)
    {
        var plain = table.Columns.Where(column => isPlain(column.Key)).ToLookup(column => Array.TrueForAll(column.Value, IsInteger));
        var integers = JoinedColumns.Of(plain[true]);
        var numbers = JoinedColumns.Of(plain[false]);
        var others = JoinedColumns.Of(table.Columns.Where(column => !isPlain(column.Key)));
        return row with
        {
            Length = table.Length,
            Names = [.. integers.Names, .. numbers.Names],
            Starts = [.. integers.Starts, .. numbers.Starts.Select(start => integers.Values.Length + start)],
            Integers = Array.ConvertAll(integers.Values, value => (int)value),
            Numbers = numbers.Values,
            Packed = others.Names.Length == 0 ? null : PackedNumbers.Compress(others),
        };
    }

    public static NumberTable Table(this DetailRow row)
    {
        var plain = new JoinedColumns(row.Names, row.Starts, [.. Array.ConvertAll(row.Integers, value => (double)value), .. row.Numbers]);
        var others = row.Packed is null ? JoinedColumns.None : PackedNumbers.Expand(row.Packed);
        return new NumberTable(row.Length).With(plain.Split(row.Length)).With(others.Split(row.Length));
    }

    // PostgreSQL's text cannot hold NUL, which a damaged file can put in a name.
    public static string[] LabelsOf(IEnumerable<string> names) => [.. names.Select(name => name.Replace('\0', '\uFFFD'))];

    // Bit for bit, so that −0 keeps its sign.
    private static bool IsInteger(double value) => BitConverter.DoubleToInt64Bits((int)value) == BitConverter.DoubleToInt64Bits(value);
}
