using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Health.History;

public static class VitalsReader
{
    // On average an outlier counts for no more than a departure of four standard deviations.
    private const double OutlierBound = 16;
    private const double PatchyShare = 0.05;

    public static Vitals Read(CycleReport report) => new()
    {
        Time = report.Time,
        Partial = report.Partial,
        Members = report.Members,
        Estimator = report.Headline,
        Groups =
        [
            .. report.Types.Select(type => Group(type.ForTheFilter(), report)),
            .. report.State.Where(state => state.Level is null).Select(state =>
                new GroupVitals(state.Variable, state.Region) { Spread = Finite(state.PriorSpread ?? state.AnalysisSpread) }),
        ],
        MemberFaults = report.MemberFaults,
        Signs = report.Signs,
        Filter = FilterVitalsReader.Read(report),
        // An inferred cut-off may wobble, or come and go, and nobody has asked for it to be judged.
        Local = report.Local is { IsInferred: false } local ? [.. Local(local)] : [],
        Matrices =
        [
            .. from covariance in report.Covariances
               let used = covariance.After ?? covariance.Before
               select new MatrixVitals(covariance.Name, used.Definiteness, Finite(used.ConditionNumber)),
        ],
    };

    private static GroupVitals Group(TypeReport type, CycleReport report)
    {
        var (sums, statistics) = (type.Sums, new ObservationStatistics(type.Sums));
        var expectedSquare =
            (statistics.PriorSpread * statistics.PriorSpread) + (statistics.ObservationError * statistics.ObservationError);
        var ratio = statistics.InnovationRatio;
        if (ratio is not null && sums.Outliers > 0)
        {
            var ofUsed = statistics.OmbRms * statistics.OmbRms / expectedSquare ?? 0;
            ratio = Math.Min(ratio.Value, ((sums.Used * ofUsed) + (sums.Outliers * OutlierBound)) / (sums.Used + sums.Outliers));
        }
        var group = new GroupVitals(type.Type, type.Region)
        {
            Used = sums.Used,
            Outliers = sums.Outliers > 0 ? sums.Outliers : null,
            Spread = Finite(statistics.PriorSpread),
            SpreadRatio = Finite(statistics.SpreadRatio),
            InnovationRatio = Finite(ratio),
            Misfit = Finite(ratio * expectedSquare),
            // A collapse also takes observations below the mark one by one, but then the others have hardly any spread either.
            Patchy = statistics.NoEffectShare > PatchyShare && statistics.SpreadRatio > 0.03 ? true : null,
        };
        return type.Region != Region.GlobalName ? group : group with
        {
            DfsPerObservation = Finite(statistics.DfsPerObservation(type.LocalDfs).By(report.Headline)),
            Gain = IsComplete(sums) ? Brief((sums.OmbSquared - sums.OmaSquared) / (sums.PriorVariance + sums.PosteriorVariance)) : null,
            Reduction = IsComplete(sums) ? Brief(1 - (sums.PosteriorVariance / sums.PriorVariance)) : null,
            Dimension = sums.Used >= report.Members ? Brief(type.EffectiveDimension) : null,
            Bias = BiasVitals.Of(type),
        };
    }

    // Sums over different observations cannot be subtracted.
    private static bool IsComplete(ObservationSums sums) =>
        sums.OmaCount == sums.OmbCount && sums.PriorSpreadCount == sums.OmbCount && sums.PosteriorSpreadCount == sums.OmbCount;

    // A positive figure, with no more digits than are worth storing.
    private static double? Brief(double? value) => value is > 1e-4 and < 1e100 ? Math.Round(value.Value, 4) : null;

    private static IEnumerable<LocalVitals> Local(LocalReport local) => local.Regions
        .Where(region => region.Saturation is not null)
        .Select(region => new LocalVitals(
            region.Region, IsPoint: false,
            region.Saturation!.Median, region.Saturation.P90, region.DppRatio?.Median, region.DppRatio?.P10))
        .Concat(local.Points.Select(point => new LocalVitals(
            point.Name ?? $"{point.Lat:0.##},{point.Lon:0.##}", IsPoint: true,
            point.Transform.Saturation, point.Transform.Saturation, point.Transform.DppRatio, point.Transform.DppRatio)));

    // An overflow is still evidence, and must stay finite through sums of squares.
    private static double? Finite(double? value) => value is null or double.NaN ? null : Math.Clamp(value.Value, -1e100, 1e100);
}
