using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Tuning.Figures;

namespace EnsMon.Worker.Figures;

/// <param name="Level">In Pa or metres.</param>
internal sealed record ProfileLevel(double Level, DetailFigures Figures, Ranged OmbBias, Ranged OmbRms);

internal sealed record Profile(string Type, string Region, VerticalCoordinate Coordinate, IReadOnlyList<ProfileLevel> Levels)
{
    public long Used => Levels.Sum(level => level.Figures.Used);
}

/// <summary>The departures of each type by level over a range of cycles, with the intervals of O−B.</summary>
internal sealed class ProfilePool(IReadOnlyCollection<string> regions)
{
    private readonly CycleRuns<(string Type, string Region, VerticalCoordinate Coordinate, double Level), DetailSums> runs = new();

    /// <summary>Every region that has levels, asked for or not.</summary>
    public HashSet<string> Regions { get; } = [];

    public void Add(CycleReport report)
    {
        var types = report.Detail?.Types ?? [];
        Regions.UnionWith(types.SelectMany(type => type.Levels).Select(level => level.Region));
        runs.Add(
            from type in types
            from level in type.Levels
            where regions.Contains(level.Region) && level.Sums.OmbCount > 0
            select KeyValuePair.Create((type.Type, level.Region, level.Coordinate, level.Level), level.Sums));
    }

    public List<Profile> Profiles() =>
    [
        .. from key in runs.Keys
           orderby key.Level
           group LevelOf(key.Level, runs.Of(key)) by (key.Type, key.Region, key.Coordinate) into levels
           select new Profile(levels.Key.Type, levels.Key.Region, levels.Key.Coordinate, [.. levels]),
    ];

    private static ProfileLevel LevelOf(double level, List<DetailSums> cycles)
    {
        var bias = PooledRatio.Of(cycles.Select(sums => (sums.Omb, (double)sums.OmbCount)))!;
        var square = PooledRatio.Of(cycles.Select(sums => (sums.OmbSquared, (double)sums.OmbCount)))!;
        return new ProfileLevel(level, new DetailFigures(DetailSums.Sum(cycles)), bias, square.Root() ?? square);
    }
}
