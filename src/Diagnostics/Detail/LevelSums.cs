using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Detail;

/// <summary>One point of a profile: a region's observations that lie nearest to a standard level.</summary>
/// <param name="Level">In Pa or metres.</param>
internal sealed record LevelSums(string Region, VerticalCoordinate Coordinate, double Level, DetailSums Sums)
{
    /// <summary>Regions keep the order in which they first come. Levels run away from the surface.</summary>
    public static IReadOnlyList<LevelSums> Merge(IEnumerable<LevelSums> parts) =>
    [
        .. parts.GroupBy(part => part.Region).SelectMany(region => region
            .GroupBy(part => (part.Coordinate, part.Level))
            .Select(level => level.First() with { Sums = DetailSums.Sum(level.Select(part => part.Sums)) })
            .OrderBy(level => level.Coordinate)
            .ThenBy(level => level.Coordinate == VerticalCoordinate.Pressure ? -level.Level : level.Level)),
    ];
}
