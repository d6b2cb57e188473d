using System.Numerics;
using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Detail.Gathering;

/// <summary>
/// Finds a map's boxes in one pass. It starts on a fine grid, and moves to a coarser one whenever the boxes are too many.
/// The grid that it ends on depends on the positions alone, and not on their order.
/// </summary>
/// <param name="degrees">A fixed size, which is given up only to bound the memory.</param>
internal sealed class MapAccumulator<T>(Domain domain, double? degrees) where T : struct, IAdditionOperators<T, T, T>
{
    // 30°/2¹⁰, or about 3 km.
    private const int FinestRows = 6 << 10;

    // Both admit a global map of 15°.
    private const int MostBoxes = 300;
    private const int MostAcross = 24;

    private const int MostOnRing = 48;
    private const int MostOfFixedSize = 65_000;

    private readonly Dictionary<int, int> slotOf = [];
    private readonly int mostBoxes = degrees is null ? MostBoxes : MostOfFixedSize;
    private BoxGrid grid = new(domain, degrees is { } size ? (int)Math.Round(180 / size) : FinestRows);
    private T[] sums = new T[16];

    public Domain Domain => domain;

    /// <summary>The box of a position, or −1 for one that is missing. It is valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotAt(double latitude, double longitude)
    {
        if (!grid.TryLocate(latitude, longitude, out var row, out var column))
            return -1;
        return slotOf.TryGetValue(row * grid.Columns + column, out var slot) ? slot : NewSlotAt(latitude, longitude);
    }

    public ref T this[int slot] => ref sums[slot];

    /// <summary>Null where nothing had a position.</summary>
    public BoxMap<T>? Report()
    {
        if (slotOf.Count == 0)
            return null;
        while (slotOf.Count > mostBoxes || (degrees is null && IsTooWide()))
            Coarsen();
        var boxes = new List<Box<T>>();
        foreach (var (place, slot) in slotOf)
            boxes.Add(new Box<T>(place / grid.Columns, place % grid.Columns, sums[slot]));
        return BoxMap.Collect(grid, boxes);
    }

    private int NewSlotAt(double latitude, double longitude)
    {
        while (slotOf.Count > mostBoxes)
            Coarsen();
        grid.TryLocate(latitude, longitude, out var row, out var column);
        return SlotOf(row, column);
    }

    private int SlotOf(int row, int column)
    {
        var place = row * grid.Columns + column;
        if (slotOf.TryGetValue(place, out var slot))
            return slot;
        if (slotOf.Count == sums.Length)
            Array.Resize(ref sums, 2 * sums.Length);
        slotOf.Add(place, slotOf.Count);
        return slotOf.Count - 1;
    }

    // A few scattered stations would else get boxes too small to see.
    private bool IsTooWide()
    {
        int[] places = [.. slotOf.Keys];
        var rows = places.Max() / grid.Columns - places.Min() / grid.Columns + 1;
        var columns = grid.Span(Array.ConvertAll(places, place => place % grid.Columns)).Count;
        return Math.Max(rows, columns) > (domain == Domain.Periodic ? MostOnRing : MostAcross);
    }

    private void Coarsen()
    {
        var fine = grid;
        var fineSums = sums;
        var fineSlots = new Dictionary<int, int>(slotOf);
        grid = fine.Coarser();
        sums = new T[sums.Length];
        slotOf.Clear();
        var factor = fine.Rows / grid.Rows;
        foreach (var (place, fineSlot) in fineSlots)
        {
            var slot = SlotOf(place / fine.Columns / factor, place % fine.Columns / factor);
            sums[slot] += fineSums[fineSlot];
        }
    }
}
