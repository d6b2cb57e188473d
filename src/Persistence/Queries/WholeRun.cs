using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Queries;

/// <summary>An unbroken run of a finding from its onset to its last cycle, wherever a range cuts it.</summary>
/// <param name="Worst">The first of its cycles that has its worst severity and, among those, lies furthest outside its limits.</param>
internal sealed record WholeRun(DateTime Last, int Cycles, WholeRun.Step Worst)
{
    /// <summary>The runs that began at these times, by kind and onset. Rows are read one by one, as a run may last years.</summary>
    public static async Task<Dictionary<(string Kind, DateTime Since), WholeRun>> ReadAsync(Window window, List<DateTime> onsets)
    {
        var (stream, earliest) = (window.Selection.Stream, onsets.Min());
        var steps = window.Context.Set<FindingRow>()
            .Where(row => row.Stream == stream && row.Time >= earliest && onsets.Contains(row.Since)).OrderBy(row => row.Time)
            .Select(row => new Step(row.Kind, row.Since, row.Time, row.Cycles, row.Severity, row.Value, row.ExpectedLow, row.ExpectedHigh));
        var runs = new Dictionary<(string, DateTime), WholeRun>();
        await foreach (var step in steps.AsAsyncEnumerable().WithCancellation(window.Cancellation))
        {
            var worst = runs.GetValueOrDefault((step.Kind, step.Since))?.Worst;
            runs[(step.Kind, step.Since)] = new WholeRun(step.Time, step.Cycles, worst is null || step.IsWorseThan(worst) ? step : worst);
        }
        return runs;
    }

    /// <summary>The finding in one cycle.</summary>
    internal sealed record Step(
        string Kind, DateTime Since, DateTime Time, int Cycles, Severity Severity, double? Value, double? Low, double? High)
    {
        // Comparable only within one kind.
        private double Excess => (Kind, Value) switch
        {
            (_, not { } or double.NaN) => double.NegativeInfinity,
            // These may move either way, and may be negative.
            (FindingKinds.BiasShift or FindingKinds.FilterChanged, { } value) when High > Low =>
                Math.Abs((2 * value) - Low.Value - High.Value) / (High.Value - Low.Value),
            // Its value is always the innovation ratio, whichever limit it passed.
            (FindingKinds.Divergence, { } value) => value,
            (_, { } value) when Low is null && High is null => Math.Max(value, 1 / value),
            (_, { } value) => Math.Max(Low > 0 ? Low.Value / value : 0, High > 0 ? value / High.Value : High == 0 ? value : 0),
        };

        public bool IsWorseThan(Step other) => Severity == other.Severity ? Excess > other.Excess : Severity > other.Severity;
    }
}
