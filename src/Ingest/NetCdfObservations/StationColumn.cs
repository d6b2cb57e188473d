using System.Globalization;
using System.Text;
using System.Text.Unicode;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>The station or platform of each row, from text or from numbers. A row with a blank or a fill value has none.</summary>
internal sealed class StationColumn(Func<RowRange, string?[]> read)
{
    // No identifier is nearly this long, and the names of a cycle are held in memory.
    private const int LongestName = 64;

    /// <summary>Null where the variable does not hold one name or number for each row.</summary>
    public static StationColumn? Of(NetCdfVariable? variable, long rows) => variable switch
    {
        { Type: NetCdfType.Char, Shape: [var count, > 0] } when count == rows => new(range => ReadLetters(variable, range)),
        { Type: NetCdfType.String, Shape: [var count] } when count == rows => new(range => ReadStrings(variable, range)),
        { Type: not NetCdfType.Char and < NetCdfType.String, Shape: [var count] } when count == rows =>
            OfNumbers(VariableColumn.Of(variable, rows)),
        _ => null,
    };

    public static StationColumn OfNumbers(Column numbers) => new(range => Array.ConvertAll(
        numbers.Read(range), number => double.IsFinite(number) ? number.ToString(CultureInfo.InvariantCulture) : null));

    /// <summary>A row takes its name from the first of the columns that gives it one.</summary>
    public static StationColumn? FirstOf(IReadOnlyList<StationColumn> columns) => columns.Count == 0 ? null : new(range =>
    {
        var names = columns[0].Read(range);
        foreach (var next in columns.Skip(1).TakeWhile(_ => names.Contains(null)))
            names = [.. names.Zip(next.Read(range), (name, other) => name ?? other)];
        return names;
    });

    /// <param name="width">How many observations, one for each channel, share a row.</param>
    public string?[] Read(RowRange range, int width = 1) =>
        width == 1 ? read(range) : [.. read(range).SelectMany(name => Enumerable.Repeat(name, width))];

    private static string?[] ReadStrings(NetCdfVariable variable, RowRange range)
    {
        var fill = variable.Attributes.Text("_FillValue");
        return Array.ConvertAll(variable.ReadStrings(range.First, range.Count), text => text == fill ? null : NameIn(text));
    }

    private static string?[] ReadLetters(NetCdfVariable variable, RowRange range)
    {
        var length = (int)Math.Min(variable.Shape[1], 4 * LongestName);
        var letters = new byte[range.Count * length];
        variable.Read<byte>([range.First, 0], [range.Count, length], letters);
        var names = new string?[range.Count];
        for (var row = 0; row < names.Length; row++)
        {
            var text = letters.AsSpan(row * length, length);
            var isRepeat = row > 0 && text.SequenceEqual(letters.AsSpan((row - 1) * length, length));
            names[row] = isRepeat ? names[row - 1] : NameIn(Decode(text));
        }
        return names;
    }

    // Latin-1 has a letter for each byte, so names that differ stay apart.
    private static string Decode(ReadOnlySpan<byte> text)
    {
        text = text.IndexOf((byte)0) is >= 0 and var end ? text[..end] : text;
        return (Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text.Trim((byte)' '));
    }

    private static string? NameIn(string text)
    {
        // PostgreSQL's text cannot hold the character 0.
        var length = Math.Min(LongestName, text.IndexOf('\0') is >= 0 and var end ? end : text.Length);
        if (length > 0 && char.IsHighSurrogate(text[length - 1]))
            length--;
        return length == 0 ? null : text[..length];
    }
}
