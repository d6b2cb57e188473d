using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Detail.Gathering;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Comparing.Pairing;

/// <summary>The observations of one type that share their regions, level and channel.</summary>
/// <param name="Regions">Bit i stands for region i.</param>
/// <param name="Level">The nearest standard level, if there is one.</param>
internal readonly record struct PairingCell(string Type, ulong Regions, VerticalCoordinate Coordinate, double? Level, int Channel);

/// <summary>Numbers the cells of one cycle, for both runs.</summary>
internal sealed class CellTable(Groups groups, DetailSettings detail)
{
    private readonly Dictionary<string, Dictionary<(ulong, VerticalCoordinate, int, int), int>> byType = [];

    private readonly LevelBins[] bins =
    [
        new(VerticalCoordinate.Pressure, detail.PressureLevels),
        new(VerticalCoordinate.Height, detail.HeightLevels),
        new(VerticalCoordinate.Depth, detail.DepthLevels),
    ];

    public List<PairingCell> Cells { get; } = [];

    /// <summary>The cell of each of the block's observations.</summary>
    public int[] CellsOf(ObservationBlock block)
    {
        if (!byType.TryGetValue(block.Type, out var known))
            byType[block.Type] = known = [];
        ReadOnlySpan<double> latitude = block.Latitude;
        ReadOnlySpan<double> longitude = block.Longitude;
        var cells = new int[block.Count];
        ulong regions = 0;
        for (var i = 0; i < cells.Length; i++)
        {
            if (i == 0 || latitude[i] != latitude[i - 1] || longitude[i] != longitude[i - 1])
                regions = groups.RegionsOf(latitude[i], longitude[i]);
            var coordinate = block.Coordinate[i];
            var levels = BinsOf(coordinate);
            var level = levels?.Find(block.Vertical[i]) ?? -1;
            var key = (regions, coordinate, level, block.Channel[i]);
            if (known.TryGetValue(key, out cells[i]))
                continue;
            known[key] = cells[i] = Cells.Count;
            Cells.Add(new PairingCell(block.Type, regions, coordinate, level < 0 ? null : levels!.Levels[level], block.Channel[i]));
        }
        return cells;
    }

    /// <summary>Those that the cell is a part of.</summary>
    public IEnumerable<ComparedGroup> GroupsOf(PairingCell cell)
    {
        foreach (var region in groups.Regions.Where((_, index) => (cell.Regions >> index & 1) == 1))
        {
            var whole = new ComparedGroup(cell.Type, region.Name);
            yield return whole;
            if (cell.Level is not null)
                yield return whole with { Coordinate = cell.Coordinate, Level = cell.Level };
            if (cell.Channel != ObservationBlock.NoChannel)
                yield return whole with { Channel = cell.Channel };
        }
    }

    private LevelBins? BinsOf(VerticalCoordinate coordinate)
    {
        foreach (var ofCoordinate in bins)
        {
            if (ofCoordinate.Coordinate == coordinate)
                return ofCoordinate;
        }
        return null;
    }
}
