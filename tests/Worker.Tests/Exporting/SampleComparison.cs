using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Worker.Tests.Exporting;

internal static class SampleComparison
{
    public static ComparisonReport Report { get; } = new()
    {
        Verdict = ComparisonVerdict.Worse,
        Summary = "The experiment is worse.",
        Control = "control",
        Experiment = "wider",
        Sample = ComparedSample.Paired,
        Cycles = 3,
        From = SampleCycles.TimeOf(0),
        To = SampleCycles.TimeOf(2),
        Rows =
        [
            Row("global", 4.25, ChangeOutcome.Worse) with { Firm = true },
            Row("nh", -2, ChangeOutcome.Better),
            Row("sh", 0.5, ChangeOutcome.Unclear),
            Row("global", 7, ChangeOutcome.Worse) with { Coordinate = VerticalCoordinate.Pressure, Level = 50000 },
        ],
    };

    private static ComparisonRow Row(string region, double percent, ChangeOutcome outcome) => new()
    {
        Type = SampleCycles.Missing,
        Region = region,
        Statistic = "ombRms",
        Count = 100,
        Control = 1,
        Experiment = 1 + percent / 100,
        ChangePercent = percent,
        Low = percent - 1,
        High = percent + 1,
        Outcome = outcome,
    };
}
