using EnsMon.Diagnostics.Comparing.Judging;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Persistence.Queries.Comparing;

namespace EnsMon.Persistence.Queries;

/// <summary>Compares the cycles of a window with those of a control in the same database.</summary>
internal static class ComparisonQuery
{
    public const int MostCycles = 2000;

    /// <summary>One report. Its verdict rests on all regions, but it gives the levels and channels of the selected one only.</summary>
    public static async Task<List<ComparisonReport>> ReadAsync(Window window, Database database)
    {
        var selection = window.Selection;
        var control = new StoredRun(database, selection.Control!, selection.Control!);
        var experiment = new StoredRun(database, selection.Stream, selection.Stream);
        try
        {
            var range = new ComparedRange(window.From, window.To, selection.Skip);
            var report = await StoredComparison.RunAsync(control, experiment, range, window.Cancellation);
            return [report with { Rows = [.. report.Rows.Where(row => Scorecard.IsWholeType(row) || row.Region == selection.Region)] }];
        }
        catch (NothingInCommonException failure)
        {
            throw new SelectionException(failure.Message);
        }
    }
}
