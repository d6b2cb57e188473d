using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Comparing.Results;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Compare;

/// <summary>The change in O−B RMS through the run, which shows a spin-up or a drift.</summary>
internal static class SeriesText
{
    private const int MostPeriods = 8;

    /// <param name="everyCycle">Gives each cycle its line, and not only a few periods.</param>
    public static void Print(ComparisonReport report, bool everyCycle)
    {
        var cycles = report.Series.Where(cycle => cycle is { Type: null, ChangePercent: not null }).ToList();
        if (cycles.Count < 2)
            return;
        var periods = cycles.Chunk(everyCycle ? 1 : (cycles.Count + MostPeriods - 1) / MostPeriods);
        Line("O−B RMS of all types over time");
        Table(["From", "Cycles", "Change %"], periods.Select(period => (IReadOnlyList<string>)
            [Readable.Time(period[0].Time), Readable.Count(period.Length), ChangeText.Percent(GeometricMean(period))]));
    }

    private static double GeometricMean(CycleChange[] cycles) =>
        100 * (Math.Exp(cycles.Average(cycle => Math.Log(1 + cycle.ChangePercent!.Value / 100))) - 1);
}
