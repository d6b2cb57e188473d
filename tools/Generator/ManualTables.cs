using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Generator;

/// <summary>The manual's tables of statistics. Each stands between two marks in a page that is otherwise written by hand.</summary>
internal static class ManualTables
{
    private const string Start = "<!-- scripts/update-statistics writes what follows. -->\n";
    private const string End = "<!-- End of what scripts/update-statistics writes. -->";

    public static IEnumerable<GeneratedFile> Outdated(string root, ObservationsView view)
    {
        (string Path, IEnumerable<string> Lines)[] pages =
        [
            ("docs/diagnostics.md", Definitions()),
            ("docs/api.md", ApiFields()),
            ("docs/metrics.md", Metrics()),
            ("docs/sql-views.md", ViewColumns(view)),
        ];
        foreach (var (path, lines) in pages)
        {
            var page = File.ReadAllText(Path.Combine(root, path));
            if (page.Split([Start, End], StringSplitOptions.None) is not [var before, _, var after])
                throw new InvalidOperationException($"{path} must have the two marks of its table, once each.");
            var updated = $"{before}{Start}\n{string.Join('\n', lines)}\n\n{End}{after}";
            if (updated != page)
                yield return new GeneratedFile(path, updated);
        }
    }

    private static IEnumerable<string> Definitions() => Table(
        ["Field", "Meaning", "Definition", "Unit"],
        from statistic in StatisticCatalog.All
        let unit = statistic.Unit == StatisticUnit.OfType ? "the type's" : "none"
        select new[] { Code(statistic.Name), statistic.Meaning, statistic.Definition, unit });

    private static IEnumerable<string> ApiFields() => Table(
        ["Given for", "Fields"],
        [["A type, or all types together", Names(StatisticUnit.None)], ["A single type only", Names(StatisticUnit.OfType)]]);

    private static IEnumerable<string> Metrics() => Table(
        ["Metric", "Other labels", "Meaning"],
        [
            .. from statistic in StatisticCatalog.All
               where statistic.Metric is not null
               select new[] { Code(statistic.Metric!), "type, region", statistic.Meaning },
            .. from statistic in StatisticCatalog.All
               where statistic.CycleMetric is not null
               select new[] { Code(statistic.CycleMetric!), "", $"{statistic.Meaning}, all types together" },
        ]);

    private static IEnumerable<string> ViewColumns(ObservationsView view)
    {
        const string Row = "A type in a region. **The type `all` is their total**, without the sums and statistics that have units";
        var statistics =
            from statistic in StatisticCatalog.All
            select new[] { Code(ObservationsView.ColumnOf(statistic)), statistic.Meaning, Code(ObservationsView.SumColumnsOf(statistic)) };
        return
        [
            .. Table(["View", "Columns", "A row is"], [[Code("ensmon_observations"), Code(view.Columns), Row]]),
            "",
            .. Table(["Statistic", "Meaning", "From the sums"], statistics),
        ];
    }

    private static string Names(StatisticUnit unit) =>
        Code(StatisticCatalog.All.Where(statistic => statistic.Unit == unit).Select(statistic => statistic.Name));

    private static string Code(params IEnumerable<string> names) => string.Join(", ", names.Select(name => $"`{name}`"));

    private static IEnumerable<string> Table(string[] headings, IEnumerable<string[]> rows) =>
        [Line(headings), "|" + string.Concat(headings.Select(_ => "---|")), .. rows.Select(Line)];

    private static string Line(string[] cells) => $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |";
}
