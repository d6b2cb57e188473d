using EnsMon.Diagnostics.Localization;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Queries;

/// <summary>Quantiles over a region's observed grid points. Over several cycles, each is the median of the cycles' own.</summary>
public sealed record LocalSeriesPoint(
    DateTime Time,
    double? SaturatedShare,
    double? SaturationP10,
    double? SaturationMedian,
    double? SaturationP90,
    double? DppRatioP10,
    double? DppRatioMedian,
    double? DppRatioP90)
{
    /// <summary>The cut-off is the one that the replay gave, and no configured one.</summary>
    public bool Inferred { get; init; }
}

public sealed record MapPoint(double Lat, double Lon, double? Level, int Used, double Dfs, double Saturation, double MeanLambda,
    double? DppRatio)
{
    /// <inheritdoc cref="LocalSeriesPoint.Inferred"/>
    public bool Inferred { get; init; }
}

/// <param name="Spectrum">The eigenvalues γ of the local G, largest first.</param>
public sealed record ProbeTransform(
    string? Name,
    double Lat,
    double Lon,
    double? Level,
    int Used,
    double Dfs,
    double MeanLambda,
    double? DppRatio,
    IReadOnlyList<double> Spectrum,
    ProbeDetail? Detail);

internal static class LocalQueries
{
    public static async Task<List<LocalSeriesPoint>> SeriesAsync(Window window)
    {
        var region = window.Selection.Region;
        var buckets = await window.BucketsAsync(
            window.Rows<LocalRegionRow>().Where(row => row.Region == region).Select(row => new LocalSeriesPoint(
                row.Time, row.SaturatedShare, row.SaturationP10, row.SaturationMedian, row.SaturationP90, row.DppRatioP10,
                row.DppRatioMedian, row.DppRatioP90)),
            row => row.Time);
        var inferred = await FilterQueries.InferredAsync(window);
        return
        [
            .. buckets.Select(rows => new LocalSeriesPoint(
                rows.Key, rows.Median(row => row.SaturatedShare),
                rows.Median(row => row.SaturationP10), rows.Median(row => row.SaturationMedian), rows.Median(row => row.SaturationP90),
                rows.Median(row => row.DppRatioP10), rows.Median(row => row.DppRatioMedian), rows.Median(row => row.DppRatioP90))
            {
                Inferred = inferred.Contains(rows.Key),
            }),
        ];
    }

    public static async Task<List<MapPoint>> MapAsync(Window window)
    {
        var isInferred = (await FilterQueries.InferredAsync(window)).Count > 0;
        var points = await window.ListAsync(window.Rows<LocalPointRow>().Where(row => !row.IsProbe).OrderBy(row => row.Position)
            .Select(row => new MapPoint(row.Lat, row.Lon, row.Level, row.Used, row.Dfs, row.Saturation, row.MeanLambda, row.DppRatio)));
        return points.ConvertAll(point => point with { Inferred = isInferred });
    }

    public static async Task<List<ProbeTransform>> ProbesAsync(Window window) =>
    [
        .. (await window.ListAsync(window.Rows<LocalPointRow>().Where(row => row.IsProbe).OrderBy(row => row.Position)))
            .Select(row => new ProbeTransform(
                row.Name, row.Lat, row.Lon, row.Level, row.Used, row.Dfs, row.MeanLambda, row.DppRatio, row.Spectrum,
                row.Detail is null ? null : StoredJson.Read<ProbeDetail>(row.Detail))),
    ];
}
