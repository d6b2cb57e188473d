namespace EnsMon.Diagnostics.Statistics;

/// <summary>A value, or null, for each statistic of the catalogue. Two that hold the same values are equal.</summary>
internal sealed record StatisticValues
{
    private static readonly Dictionary<string, int> Places =
        StatisticCatalog.All.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);

    private readonly double?[] values;

    public StatisticValues(Func<Statistic, double?> valueOf) => values = [.. StatisticCatalog.All.Select(valueOf)];

    public static StatisticValues None { get; } = new(_ => null);

    public double? this[Statistic statistic] => values[Places[statistic.Name]];

    public StatisticValues With(Statistic changed, double? value) => new(statistic => statistic == changed ? value : this[statistic]);

    public bool Equals(StatisticValues? other) => other is not null && values.SequenceEqual(other.values);

    public override int GetHashCode() => values.Aggregate(0, HashCode.Combine);
}
