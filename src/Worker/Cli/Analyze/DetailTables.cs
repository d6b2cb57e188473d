using System.Globalization;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Observations;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;
using Region = EnsMon.Diagnostics.Grouping.Region;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>Each type's global profile, and its most biased boxes.</summary>
internal static class DetailTables
{
    private const int BoxesOfEachType = 3;
    private const double FewestStandardErrors = 3;

    private static readonly (string Heading, Func<DetailFigures, double?> Of)[] Columns =
    [
        ("O−B\nbias", of => IsPassive(of) ? of.MonitoredOmbBias : of.OmbBias),
        ("O−B\nRMS", of => IsPassive(of) ? of.MonitoredOmbRms : of.OmbRms),
        ("Total\nspread", of => of.TotalSpread),
        ("O−A\nbias", of => of.OmaBias),
        ("O−A\nRMS", of => of.OmaRms),
        ("Prior\nspread", of => of.PriorSpread),
        ("Posterior\nspread", of => of.PosteriorSpread),
        ("CRPS", of => of.Crps),
        ("DFS\nposterior", of => of.PosteriorDfs),
        ("DFS\ndepartures", of => of.DeparturesDfs),
    ];

    /// <param name="span">Follows each title, and says which cycles it is of.</param>
    public static void Print(CycleDetail detail, string span)
    {
        PrintRows($"Profiles{span}", "Level", [.. detail.Types.SelectMany(LevelRows)]);
        PrintRows($"The boxes{span} with the clearest O−B bias", "Box", [.. detail.Types.SelectMany(BoxRows)]);
    }

    private static bool IsPassive(DetailFigures of) => of is { Used: 0, MonitoredOmbBias: not null };

    private static void PrintRows(string title, string place, List<Row> rows)
    {
        if (rows.Count == 0)
            return;
        var columns = Columns.Where(column => rows.Exists(row => column.Of(row.Figures) is not null)).ToList();
        string[] Cells(Row row, int index) =>
        [
            index > 0 && rows[index - 1].Type == row.Type ? "" : row.Type,
            IsPassive(row.Figures) ? row.Place + TypeTables.MonitoredMark : row.Place,
            Count(row.Figures.Total), Count(row.Figures.Used), .. columns.Select(column => Number(column.Of(row.Figures))),
        ];
        Line(title, new Style(decoration: Decoration.Bold));
        Table(["Type", place, "Total", "Used", .. columns.Select(column => column.Heading)], rows.Select(Cells), labels: 2);
    }

    private static IEnumerable<Row> LevelRows(TypeDetail type) => type.Levels.Where(level => level.Region == Region.GlobalName)
        .Select(level => new Row(type.Type, LevelName(level), new DetailFigures(level.Sums)));

    private static IEnumerable<Row> BoxRows(TypeDetail type)
    {
        if (type.Map is not { Boxes.Count: > 1 } map)
            return [];
        // |Σx|/√Σx² is a mean over its standard error. It cannot exceed √n, so a lone departure does not count.
        static double StandardErrors(Box<DetailSums> box) => Math.Abs(box.Sums.ScaledOmb) / Math.Sqrt(box.Sums.ScaledOmbSquared);
        return map.Boxes.Where(box => StandardErrors(box) >= FewestStandardErrors).OrderByDescending(StandardErrors).Take(BoxesOfEachType)
            .Select(box => new Row(type.Type, BoxName(map.Grid, box), new DetailFigures(box.Sums)));
    }

    private static string LevelName(LevelSums level) => level.Coordinate switch
    {
        VerticalCoordinate.Pressure => $"{Short(level.Level / 100)} hPa",
        VerticalCoordinate.Depth => $"{Short(level.Level)} m deep",
        _ => $"{Short(level.Level)} m",
    };

    private static string BoxName(BoxGrid grid, Box<DetailSums> box)
    {
        string Around(double centre, Func<double, string> name) => $"{name(centre - grid.Size / 2)} to {name(centre + grid.Size / 2)}";
        static string North(double degrees) => Short(Math.Abs(degrees)) + (degrees < 0 ? "°S" : "°N");
        static string East(double degrees) => Short(Math.Abs(degrees)) + (degrees < 0 ? "°W" : "°E");
        var along = grid.Longitude(box.Column);
        return grid.Latitude(box.Row) is { } latitude ? $"{Around(latitude, North)}, {Around(along, East)}" : Around(along, Short);
    }

    private static string Short(double value) => (Math.Round(value, 3) + 0).ToString(CultureInfo.InvariantCulture);

    private sealed record Row(string Type, string Place, DetailFigures Figures);
}
