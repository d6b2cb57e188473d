using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Observations;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Queries;

/// <summary>The largest finite condition numbers of the cycles.</summary>
/// <param name="NotPositiveDefinite">Cycles whose R was singular or indefinite before reconditioning, and so had none.</param>
public sealed record ConditioningPoint(DateTime Time, string Matrix, double? Before, double? After, int NotPositiveDefinite);

/// <param name="Types">The cycle's types whose errors it describes.</param>
public sealed record ConfiguredMatrix(
    string Matrix,
    string? Method,
    IReadOnlyList<string> Types,
    IReadOnlyList<int> Channels,
    MatrixSummary Before,
    MatrixSummary? After)
{
    /// <summary>The stream's other types that it is configured for, which this cycle does not use.</summary>
    public IReadOnlyList<string> UnusedTypes { get; init; } = [];
}

/// <summary>Desroziers' estimate of a type's R, from the sums of the last <paramref name="Cycles"/> cycles.</summary>
/// <param name="Problem">Why there is no estimate.</param>
public sealed record EstimatedMatrix(string Type, int Cycles, IReadOnlyList<int> Channels, long FewestPairs, MatrixSummary? Estimate,
    string? Problem);

internal static class CovarianceQueries
{
    /// <summary>Large instruments are summed over fewer cycles, so that an estimate reads no more than this many entries.</summary>
    private const int MaxEntries = 100_000;

    public static async Task<List<ConditioningPoint>> SeriesAsync(Window window)
    {
        var matrix = window.Selection.Matrix ?? "";
        var buckets = await window.BucketsAsync(
            window.Rows<CovarianceRow>().Where(row => row.Name == matrix)
                .Select(row => new { row.Time, Before = row.ConditionNumberBefore, After = row.ConditionNumberAfter }),
            row => row.Time);
        return
        [
            .. buckets.Select(rows => new ConditioningPoint(
                rows.Key, matrix, rows.Max(row => row.Before), rows.Max(row => row.After), rows.Count(row => row.Before is null))),
        ];
    }

    public static async Task<List<ConfiguredMatrix>> MatrixAsync(Window window)
    {
        var matrix = window.Selection.Matrix;
        if (await window.ListAsync(window.Rows<CovarianceRow>().Where(row => row.Name == matrix)) is not [var found]
            || await SummaryAsync(window, found.BeforeDocument) is not { } before
            || await window.LastReportAsync() is not { } report)
        {
            return [];
        }
        var patterns = report.Covariances.Where(covariance => covariance.Name == matrix).SelectMany(covariance => covariance.Types)
            .ToList();
        var types = report.Types.Select(type => type.Type).Distinct()
            .Where(type => patterns.Exists(pattern => TypePattern.Matches(pattern, type)));
        var after = await SummaryAsync(window, found.AfterDocument);
        var unused = (await ConfiguredTypesAsync(window, found.Name)).Except(types);
        return [new ConfiguredMatrix(found.Name, found.Method, [.. types], found.Channels, before, after) { UnusedTypes = [.. unused] }];
    }

    /// <summary>Of the selected type, else of the first that has sums.</summary>
    public static async Task<List<EstimatedMatrix>> EstimateAsync(Window window)
    {
        var type = window.Selection.Type;
        var latestFirst = window.Rows<DesroziersSumsRow>().Where(row => type == null || row.Type == type)
            .OrderByDescending(row => row.Time).ThenBy(row => row.Type);
        if (await window.ListAsync(latestFirst.Select(row => new { row.Type, row.Channels }).Take(1)) is not [var latest])
            return [];
        var cycles = Math.Max(1, MaxEntries / Math.Max(1, latest.Channels.Length * latest.Channels.Length));
        var rows = await window.ListAsync(latestFirst.Where(row => row.Type == latest.Type).Take(cycles));
        var sums = DesroziersSums.Merge(rows.Select(row => row.Sums()));
        var (channels, _, matrix, summary) = DesroziersEstimate.From(sums, window.Selection.MinPairs);
        return [new EstimatedMatrix(latest.Type, rows.Count, channels, summary.FewestPairs, matrix?.Summarize(), summary.Problem)];
    }

    private static async Task<IEnumerable<string>> ConfiguredTypesAsync(Window window, string matrix)
    {
        var stream = window.Selection.Stream;
        var settings = await ReadingSettings.OfAsync(window);
        var types = await window.ListAsync(
            window.Context.Set<TypeMonthRow>().Where(row => row.Stream == stream).Select(row => row.Type).Distinct());
        return types.Where(type => settings.Describes(matrix, type)).Order(StringComparer.Ordinal);
    }

    private static async Task<MatrixSummary?> SummaryAsync(Window window, string? hash) =>
        await window.ListAsync(window.Context.Set<DocumentRow>().Where(row => row.Hash == hash)) is [var document]
            ? StoredJson.Read<MatrixSummary>(document.Json)
            : null;
}
