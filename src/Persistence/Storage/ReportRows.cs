using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Storage;

/// <summary>Takes a report apart into rows. <see cref="ReportReader"/> puts it together again.</summary>
internal sealed class ReportRows(string stream)
{
    public List<CyclePart> Rows { get; } = [];

    public Dictionary<string, DocumentRow> Documents { get; } = [];

    public void Add(CycleToStore cycle)
    {
        var report = cycle.Report;
        CyclePart[] rows =
        [
            Cycle(cycle),
            new CycleDetailRow { Spectrum = report.Transform?.Spectrum.ToArray(), Report = StoredJson.Write(WithoutTables(report)) },
            .. report.Sources.Select(file =>
                new SourceFileRow { Path = file.Path, Format = file.Format, Size = file.Size, Modified = file.Modified }),
            .. report.Types.Select(type => type.Region).Distinct().Select(region => Region(region, ReportSums.InRegion(report, region))),
            .. report.Types.SelectMany(Type),
            .. report.Types.GroupBy(type => type.Type).SelectMany(ChannelTables.Rows),
            .. CycleDetailTables.Rows(report.Detail),
            .. report.State.Select((spread, position) => new StateSpreadRow
            {
                Position = position, Variable = spread.Variable, Level = spread.Level, Region = spread.Region, Units = spread.Units,
                Members = spread.Members, PriorSpread = Finite(spread.PriorSpread), AnalysisSpread = Finite(spread.AnalysisSpread),
            }),
            .. report.Local?.Points.Select((point, position) => Point(point, position, isProbe: true)) ?? [],
            .. report.Local?.Map.Select((point, position) => Point(point, position, isProbe: false)) ?? [],
            .. report.Local?.Regions.Select(LocalRegion) ?? [],
            .. FilterFitRows.Of(report),
            .. report.Covariances.Select(Covariance),
            .. report.Desroziers.SelectMany(Desroziers),
        ];
        foreach (var row in rows)
            (row.Stream, row.Time) = (stream, report.Time);
        Rows.AddRange(rows);
    }

    // SQLite has no NaN, and a query should not meet one on PostgreSQL either.
    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private static CycleReport WithoutTables(CycleReport report) => report with
    {
        Types = [],
        Sources = [],
        State = [],
        Detail = null,
        Local = report.Local is null ? null : report.Local with { Points = [], Map = [] },
        Covariances = [.. report.Covariances.Select(covariance =>
            covariance with { Before = Outline(covariance.Before), After = covariance.After is null ? null : Outline(covariance.After) })],
        Desroziers = [.. report.Desroziers.Select(sums => sums with { Pairs = [], Products = [], OmaSums = [], OmbSums = [] })],
    };

    private static MatrixSummary Outline(MatrixSummary matrix) => matrix with { Spectrum = [], StandardDeviations = [], Correlations = [] };

    private static RegionSumsRow Region(string region, ReportSums sums) =>
        new() { Region = region, Sums = sums.Sums, LocalDfs = sums.LocalDfs, LocalDfsStandardError = Finite(sums.LocalDfsStandardError) };

    private static IEnumerable<CyclePart> Type(TypeReport type, int position) =>
    [
        new TypeSumsRow
        {
            Type = type.Type, Region = type.Region, Category = type.Category, Position = position, Sums = type.Sums,
            LocalDfs = Finite(type.LocalDfs), LocalDfsStandardError = Finite(type.LocalDfsStandardError),
                EffectiveDimension = Finite(type.EffectiveDimension),
            RankHistogram = type.RankHistogram?.ToArray(), Dropped = StoredJson.Write(type.Dropped),
        },
        .. type.Layers.Select((layer, index) =>
            new LayerSumsRow { Type = type.Type, Region = type.Region, Layer = layer.Layer, Position = index, Sums = layer.Sums }),
    ];

    private static LocalPointRow Point(LocalPoint point, int position, bool isProbe) => new()
    {
        IsProbe = isProbe,
        Position = position,
        Name = point.Name,
        Lat = point.Lat,
        Lon = point.Lon,
        Level = point.Level,
        Used = point.Used,
        Dfs = point.Transform.Dfs,
        Saturation = point.Transform.Saturation,
        MeanLambda = point.Transform.MeanLambda,
        StdLambda = point.Transform.StdLambda,
        DppRatio = point.Transform.DppRatio,
        DistanceFromIdentity = point.Transform.DistanceFromIdentity,
        Spectrum = [.. point.Transform.Spectrum],
        Detail = point.Detail is null ? null : StoredJson.Write(point.Detail),
    };

    private static LocalRegionRow LocalRegion(LocalRegionSummary region) => new()
    {
        Region = region.Region,
        Points = region.Points,
        ObservedPoints = region.ObservedPoints,
        SaturatedShare = region.SaturatedShare,
        SaturationP10 = region.Saturation?.P10,
        SaturationMedian = region.Saturation?.Median,
        SaturationP90 = region.Saturation?.P90,
        DppRatioP10 = region.DppRatio?.P10,
        DppRatioMedian = region.DppRatio?.Median,
        DppRatioP90 = region.DppRatio?.P90,
        DfsMedian = region.Dfs?.Median,
        MeanLambdaMedian = region.MeanLambda?.Median,
    };

    private static IEnumerable<CyclePart> Desroziers(DesroziersSums sums) =>
    [
        new DesroziersRow
        {
            Type = sums.Type, FewestPairs = sums.Summary?.FewestPairs,
                Asymmetry = Finite(sums.Summary?.Asymmetry), Definiteness = sums.Summary?.Definiteness,
            ConditionNumber = Finite(sums.Summary?.ConditionNumber), Spectrum = sums.Summary?.Spectrum.ToArray(), Problem = sums.Summary?.Problem,
        },
        DesroziersTables.Row(sums),
    ];

    private CycleRow Cycle(CycleToStore cycle) => new()
    {
        Members = cycle.Report.Members,
        Partial = cycle.Report.Partial,
        Detail = cycle.Report.Detail is null ? DetailState.TurnedOff : DetailState.Kept,
        Headline = cycle.Report.Headline,
        TransformDfs = cycle.Report.Transform?.Dfs,
        Saturation = cycle.Report.Transform?.Saturation,
        MeanLambda = cycle.Report.Transform?.MeanLambda,
        StdLambda = cycle.Report.Transform?.StdLambda,
        DppRatio = Finite(cycle.Report.Transform?.DppRatio),
        DistanceFromIdentity = cycle.Report.Transform?.DistanceFromIdentity,
        EffectiveDimension = cycle.Report.Transform?.EffectiveDimension,
        Signature = cycle.Signature,
        SettingsDocument = Keep(cycle.SettingsJson),
        ProgramVersion = cycle.ProgramVersion,
        StoredAt = DateTime.UtcNow,
        NewestInputAt = cycle.Report.Sources.Max(file => (DateTime?)file.Modified),
        AnalysisSeconds = cycle.AnalysisTime.TotalSeconds,
    };

    private CovarianceRow Covariance(CovarianceReport covariance) => new()
    {
        Name = covariance.Name,
        Method = covariance.Method,
        Channels = [.. covariance.Channels],
        Definiteness = covariance.Before.Definiteness,
        ConditionNumberBefore = Finite(covariance.Before.ConditionNumber),
        ConditionNumberAfter = Finite(covariance.After?.ConditionNumber),
        CorrelationConditionNumberBefore = Finite(covariance.Before.CorrelationConditionNumber),
        CorrelationConditionNumberAfter = Finite(covariance.After?.CorrelationConditionNumber),
        BeforeDocument = Keep(StoredJson.Write(covariance.Before)),
        AfterDocument = covariance.After is null ? null : Keep(StoredJson.Write(covariance.After)),
    };

    private string Keep(string json)
    {
        var document = StoredJson.Document(json);
        Documents[document.Hash] = document;
        return document.Hash;
    }
}
