using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Detail.Gathering;

/// <summary>Takes a cycle's blocks one at a time, and gives its <see cref="CycleDetail"/>.</summary>
internal sealed class DetailAccumulator(Groups groups, DetailSettings settings)
{
    private readonly SortedDictionary<string, TypeDetailAccumulator> types = new(StringComparer.Ordinal);

    private readonly LevelBins[] bins =
    [
        new(VerticalCoordinate.Pressure, settings.PressureLevels),
        new(VerticalCoordinate.Height, settings.HeightLevels),
        new(VerticalCoordinate.Depth, settings.DepthLevels),
    ];

    public void Add(CentredBlock block)
    {
        if (!settings.Enabled)
            return;
        var source = block.Source;
        if (!types.TryGetValue(source.Type, out var type))
            types[source.Type] = type = new(groups, bins, new MapAccumulator<DetailSums>(source.Domain, settings.BoxDegrees));
        type.Add(block);
    }

    /// <summary>Null where the settings turn the detail off.</summary>
    public CycleDetail? Report()
    {
        if (!settings.Enabled)
            return null;
        var mostStations = StationsForEachType();
        return new CycleDetail { Types = [.. types.Select(type => type.Value.Report(type.Key, mostStations))] };
    }

    // The types share the limit equally, and what a small type leaves goes to the others.
    private int StationsForEachType()
    {
        int[] counts = [.. types.Values.Select(type => type.Stations.Count)];
        Array.Sort(counts);
        var left = settings.Stations;
        for (var i = 0; i < counts.Length; i++)
        {
            var share = left / (counts.Length - i);
            if (counts[i] > share)
                return share;
            left -= counts[i];
        }
        return settings.Stations;
    }
}
