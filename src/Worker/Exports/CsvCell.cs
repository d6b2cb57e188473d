using System.Globalization;
using System.Text.Json;

namespace EnsMon.Worker.Exports;

/// <summary>A value as a cell of RFC 4180 text, with the names and the numbers of its JSON.</summary>
internal static class CsvCell
{
    public static string Of(object? value) => value switch
    {
        null => "",
        double number when !double.IsFinite(number) => "",
        string text => Quote(text),
        IEnumerable<string> texts => Quote(string.Join("; ", texts)),
        DateTime time => time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture),
        Enum or bool => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()!),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    // A spreadsheet runs a cell that starts like a formula, even in quotes. An apostrophe keeps it text.
    private static string Quote(string text) =>
        $"\"{(text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? "'" : "")}{text.Replace("\"", "\"\"")}\"";
}
