using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Reports;

/// <summary>One observation type in one region.</summary>
/// <param name="Category">The configured category, else the type itself.</param>
public sealed record TypeReport(string Type, string Category, string Region, ObservationSums Sums)
{
    public IReadOnlyList<LayerSums> Layers { get; init; } = [];

    public IReadOnlyList<ChannelSums> Channels { get; init; } = [];

    /// <summary>The observations that were not used, by reason.</summary>
    public IReadOnlyDictionary<ObservationStatus, long> Dropped { get; init; } = new Dictionary<ObservationStatus, long>();

    /// <summary>K + 1 counts of the observation's rank among the prior members, each perturbed by the observation error.</summary>
    public IReadOnlyList<long>? RankHistogram { get; init; }

    /// <summary>(Σ√γ)²/Σγ of this group's own Gram matrix.</summary>
    public double? EffectiveDimension { get; init; }

    /// <summary>The <c>local</c> estimator, from a sample of the observations.</summary>
    public double? LocalDfs { get; init; }

    public double? LocalDfsStandardError { get; init; }

    /// <summary>Without the innovations of what is <see cref="Passive"/>, by which the filter is not to be judged.</summary>
    internal TypeReport ForTheFilter() => Sums.Monitored == 0 ? this : this with
    {
        Sums = Passive.ForTheFilter(Sums),
        Layers = [.. Layers.Select(layer => layer with { Sums = Passive.ForTheFilter(layer.Sums) })],
        Channels = [.. Channels.Select(channel => channel with { Sums = Passive.ForTheFilter(channel.Sums) })],
    };
}

public sealed record LayerSums(string Layer, ObservationSums Sums);

public sealed record ChannelSums(int Channel, ObservationSums Sums);
