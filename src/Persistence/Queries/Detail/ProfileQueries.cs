using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Observations;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Queries.Detail;

internal sealed record SectionLevel(VerticalCoordinate Coordinate, double Level, IReadOnlyList<double?> Values);

/// <summary>Levels are ordered by coordinate, and then away from the surface.</summary>
internal static class ProfileQueries
{
    public static async Task<DetailAnswer<LevelFigures>> ProfileAsync(DetailScan scan)
    {
        IReadOnlyList<LevelSums> levels = [];
        await foreach (var rows in Tables(scan))
            levels = LevelSums.Merge(rows.SelectMany(LevelTables.Levels).Concat(levels));
        return await scan.OfTypeAsync([.. levels.Select(level => new LevelFigures(level))], NoLevels(scan));
    }

    public static async Task<GridAnswer<SectionLevel>> SectionAsync(DetailScan scan, Func<DetailSums, int, double?> figure)
    {
        var timeline = new Timeline<(VerticalCoordinate Coordinate, double Level), DetailSums, double?>(scan, (a, b) => a + b, figure);
        await foreach (var rows in Tables(scan))
        {
            foreach (var row in Enumerable.Reverse(rows))
                timeline.Add(row.Time, LevelTables.Levels(row).Select(level => ((level.Coordinate, level.Level), level.Sums)));
        }
        var buckets = timeline.Finish();
        var levels =
            from key in buckets.SelectMany(bucket => bucket.Cells.Keys).Distinct()
            orderby key.Coordinate, key.Coordinate == VerticalCoordinate.Pressure ? -key.Level : key.Level
            select new SectionLevel(key.Coordinate, key.Level, buckets.ConvertAll(bucket => bucket.Cells.GetValueOrDefault(key)));
        var answer = await scan.OfTypeAsync([.. levels], NoLevels(scan), timeline.Resolution);
        return new(answer) { Times = buckets.ConvertAll(bucket => bucket.Time) };
    }

    private static IAsyncEnumerable<List<DetailRow>> Tables(DetailScan scan) =>
        scan.TablesAsync(DetailKind.Levels, scan.Selection.Type ?? "", scan.Selection.Region);

    private static string NoLevels(DetailScan scan) =>
        $"No observation of {scan.Selection.Type} has a pressure, height or depth near one of the levels of the detail settings.";
}
