using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Grouping;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Compare;

/// <summary>What <c>--detail</c> adds: the counts, the settings, and each statistic with its intervals.</summary>
internal static class CompareTables
{
    public static void Print(ComparisonReport report)
    {
        Line("Used observations");
        Table(["Type", "Control", "Experiment", "Paired", "Only control", "Only experiment"], report.Observations.Select(Cells));
        foreach (var setting in report.Settings)
            Line(setting.Text);
        Line();
        var byStatistic = report.Rows.Where(row => row.Channel is null || row.Region == Region.GlobalName).ToLookup(row => row.Statistic);
        foreach (var statistic in ComparedStatistic.All.Where(statistic => byStatistic.Contains(statistic.Name)))
        {
            Line(statistic.Pooling == Pooling.PerCycle ? $"{statistic.Label}, per cycle" : statistic.Label);
            Table(
                ["Type", "Region", "At", "Count", "Control", "Experiment", "Change  ", "95 % interval", "Change %", "95 % interval"],
                byStatistic[statistic.Name].Select(row => Cells(row, statistic)), labels: 3);
        }
    }

    private static IReadOnlyList<string> Cells(TypeCounts type) =>
        [type.Type, Count(type.Control), Count(type.Experiment), Count(type.Paired), Count(type.OnlyControl), Count(type.OnlyExperiment)];

    private static IReadOnlyList<string> Cells(ComparisonRow row, ComparedStatistic statistic) =>
    [
        row.Type, row.Region, ChangeText.Part(row), Count(row.Count), Number(row.Control, 4), Number(row.Experiment, 4),
        $"{ChangeText.Signed(row.Change)} {ChangeText.Mark(row)}",
        row.ChangeLow is null ? ChangeText.Absent : $"{ChangeText.Signed(row.ChangeLow)} to {ChangeText.Signed(row.ChangeHigh)}",
        ChangeText.Percent(statistic.IsSigned && row.Low is null ? null : row.ChangePercent), ChangeText.Interval(row),
    ];
}
