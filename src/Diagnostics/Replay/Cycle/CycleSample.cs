using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Replay.Cycle;

/// <summary>Draws the sites of a replay, and a sketch of the network, while the blocks go by.</summary>
/// <param name="keeps">Picks the places that may be sites; null takes all.</param>
internal sealed class CycleSample(int sites, int seed, Func<Place, bool>? keeps)
{
    private const int SketchSize = 512;

    private readonly Random random = new(seed);
    private readonly SortedDictionary<string, Reservoir<ReplaySite>> byType = new(StringComparer.Ordinal);
    private readonly Reservoir<Place> sketch = new(SketchSize, new Random(seed + 1));

    /// <summary>The places of a random sample of all rows.</summary>
    public IReadOnlyList<Place> Sketch => sketch.Items;

    /// <summary>How many used observations have a position and a posterior mean.</summary>
    public long WithPosterior { get; private set; }

    /// <summary>The types that have sites, the most numerous first.</summary>
    public IEnumerable<string> Types =>
        byType.Where(type => type.Value.Population > 0).OrderByDescending(type => type.Value.Population).Select(type => type.Key);

    /// <summary>The types take turns, so that a small one is seen and a large one does not decide alone.</summary>
    public List<ReplaySite> Sites() =>
        [.. Types.SelectMany(type => byType[type].Items.Index()).OrderBy(site => site.Index).Select(site => site.Item).Take(sites)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CentredBlock block)
    {
        var source = block.Source;
        if (!byType.TryGetValue(source.Type, out var ofType))
            byType[source.Type] = ofType = new Reservoir<ReplaySite>(sites, random);
        for (var i = 0; i < block.Count; i++)
        {
            if (source.Status[i] != ObservationStatus.Used || !Place.IsKnown(source, i))
                continue;
            if (sketch.Draws(out var slot))
                sketch.Put(slot, Place.Of(source, i));
            if (double.IsNaN(block.PosteriorMean[i]) || keeps?.Invoke(Place.Of(source, i)) == false)
                continue;
            WithPosterior++;
            if (block.PriorVariance[i] > 0 && ofType.Draws(out slot))
                ofType.Put(slot, ReplaySite.Of(block, i));
        }
    }
}
