using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Comparing.Judging;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Grouping;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Compare;

/// <summary>The change in O−B RMS by level and channel, over the globe, with each interval drawn.</summary>
internal static class ProfileText
{
    private const int MostRows = 24;
    private const int HalfWidth = 15;

    /// <param name="inFull">Prints all, and not only the clearest changes.</param>
    public static void Print(ComparisonReport report, bool inFull)
    {
        var all = report.Rows.Where(row => !Scorecard.IsWholeType(row) && row is { Region: Region.GlobalName, ChangePercent: not null })
            .Where(row => row.Statistic == ComparedStatistic.OmbRms.Name).ToList();
        if (all.Count == 0)
            return;
        var shown = inFull ? all : [.. all.Intersect(all.OrderByDescending(Clarity).Take(MostRows))];
        var reach = 1.5 * shown.Max(row => Math.Abs(row.ChangePercent!.Value));
        Line("O−B RMS by level and channel" + (shown.Count < all.Count ? $": the {shown.Count} clearest changes of {all.Count:N0}" : ""));
        Table(
            ["Type", "At", "Count", "Change %  ", "95 % interval", "better".PadRight(HalfWidth) + "0" + "worse".PadLeft(HalfWidth)],
            shown.Select(row => (IReadOnlyList<string>)
            [
                row.Type, ChangeText.Part(row), Readable.Count(row.Count), ChangeText.Cell(row), ChangeText.Interval(row), Bar(row, reach),
            ]),
            labels: 2);
    }

    // The change over the width of its interval. With no interval, its noise falls with the root of the count.
    private static double Clarity(ComparisonRow row) =>
        Math.Abs(row.ChangePercent!.Value) / (row.High - row.Low ?? 1000 / Math.Sqrt(row.Count));

    private static string Bar(ComparisonRow row, double reach)
    {
        int Column(double? percent) =>
            HalfWidth + (reach == 0 ? 0 : (int)Math.Round(HalfWidth * Math.Clamp(percent!.Value / reach, -1, 1)));
        var bar = new string('·', 2 * HalfWidth + 1).ToCharArray();
        if (row is { Low: not null, High: not null })
            bar.AsSpan(Column(row.Low)..(Column(row.High) + 1)).Fill('─');
        bar[HalfWidth] = bar[HalfWidth] == '─' ? '┼' : '│';
        bar[Column(row.ChangePercent)] = '●';
        return new string(bar);
    }
}
