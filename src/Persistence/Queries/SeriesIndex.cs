using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Persistence.Queries;

/// <summary>
/// Some statistics, and the sums that they read. PostgreSQL has an index that holds just these, which spares a type's history a page
/// of the table for each cycle. An index has at most 32 columns, so statistics that do not fit start another.
/// </summary>
internal sealed record SeriesIndex(IReadOnlyList<Statistic> Statistics, IReadOnlyList<string> Sums)
{
    // Of the 32, four are the key, and one is the effective dimension, which a dashboard plots.
    private const int MaxSums = 27;

    public static IReadOnlyList<SeriesIndex> All { get; } = Pack(StatisticCatalog.All, MaxSums);

    /// <summary>Fills the indexes in order, so that a new statistic changes only the last.</summary>
    public static List<SeriesIndex> Pack(IEnumerable<Statistic> statistics, int maxSums)
    {
        var empty = new SeriesIndex([], [nameof(ObservationSums.Used)]);
        List<SeriesIndex> indexes = [empty];
        foreach (var statistic in statistics)
        {
            var extended = indexes[^1].With(statistic);
            if (extended.Sums.Count <= maxSums)
                indexes[^1] = extended;
            else
                indexes.Add(empty.With(statistic));
        }
        return indexes;
    }

    private SeriesIndex With(Statistic statistic) => new([.. Statistics, statistic], [.. Sums.Union(statistic.Formula.Sums)]);
}
