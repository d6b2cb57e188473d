using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Detail.Gathering;

/// <summary>One type's sums by station. Should the stations be too many to hold, the better half is pooled.</summary>
internal sealed class StationAccumulator(int capacity = 200_000)
{
    private readonly Dictionary<string, Tally> tallies = [];
    private StationSums others;

    /// <summary>The stations with a report that can be judged.</summary>
    public int Count => tallies.Values.Count(tally => tally.Sums.Count > 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CentredBlock block)
    {
        if (block.Source.Stations is not { } names)
            return;
        var source = block.Source;
        Tally? tally = null;
        for (var i = 0; i < block.Count; i++)
        {
            if (names[i] is not { } name)
                continue;
            if (tally?.Name != name && !tallies.TryGetValue(name, out tally))
                tally = Begin(name, source.Latitude[i], source.Longitude[i]);
            tally!.Add(source.Status[i], source.Value[i] - block.PriorMean[i], source.Error[i], block.PriorVariance[i]);
        }
    }

    /// <summary>Null where no report named a station.</summary>
    public StationList? Report(int most)
    {
        if (tallies.Count == 0)
            return null;
        var worst = KeepWorst(Math.Min(most, Count));
        var abridged = others.Count > 0 ? 1 : 0;
        return new StationList([.. worst.Select(tally => tally.ToStation() with { AbridgedCycles = abridged })])
        {
            Others = others,
            AbridgedCycles = abridged,
        };
    }

    private Tally Begin(string name, double latitude, double longitude)
    {
        if (tallies.Count >= capacity)
            KeepWorst(capacity / 2);
        return tallies[name] = new Tally(name, latitude, longitude);
    }

    private List<Tally> KeepWorst(int count)
    {
        var ranked = tallies.Values.OrderByDescending(tally => tally.Sums.Count > 0 ? tally.Sums.Score() : double.NegativeInfinity)
            .ThenBy(tally => tally.Name, StringComparer.Ordinal).ToList();
        foreach (var tally in ranked.Skip(count))
        {
            others += tally.Sums;
            tallies.Remove(tally.Name);
        }
        return ranked[..count];
    }

    private sealed class Tally(string name, double latitude, double longitude)
    {
        private StationSums sums;

        public string Name => name;

        public StationSums Sums => sums;

        public void Add(ObservationStatus status, double omb, double error, double variance)
        {
            sums.Total++;
            sums.Used += status == ObservationStatus.Used ? 1 : 0;
            if (status is not (ObservationStatus.Used or ObservationStatus.Outlier) || double.IsNaN(omb + error))
                return;
            var expected = Math.Sqrt(error * error + (double.IsNaN(variance) ? 0 : variance));
            var z = Math.Clamp(omb / expected, -StationSums.LargestZ, StationSums.LargestZ);
            sums.Count++;
            sums.Omb += omb;
            sums.OmbSquared += omb * omb;
            sums.ErrorVariance += error * error;
            sums.Z += z;
            sums.ZSquared += z * z;
        }

        public Station ToStation() => new(
            name,
            double.IsFinite(latitude) ? latitude : null,
            double.IsFinite(longitude) ? Math.IEEERemainder(longitude, 360) : null,
            sums);
    }
}
