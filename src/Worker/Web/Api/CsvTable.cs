using System.Collections;
using System.Text;
using EnsMon.Worker.Exports;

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
            text.AppendJoin(',', columns.Select(column => CsvCell.Of(column.Get!(values)))).Append("\r\n");
        return text.ToString();
    }
}
