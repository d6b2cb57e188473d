using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;
using Region = EnsMon.Diagnostics.Grouping.Region;

namespace EnsMon.Worker.Cli.Analyze;

internal static class StateTables
{
    private const int MostNames = 8;

    /// <summary>A row for each variable that has spread; with <paramref name="detail"/>, also for each of its regions and levels.</summary>
    public static void Print(CycleReport report, bool detail)
    {
        if (report.State.Count == 0)
            return;
        var constant = report.State.Where(row => IsWhole(row) && row.PriorSpread is null or 0 && row.AnalysisSpread is null or 0)
            .Select(row => row.Variable).ToList();
        var rows = report.State.Where(row => !constant.Contains(row.Variable)
            && (IsWhole(row) || (detail && (row.Level is null || row.Region == Region.GlobalName)))).ToList();
        Line($"State spread of {report.State.Max(row => row.Members)} members", new Style(decoration: Decoration.Bold));
        if (rows.Count > 0)
            Table(["Variable", "Units", "Prior", "Analysis", "Analysis/\nprior"], rows.Select(Cells), labels: 2);
        var names = detail || constant.Count <= MostNames ? string.Join(", ", constant) : $"{constant.Count} variables; see --detail";
        if (constant.Count > 0)
            Line($"  The same in all members: {names}");
    }

    private static bool IsWhole(StateSpread row) => row is { Level: null, Region: Region.GlobalName };

    private static string[] Cells(StateSpread row) =>
    [
        IsWhole(row) ? row.Variable : row.Level is null ? $"  {row.Region}" : $"  level {row.Level}",
        IsWhole(row) ? row.Units ?? "" : "",
        Number(row.PriorSpread), Number(row.AnalysisSpread), Number(row.Ratio),
    ];
}
