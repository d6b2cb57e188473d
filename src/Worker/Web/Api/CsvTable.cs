using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace EnsMon.Worker.Web.Api;

/// <summary>Rows as RFC 4180 text, with the names and the numbers of their JSON.</summary>
internal static class CsvTable
{
    public static bool CanHold(Type row) => row.GetProperties()
        .All(column => column.PropertyType.IsValueType || column.PropertyType == typeof(string)
            || column.PropertyType == typeof(IReadOnlyList<string>));

    public static string Write(Type row, IEnumerable rows)
    {
        var columns = ApiEndpoint.Json.GetTypeInfo(row).Properties;
        var text = new StringBuilder().AppendJoin(',', columns.Select(column => column.Name)).Append("\r\n");
        foreach (var values in rows)
            text.AppendJoin(',', columns.Select(column => Cell(column.Get!(values)))).Append("\r\n");
        return text.ToString();
    }

    private static string Cell(object? value) => value switch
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
