using System.Buffers;
using System.Numerics;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Diagnostics.Transform;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>Sorts the observations of one type and ensemble size into cells, and sums those into the reported groups.</summary>
internal sealed class TypeAccumulator(Groups groups)
{
    private const int PieceSize = 4096;

    private readonly Dictionary<CellKey, int> indexOf = [];

    public List<Cell> Cells { get; } = [];

    public void Add(CentredBlock block)
    {
        var order = ArrayPool<int>.Shared.Rent(block.Count);
        var ends = SortByCell(block.Source, order);
        // A large cell is cut into pieces; all but its first go to scratch cells, which are merged in order.
        var pieces = new List<(Cell Owner, Cell Target, Range Range)>();
        for (int cell = 0, first = 0; cell < ends.Length; first = ends[cell++])
        {
            for (var start = first; start < ends[cell]; start += PieceSize)
                pieces.Add((Cells[cell], start == first ? Cells[cell] : new Cell(default), start..Math.Min(ends[cell], start + PieceSize)));
        }
        void AddPiece(int piece) => pieces[piece].Target.Add(block, order.AsSpan(pieces[piece].Range));
        if (block.Count > PieceSize)
            Workers.For(pieces.Count, AddPiece);
        else
            Enumerable.Range(0, pieces.Count).ToList().ForEach(AddPiece);
        foreach (var (owner, target, _) in pieces.Where(piece => piece.Owner != piece.Target))
            owner.Merge(target);
        ArrayPool<int>.Shared.Return(order);
    }

    /// <summary>One report for each region that holds any of <paramref name="cells"/>.</summary>
    public static IEnumerable<TypeReport> Report(string type, IReadOnlyList<Cell> cells, Groups groups)
    {
        for (var region = 0; region < groups.Regions.Count; region++)
        {
            var inRegion = cells.Where(cell => (cell.Key.Regions >> region & 1) == 1).ToList();
            if (inRegion.Count == 0)
                continue;
            yield return new TypeReport(type, groups.CategoryOf(type), groups.Regions[region].Name, Sum(inRegion))
            {
                Layers = [.. inRegion.Where(cell => cell.Key.Layer >= 0).OrderBy(cell => cell.Key.Layer)
                    .GroupBy(cell => groups.Layers[cell.Key.Layer].Name).Select(layer => new LayerSums(layer.Key, Sum(layer)))],
                Channels = [.. inRegion.Where(cell => cell.Key.Channel != ObservationBlock.NoChannel)
                    .GroupBy(cell => cell.Key.Channel).Select(channel => new ChannelSums(channel.Key, Sum(channel))).OrderBy(sums => sums.Channel)],
                Dropped = Dropped(inRegion),
                RankHistogram = SumAlike(inRegion.Where(cell => !cell.IsPassive).Select(cell => cell.Ranks)),
                EffectiveDimension = SumAlike(inRegion.Select(cell => cell.Gram)) is { } gram
                    ? TransformSummary.FromEigenvalues(Kernels.Default.Eigenvalues(gram, inRegion.Max(cell => cell.Members))).EffectiveDimension
                    : null,
            };
        }
    }

    /// <summary>Marks the cells of one type where it, or their channel, is passive.</summary>
    public static void MarkPassive(List<Cell> cells)
    {
        if (!cells.Exists(cell => cell.Sums.Monitored > 0))
            return;
        var isTypePassive = IsPassive(cells);
        foreach (var channel in cells.GroupBy(cell => cell.Key.Channel))
        {
            var isPassive = isTypePassive || IsPassive(channel);
            foreach (var cell in channel)
                cell.IsPassive = isPassive;
        }
    }

    /// <summary>The sums of cells as a part of the filter's own figures.</summary>
    public static ObservationSums SumForTheFilter(IEnumerable<Cell> cells)
    {
        ObservationSums total = default;
        foreach (var cell in cells)
            total += cell.IsPassive ? Passive.WithoutInnovations(cell.Sums) : cell.Sums;
        return total;
    }

    private static ObservationSums Sum(IEnumerable<Cell> cells) => IsPassive(cells)
        ? cells.Aggregate(default(ObservationSums), (total, cell) => total + cell.Sums + cell.MonitoredSums)
        : SumForTheFilter(cells);

    private static bool IsPassive(IEnumerable<Cell> cells) =>
        cells.All(cell => cell.Sums.Used == 0) && cells.Any(cell => cell.Sums.Monitored > 0);

    // Parts from ensembles of different sizes have no sum.
    private static T[]? SumAlike<T>(IEnumerable<T[]?> parts) where T : INumberBase<T>
    {
        T[]? total = null;
        foreach (var part in parts)
        {
            if (total is not null && part is not null && part.Length != total.Length)
                return null;
            total = Totals.Add(total, part);
        }
        return total;
    }

    private static Dictionary<ObservationStatus, long> Dropped(List<Cell> cells)
    {
        var dropped = new Dictionary<ObservationStatus, long>();
        for (var status = ObservationStatus.Monitored; status <= ObservationStatus.NotSelected; status++)
        {
            if (cells.Sum(cell => cell.StatusCounts[(int)status]) is > 0 and var count)
                dropped[status] = count;
        }
        return dropped;
    }

    /// <summary>A counting sort. Returns where each cell's observations end in <paramref name="order"/>.</summary>
    private int[] SortByCell(ObservationBlock block, Span<int> order)
    {
        var cellOf = ArrayPool<int>.Shared.Rent(block.Count);
        FindCells(block, cellOf);
        var next = new int[Cells.Count];
        for (var i = 0; i < block.Count; i++)
            next[cellOf[i]]++;
        for (int cell = 0, start = 0; cell < next.Length; cell++)
            (next[cell], start) = (start, start + next[cell]);
        for (var i = 0; i < block.Count; i++)
            order[next[cellOf[i]]++] = i;
        ArrayPool<int>.Shared.Return(cellOf);
        return next;
    }

    private void FindCells(ObservationBlock block, Span<int> cellOf)
    {
        ReadOnlySpan<double> latitude = block.Latitude, longitude = block.Longitude, vertical = block.Vertical;
        ReadOnlySpan<VerticalCoordinate> coordinate = block.Coordinate;
        ReadOnlySpan<int> channel = block.Channel;
        ulong regions = 0;
        var cell = -1;
        for (var i = 0; i < block.Count; i++)
        {
            if (i == 0 || latitude[i] != latitude[i - 1] || longitude[i] != longitude[i - 1])
                regions = groups.RegionsOf(latitude[i], longitude[i]);
            var key = new CellKey(regions, groups.LayerOf(coordinate[i], vertical[i]), channel[i]);
            // Channels come in the same order at each site, so the next cell is usually the right one.
            if ((++cell == Cells.Count || Cells[cell].Key != key) && !indexOf.TryGetValue(key, out cell))
            {
                indexOf[key] = cell = Cells.Count;
                Cells.Add(new Cell(key));
            }
            cellOf[i] = cell;
        }
    }
}
