using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Detail.Gathering;

/// <summary>One type's sums by level, for each combination of regions in which an observation lies.</summary>
internal sealed class ProfileAccumulator(Groups groups, LevelBins bins)
{
    private readonly List<Profile> profiles = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ObservationBlock block, int start, ReadOnlySpan<DetailSums> observations)
    {
        ReadOnlySpan<VerticalCoordinate> coordinate = block.Coordinate[start..];
        ReadOnlySpan<double> vertical = block.Vertical[start..];
        ReadOnlySpan<double> latitude = block.Latitude[start..];
        ReadOnlySpan<double> longitude = block.Longitude[start..];
        DetailSums[] levels = [];
        var last = -1;
        for (var i = 0; i < observations.Length; i++)
        {
            if (coordinate[i] != bins.Coordinate || bins.Find(vertical[i]) is not (>= 0 and var level))
                continue;
            if (last < 0 || latitude[i] != latitude[last] || longitude[i] != longitude[last])
                levels = LevelsIn(groups.RegionsOf(latitude[i], longitude[i]));
            last = i;
            levels[level].Add(observations[i]);
        }
    }

    /// <summary>A level of the region may come several times.</summary>
    public IEnumerable<LevelSums> PartsOf(int region)
    {
        foreach (var profile in profiles.Where(profile => (profile.Regions >> region & 1) == 1))
        {
            for (var level = 0; level < profile.Levels.Length; level++)
            {
                if (profile.Levels[level].Total > 0)
                    yield return new LevelSums(groups.Regions[region].Name, bins.Coordinate, bins.Levels[level], profile.Levels[level]);
            }
        }
    }

    private DetailSums[] LevelsIn(ulong regions)
    {
        foreach (var profile in profiles)
        {
            if (profile.Regions == regions)
                return profile.Levels;
        }
        profiles.Add(new Profile(regions, new DetailSums[bins.Levels.Length]));
        return profiles[^1].Levels;
    }

    private sealed record Profile(ulong Regions, DetailSums[] Levels);
}
