using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>A point, with the fields of its transform beside its place.</summary>
internal sealed class LocalPointJson(LocalPoint point)
{
    public string? Name => point.Name;
    public double? Lat => point.Position is null ? point.Lat : null;
    public double? Lon => point.Position is null ? point.Lon : null;
    public double? Position => point.Position;
    public double? Level => point.Level;
    public int Used => point.Used;
    public double Dfs => point.Transform.Dfs;
    public double Saturation => point.Transform.Saturation;
    public double MeanLambda => point.Transform.MeanLambda;
    public double StdLambda => point.Transform.StdLambda;
    public double? DppRatio => point.Transform.DppRatio;
    public double DistanceFromIdentity => point.Transform.DistanceFromIdentity;
    public double OffDiagonalSize => point.Transform.OffDiagonalSize;
    public double? MeasuredOffDiagonalSize => point.Detail?.MeasuredOffDiagonal;
    public double? EffectiveDimension => point.Transform.EffectiveDimension;

    // The long lists would bury the rest: the map has none of them, and only a named probe has T.
    public IReadOnlyList<double>? Spectrum => point.Detail is null ? null : point.Transform.Spectrum;
    public IReadOnlyList<double>? HistogramEdges => point.Detail?.HistogramEdges;
    public IReadOnlyList<int>? HistogramCounts => point.Detail?.HistogramCounts;
    public IEnumerable<double[]>? Matrix => point.Name is null ? null : point.Detail?.Matrix.Chunk(point.Transform.Spectrum.Count);
}

internal sealed class LocalMapJson(LocalReport report)
{
    public double? CutoffKm => report.Domain == Domain.Sphere ? report.Cutoff : null;
    public double? RingCutoff => report.Domain == Domain.Periodic ? report.Cutoff : null;
    public bool? Inferred => report.IsInferred ? true : null;
    public LocalizationMethod Method => report.Method;
    public TaperShape? Taper => report.Taper;
    public VerticalCoordinate? VerticalCoordinate => report.VerticalCoordinate;
    public double? SaturationLimit => report.SaturationLimit;
    public long WithoutPosition => report.WithoutPosition;
    public IReadOnlyList<LocalRegionSummary> Regions => report.Regions;
    public IEnumerable<LocalPointJson> Points => report.Map.Select(point => new LocalPointJson(point));
}
