namespace EnsMon.Diagnostics.Statistics;

/// <summary>A value, or null, for each statistic of the catalogue. Two that hold the same values are equal.</summary>
internal sealed record StatisticValues
{
    private readonly double?[] values = new double?[StatisticCatalog.All.Count];

    public StatisticValues(Func<Statistic, double?> valueOf)
    {
        foreach (var statistic in StatisticCatalog.All)
            values[statistic.Place] = valueOf(statistic);
    }

    public static StatisticValues None { get; } = new(_ => null);

    public double? this[Statistic statistic] => values[statistic.Place];

    public StatisticValues With(Statistic changed, double? value) => new(statistic => statistic == changed ? value : this[statistic]);

    public bool Equals(StatisticValues? other) => other is not null && values.SequenceEqual(other.values);

    public override int GetHashCode() => values.Aggregate(0, HashCode.Combine);
}
