using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Queries;

/// <summary>A value that a parameter can take: region, type, estimator, variable or matrix.</summary>
public sealed record Choice(string Parameter, string Value);

internal static class ChoiceQuery
{
    /// <summary>
    /// Types are those of the months that the window touches, and those that its last cycle misses.
    /// Variables and matrices are those of its last cycles.
    /// </summary>
    public static async Task<List<Choice>> ReadAsync(Window window)
    {
        var (stream, first, last) = (window.Selection.Stream, TypeMonths.StartOf(window.From), window.To);
        var types = await window.ListAsync(window.Context.Set<TypeMonthRow>()
            .Where(row => row.Stream == stream && row.Month >= first && row.Month <= last).GroupBy(row => new { row.Region, row.Type })
            .Select(rows => new
            {
                rows.Key.Region,
                rows.Key.Type,
                Posterior = rows.Max(row => row.PosteriorDfsCount),
                Prior = rows.Max(row => row.PriorDfsCount),
                Departures = rows.Max(row => row.DeparturesDfsCount),
                Local = rows.Max(row => row.LocalDfsCount),
            }));
        var covered = new DfsEstimates(
            types.Sum(type => type.Posterior), types.Sum(type => type.Prior),
            types.Sum(type => type.Departures), types.Sum(type => type.Local));
        var headline = await window.EstimatorAsync();
        var estimators = Enum.GetValues<DfsEstimator>().Where(estimator => covered.By(estimator) > 0)
            .OrderBy(estimator => estimator != headline);

        var recent = await Window.FindAsync(window.Context, window.Selection.AtMost(Selection.RecentCycles), window.Cancellation) ?? window;
        var state = await window.ListAsync(recent.Rows<StateSpreadRow>().Where(row => row.Level == null)
            .Select(row => new { row.Variable, row.Region, Varies = row.PriorSpread > 0 || row.AnalysisSpread > 0 }).Distinct());
        // Restart files hold many fields that are the same in all members, and the first choice is the one that the page opens on.
        var varying = state.Where(row => row.Varies).Select(row => row.Variable).ToHashSet();
        var matrices = await window.ListAsync(recent.Rows<CovarianceRow>().Select(row => row.Name).Distinct());
        var expected = await AbsentTypes.ExpectedAsync(window with { From = window.To, Cycles = 1 });
        var regions = types.Select(type => type.Region).Concat(state.Select(row => row.Region));
        return
        [
            .. Sorted("region", regions).OrderBy(choice => choice.Value != Region.GlobalName),
            .. Sorted("type", types.Select(type => type.Type).Concat(expected)),
            .. estimators.Select(estimator => new Choice("estimator", estimator.ToString().ToLowerInvariant())),
            .. Sorted("variable", state.Select(row => row.Variable)).OrderByDescending(choice => varying.Contains(choice.Value)),
            .. Sorted("matrix", matrices),
        ];
    }

    private static IEnumerable<Choice> Sorted(string parameter, IEnumerable<string> values) =>
        values.Distinct().Order(StringComparer.Ordinal).Select(value => new Choice(parameter, value));
}
