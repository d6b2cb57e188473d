using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Queries;

internal static class ObservationQueries
{
    private const string AllTypes = "all";
    private const string Spread = "spread_ratio";
    private const string Innovation = "innovation_ratio";

    public static async Task<List<ObservationPoint>> SeriesAsync(Window window)
    {
        var type = window.Selection.Type;
        var summed = await WithPooledSkillAsync(window, await SummedAsync(window, SeriesIndex.All));
        var points = await AbsentTypes.FillAsync(window, summed);
        var subject = type ?? AllTypes;
        var spread = Baselines(window, Spread).Where(row => row.Subject == subject);
        var spreadLimits = await LimitsAsync(window, spread);
        var innovationLimits = await LimitsAsync(window, Baselines(window, Innovation).Where(row => row.Subject == subject));
        // SQLite has no median, so the centres are read one by one.
        var centres = await window.BucketsAsync(spread.Select(row => new { row.Time, row.Centre }), row => row.Time);
        return points.ConvertAll(point => WithBaselines(
            point,
            centres[point.Time].Median(row => row.Centre),
            spreadLimits.GetValueOrDefault(point.Time),
            innovationLimits.GetValueOrDefault(point.Time)));
    }

    /// <summary>Each type of a window of one cycle, and after them those that it lacks.</summary>
    public static async Task<List<ObservationPoint>> TypesAsync(Window window)
    {
        var types = await window.ListAsync(
            window.Sums<TypeSumsRow>().OrderBy(row => row.Position).Select(row => new { row.Type, row.Sums }));
        var spreads = (await window.ListAsync(Baselines(window, Spread))).ToDictionary(row => row.Subject);
        var innovations = (await window.ListAsync(Baselines(window, Innovation))).ToDictionary(row => row.Subject);
        var absent = (await AbsentTypes.ExpectedAsync(window)).Except(types.Select(row => row.Type));
        return
        [
            .. from row in types
               let values = new StatisticValues(statistic => statistic.Of(row.Sums))
               let point = new ObservationPoint(window.To, row.Type, 1, row.Sums.Used) { Values = values }
               let spread = spreads.GetValueOrDefault(row.Type)
               let innovation = innovations.GetValueOrDefault(row.Type)
               select WithBaselines(point, spread?.Centre, LimitsOf(spread), LimitsOf(innovation)),
            .. absent.Select(type => new ObservationPoint(window.To, type, 1, 0)),
        ];
    }

    /// <summary>The statistics of each bucket, in time order. There is one query for each index, so that it reads that alone.</summary>
    public static async Task<List<ObservationPoint>> SummedAsync(Window window, IEnumerable<SeriesIndex> indexes)
    {
        var type = window.Selection.Type;
        var points = new SortedDictionary<DateTime, ObservationPoint>();
        foreach (var index in indexes)
        {
            var given = index.Statistics.Where(statistic => type is not null || statistic.Unit == StatisticUnit.None)
                .Select(statistic => statistic.Place).ToHashSet();
            var buckets = type is null
                ? Summed(window, window.Sums<RegionSumsRow>(), index)
                : Summed(window, window.Sums<TypeSumsRow>().Where(row => row.Type == type), index);
            foreach (var bucket in await window.ListAsync(buckets))
            {
                var time = window.BucketOf(bucket.First);
                var known = points.GetValueOrDefault(time);
                var earlier = known?.Values ?? StatisticValues.None;
                points[time] = new ObservationPoint(time, type, bucket.Cycles, (double)bucket.Sums.Used / bucket.Cycles)
                {
                    Values = new(statistic => given.Contains(statistic.Place) ? statistic.Of(bucket.Sums) : earlier[statistic]),
                    SkillSums = given.Contains(StatisticCatalog.SpreadSkill.Place) ? bucket.Sums : known?.SkillSums ?? default,
                };
            }
        }
        return [.. points.Values];
    }

    // The first windows of a series of single cycles reach back before it, so that a cycle has one figure whatever the range.
    private static async Task<List<ObservationPoint>> WithPooledSkillAsync(Window window, List<ObservationPoint> points)
    {
        var before = window.Resolution == Resolution.Cycle ? await window.BeforeAsync(PooledSkill.MostCycles) : null;
        var earlier = before is null ? [] : await SummedAsync(before, SeriesIndex.Pack([StatisticCatalog.SpreadSkill], int.MaxValue));
        var figures = PooledSkill.Along([.. earlier.Concat(points).Select(point => (point.Cycles, point.SkillSums))]);
        return [.. points.Select((point, i) => point with { PooledSpreadSkill = figures[earlier.Count + i] })];
    }

    private static IQueryable<BucketSums> Summed<T>(Window window, IQueryable<T> cycles, SeriesIndex index) where T : SumsRow =>
        window.Buckets(cycles).SelectSums(index.Sums, (rows, sums) => new BucketSums(rows.Min(row => row.Time), rows.Count(), sums));

    private static IQueryable<BaselineRow> Baselines(Window window, string statistic)
    {
        var region = window.Selection.Region;
        return window.Rows<BaselineRow>().Where(row => row.Region == region && row.Statistic == statistic);
    }

    /// <summary>The outermost of each bucket, by its start.</summary>
    private static async Task<Dictionary<DateTime, Limits>> LimitsAsync(Window window, IQueryable<BaselineRow> baselines)
    {
        var buckets = await window.ListAsync(window.Buckets(baselines)
            .Select(rows => new { First = rows.Min(row => row.Time), Low = rows.Min(row => row.Low), High = rows.Max(row => row.High) }));
        return buckets.ToDictionary(bucket => window.BucketOf(bucket.First), bucket => new Limits(bucket.Low, bucket.High));
    }

    private static Limits? LimitsOf(BaselineRow? row) => row is null ? null : new Limits(row.Low, row.High);

    private static ObservationPoint WithBaselines(ObservationPoint point, double? centre, Limits? spread, Limits? innovation) => point with
    {
        SpreadRatioBaseline = centre,
        SpreadRatioLow = spread?.Low,
        SpreadRatioHigh = spread?.High,
        InnovationRatioLow = innovation?.Low,
        InnovationRatioHigh = innovation?.High,
    };

    private sealed record BucketSums(DateTime First, int Cycles, ObservationSums Sums);

    private sealed record Limits(double Low, double High);
}
