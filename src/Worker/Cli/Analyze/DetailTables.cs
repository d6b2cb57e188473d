using System.Globalization;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Observations;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;
using Region = EnsMon.Diagnostics.Grouping.Region;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>Each type's global profile, its most biased boxes, and the members that stand out.</summary>
internal static class DetailTables
{
    private const int BoxesOfEachType = 3;

    private static readonly string[] Headings =
    [
        "Total", "Used", "O−B\nbias", "O−B\nRMS", "Total\nspread", "O−A\nbias", "O−A\nRMS", "Prior\nspread", "Posterior\nspread", "CRPS",
        "DFS\nposterior",
    ];

    /// <param name="span">Follows each title, and says which cycles it is of.</param>
    public static void Print(CycleDetail detail, string span)
    {
        PrintRows($"Profiles{span}", "Level", detail.Types.Select(type => (type.Type, LevelRows(type))));
        PrintRows($"The boxes with the clearest O−B bias{span}", "Box", detail.Types.Select(type => (type.Type, BoxRows(type))));
        PrintMembers(detail, span);
    }

    private static void PrintRows(string title, string place, IEnumerable<(string Type, IEnumerable<string[]> Rows)> types)
    {
        var rows = types.SelectMany(type => type.Rows.Select((row, index) => (string[])[index == 0 ? type.Type : "", .. row])).ToList();
        if (rows.Count == 0)
            return;
        Line(title, new Style(decoration: Decoration.Bold));
        Table(["Type", place, .. Headings], rows, labels: 2);
    }

    private static IEnumerable<string[]> LevelRows(TypeDetail type) => type.Levels.Where(level => level.Region == Region.GlobalName)
        .Select(level => Cells(LevelName(level), new DetailFigures(level.Sums)));

    private static IEnumerable<string[]> BoxRows(TypeDetail type)
    {
        if (type.Map is not { Boxes.Count: > 1 } map)
            return [];
        // |mean| √n is the bias over its standard error, were the departures as large as σ.
        return map.Boxes.Where(box => box.Sums.OmbCount > 0)
            .OrderByDescending(box => Math.Abs(box.Sums.ScaledOmb) / Math.Sqrt(box.Sums.OmbCount)).Take(BoxesOfEachType)
            .Select(box => Cells(BoxName(map.Grid, box), new DetailFigures(box.Sums)));
    }

    private static string[] Cells(string place, DetailFigures of)
    {
        var isPassive = of is { Used: 0, MonitoredOmbBias: not null };
        return
        [
            isPassive ? place + TypeTables.MonitoredMark : place, Count(of.Total), Count(of.Used),
            Number(of.OmbBias ?? (isPassive ? of.MonitoredOmbBias : null)), Number(of.OmbRms ?? (isPassive ? of.MonitoredOmbRms : null)),
            Number(of.TotalSpread), Number(of.OmaBias), Number(of.OmaRms), Number(of.PriorSpread), Number(of.PosteriorSpread),
            Number(of.Crps), Number(of.PosteriorDfs),
        ];
    }

    private static string LevelName(LevelSums level) => level.Coordinate switch
    {
        VerticalCoordinate.Pressure => $"{Short(level.Level / 100)} hPa",
        VerticalCoordinate.Depth => $"{Short(level.Level)} m deep",
        _ => $"{Short(level.Level)} m",
    };

    private static string BoxName(BoxGrid grid, Box<DetailSums> box)
    {
        string Around(double centre) => $"{Short(centre - grid.Size / 2)} to {Short(centre + grid.Size / 2)}";
        var along = Around(grid.Longitude(box.Column));
        return grid.Latitude(box.Row) is { } latitude ? $"{Around(latitude)}° N, {along}° E" : along;
    }

    private static string Short(double value) => (Math.Round(value, 3) + 0).ToString(CultureInfo.InvariantCulture);

    private static void PrintMembers(CycleDetail detail, string span)
    {
        var rows = detail.Types.Where(type => type.Members.Count > 0).Select(type => MemberRow(type.Type, type.Members, true)).ToList();
        if (rows.Count == 0)
            return;
        if (rows.Count > 1)
            rows.Add(MemberRow("All types", detail.MembersOfAllTypes(), hasUnit: false));
        Line($"The prior members that stand out most{span}", new Style(decoration: Decoration.Bold));
        Table(["Type", "Most biased\nmember", "Above\nthe mean", "In obs\nerrors", "Furthest\nmember", "Distance\n(1 is usual)"], rows);
    }

    private static string[] MemberRow(string label, IReadOnlyList<MemberSums> members, bool hasUnit)
    {
        var biased = members.MaxBy(member => Math.Abs(member.ScaledBias))!;
        var furthest = members.MaxBy(member => member.Distance ?? 0)!;
        return furthest.Distance is null
            ? [label, .. Enumerable.Repeat(Number(null), 5)]
            :
            [
                label, $"{biased.Member}", Number(hasUnit ? biased.Bias : null), Number(biased.ScaledBias),
                $"{furthest.Member}", Number(furthest.Distance),
            ];
    }
}
