using EnsMon.Diagnostics.Comparing.Intervals;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Comparing.Judging;

/// <summary>All the rows of a comparison.</summary>
/// <param name="AreAllSame">No row differs by more than rounding.</param>
internal sealed record Scorecard(List<ComparisonRow> Rows, bool AreAllSame)
{
    /// <summary>With fewer, nothing is firm.</summary>
    public const int FewestCycles = 4;

    // The chance of any firm outcome of a statistic between runs that are alike. Its cells share it (Bonferroni).
    private const double ChanceAmongTypes = 0.01;
    private const double ChanceAmongLevelsAndChannels = 0.005;

    public static Scorecard Of(CyclePool pool, SamplingErrors errors)
    {
        var groups = pool.Groups.OrderBy(entry => entry.Group.Type, StringComparer.Ordinal)
            .ThenBy(entry => PlaceOf(entry.Group.Region)).ThenBy(entry => entry.Group.Region, StringComparer.Ordinal)
            .ThenBy(entry => entry.Group.Channel).ThenBy(entry => entry.Group.Coordinate)
            .ThenBy(entry => entry.Group.Coordinate == VerticalCoordinate.Pressure ? -entry.Group.Level : entry.Group.Level).ToList();
        var byGroup = new List<TestedRow>[groups.Count];
        Workers.For(groups.Count, index =>
        {
            var maker = new RowMaker(groups[index].Group, groups[index].Batches, errors);
            byGroup[index] = [.. ComparedStatistic.All.Select(maker.Make).OfType<TestedRow>()];
        });
        var tested = byGroup.SelectMany(rows => rows).ToList();
        var cells = tested.CountBy(one => FamilyOf(one.Row)).ToDictionary();
        return new Scorecard(tested.ConvertAll(one => WithFirmness(one, cells[FamilyOf(one.Row)])), tested.TrueForAll(one => one.IsSame));
    }

    public static bool IsWholeType(ComparisonRow row) => row is { Level: null, Channel: null };

    private static (string, bool) FamilyOf(ComparisonRow row) => (row.Statistic, IsWholeType(row));

    private static ComparisonRow WithFirmness(TestedRow tested, int cells)
    {
        var allowed = (IsWholeType(tested.Row) ? ChanceAmongTypes : ChanceAmongLevelsAndChannels) / cells;
        return tested.Chance < allowed && tested.Row.Cycles >= FewestCycles ? tested.Row with { Firm = true } : tested.Row;
    }

    /// <summary>The usual regions come first, in their usual order.</summary>
    public static int PlaceOf(string region) => Region.Defaults.TakeWhile(usual => usual.Name != region).Count();
}
