using System.Globalization;
using EnsMon.Ingest;

namespace EnsMon.Worker.Exports;

/// <summary>A table as CSV that pandas and spreadsheets read with no options.</summary>
internal static class CsvExport
{
    // Even in quotes, pandas takes these for a missing value, a truth value or infinity.
    private static readonly HashSet<string> Keywords = new(StringComparer.OrdinalIgnoreCase)
    {
        "NA", "N/A", "NaN", "NULL", "None", "<NA>", "#NA", "#N/A", "#N/A N/A", "1.#IND", "1.#QNAN", "true", "false", "inf",
    };

    public static void Write(string path, TableSpool table) => AtomicFile.Write(path, temporary =>
    {
        using var file = new StreamWriter(temporary) { NewLine = "\r\n" };
        file.WriteLine(string.Join(',', table.Columns.Select(column => column.Name)));
        foreach (var row in table.Rows())
            file.WriteLine(string.Join(',', row.Zip(table.Columns, Cell)));
    });

    private static string Cell(object? value, TableColumn column) => CsvCell.Of(value switch
    {
        string text when WouldChange(text) => $"'{text}",
        double flag when column.Kind == CellKind.Flag => flag != 0,
        _ => value,
    });

    // Text that has an apostrophe of its own gets another, so that taking one off always gives the text back.
    private static bool WouldChange(string text) =>
        text.StartsWith('\'') || Keywords.Contains(text) || (IsNumber(text) && !IsPlainWholeNumber(text));

    private static bool IsNumber(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    // The station 72357 is the same as a number, but 01001 is not.
    private static bool IsPlainWholeNumber(string text) => text is [not '0', ..] and { Length: <= 15 } && text.All(char.IsAsciiDigit);
}
