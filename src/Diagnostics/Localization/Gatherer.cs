using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EnsMon.Diagnostics.Localization;

/// <summary>One thread's tools for adding the sites around a point to its sum.</summary>
internal sealed class Gatherer(int members)
{
    // How many sites ahead the rows are asked of memory. They lie scattered, so the processor cannot foresee them.
    private const int Lookahead = 6;

    private readonly List<Neighbour> neighbours = [];
    private readonly List<Contribution> contributions = [];
    private readonly GramBatch batch = new(members), siteBatch = new(members);

    /// <summary>Finds the sites that have a weight at the target.</summary>
    /// <param name="reaches">By the chunk's types.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(SiteChunk chunk, SpatialIndex index, Target target, Reach[] reaches)
    {
        var taper = target.Localizer.Taper;
        index.FindWithin(target.Position, taper.SearchDistance(reaches.Max(reach => reach.Horizontal)), neighbours);
        contributions.Clear();
        var tapers = target.Localizer.Settings.Method == LocalizationMethod.R;
        var sites = chunk.Sites;
        foreach (var (at, distance) in CollectionsMarshal.AsSpan(neighbours))
        {
            var reach = reaches[sites[at].Type];
            var gap = sites[at].Level - target.Level;
            double across = taper.Share(distance, reach.Horizontal), up = double.IsNaN(gap) ? 0 : Math.Abs(gap) / reach.Vertical;
            if (!(across < SpatialIndex.InsideCutoff && up < SpatialIndex.InsideCutoff))
                continue;
            var weight = tapers ? taper.WeightAt(across) * (up == 0 ? 1 : taper.WeightAt(up)) : 1;
            // Rounded, so that sites at the same distance tie.
            contributions.Add(new Contribution(at, weight, Math.Round(1e12 * (across * across + up * up))));
        }
    }

    public void OfferTo(NearestSites nearest, SiteChunk chunk)
    {
        foreach (var (at, _, remoteness) in contributions)
            nearest.Offer(remoteness, chunk.FirstOrdinal + at, chunk.Sites[at].Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(LocalSum sum, SiteChunk chunk, SiteGrams grams)
    {
        if (contributions.Count == 0)
            return;
        var found = CollectionsMarshal.AsSpan(contributions);
        var packed = sum.Packed;
        var sites = chunk.Sites;
        for (var i = 0; i < found.Length; i++)
        {
            if (i + Lookahead < found.Length)
                chunk.Prefetch(sites[found[i + Lookahead].Site]);
            var (at, weight, remoteness) = found[i];
            var (site, ordinal) = (sites[at], chunk.FirstOrdinal + at);
            var count = sum.Nearest?.Admitted(remoteness, ordinal, site.Count) ?? site.Count;
            if (count == 0)
                continue;
            sum.Used += count;
            if (sum.Target.Keep is { } keep && (keep == ordinal || keep == Target.EverySite))
                sum.Kept.Add(new KeptSite(chunk.Positions[at], chunk.Rows(site, count).ToArray()));
            if (count == site.Count && grams.Serves(site))
                PackedGram.AddMultiple(grams.Of(chunk, at, siteBatch), weight, packed);
            else
                batch.Add(chunk.Rows(site, count), weight);
        }
        batch.MoveTo(packed);
    }

    /// <param name="Remoteness">Orders sites by distance, in units of their cut-offs.</param>
    private readonly record struct Contribution(int Site, double Weight, double Remoteness);
}
