using System.Text.Encodings.Web;
using System.Text.Json;
using EnsMon.Diagnostics.Detail;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>The worst stations of all types, and the suspect ones as lists to paste.</summary>
internal static class StationTables
{
    private const int MostRows = 20;

    public static bool HasAny(CycleDetail? detail) => detail?.Types.Any(type => type.Stations is not null) == true;

    /// <param name="span">Follows the title, and says which cycles it is of.</param>
    public static void Print(CycleDetail detail, string span)
    {
        var types = detail.Types.Where(type => type.Stations is not null).Select(type => (type.Type, List: type.Stations!)).ToList();
        var worst = types
            .SelectMany(type => type.List.Stations.Take(MostRows), (type, station) => new Row(type.Type, station, type.List.Score(station)))
            .Where(row => row.Score > 0).OrderByDescending(row => row.Score).Take(MostRows).ToList();
        var count = Count(types.Sum(type => type.List.Stations.Count));
        if (worst.Count == 0)
        {
            Line($"None of the {count} stations{span} has departures beyond chance.");
            return;
        }
        Line($"The worst of {count} stations{span}, with their outliers", new Style(decoration: Decoration.Bold));
        Table(
            ["Type", "Station", "Lat", "Lon", "Cycles", "Reports", "Used", "O−B\nbias", "O−B\nRMS", "Obs\nerror", "Score"],
            worst.Select(Cells), labels: 2);
        Line("The score is a station's own error over the expected size of O−B, less what chance could give.");
        var lists = types.Select(type => RejectList(type.Type, type.List)).OfType<string>().ToList();
        Line(lists.Count == 0 ? "None is bad enough for a reject list." : "For a reject list, worst first:");
        lists.ForEach(list => Line(list));
        Line();
    }

    private static string? RejectList(string type, StationList list)
    {
        var names = list.Suspects().Select(station => Quoted(station.Name)).ToList();
        return names.Count == 0 ? null : $"  {type}, {Count(names.Count)} of {Count(list.Stations.Count)}: [{string.Join(", ", names)}]";
    }

    // As JSON and YAML read it, which keeps a leading 0 and any odd character.
    private static string Quoted(string name) => $"\"{JsonEncodedText.Encode(name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string[] Cells(Row row)
    {
        var (station, sums) = (row.Station, row.Station.Sums);
        return
        [
            row.Type, station.Name, Number(station.Latitude, 4), Number(station.Longitude, 4), Count(station.Cycles), Count(sums.Count),
            Count(sums.Used), Number(sums.OmbBias), Number(sums.OmbRms), Number(sums.ObservationError), Number(row.Score, 2),
        ];
    }

    private sealed record Row(string Type, Station Station, double Score);
}
