using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Localization;

/// <summary>Adjacent used observations of one type that share a place, and so a weight: a sounder's channels, say.</summary>
/// <param name="Type">An index into the chunk's types.</param>
/// <param name="Regions">As <see cref="Groups.RegionsOf"/> gives them.</param>
/// <param name="Level">On the axis of <see cref="Levels"/>; NaN where there is none, or no vertical localization.</param>
internal record struct Site(int FirstRow, int Count, int Type, ulong Regions, double Level);

/// <summary>The rows of S of as many consecutive blocks as fit in memory, by site.</summary>
internal sealed class SiteChunk(LocalSettings settings, Groups groups, int members)
{
    private const int SmallCapacity = 1 << 18;

    private readonly int capacity = settings.MemoryMb * ((1 << 20) / 4 / sizeof(double));
    private readonly bool hasLevels = settings.VerticalCutoffs.Any();
    private readonly List<Site> sites = [];
    private readonly List<Position> positions = [];
    private double[] rows = [];
    private int rowCount;

    public List<string> Types { get; } = [];

    public ReadOnlySpan<Site> Sites => CollectionsMarshal.AsSpan(sites);

    public ReadOnlySpan<Position> Positions => CollectionsMarshal.AsSpan(positions);

    /// <summary>How many of the cycle's sites come before this chunk.</summary>
    public long FirstOrdinal { get; private set; }

    public ReadOnlySpan<double> Rows(in Site site, int count) => rows.AsSpan(site.FirstRow * members, count * members);

    /// <summary>Asks for a site's first row to be brought into the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(in Site site)
    {
        // A prefetch cannot fault, so the array need not be pinned.
        var row = (double*)Unsafe.AsPointer(ref rows[site.FirstRow * members]);
        for (var i = 0; Sse.IsSupported && i < members; i += 8)
            Sse.Prefetch0(row + i);
    }

    // A site's place and its entry in the index take about as much as 16 numbers.
    public bool HasRoomFor(CentredBlock block) => rowCount == 0 || ((long)rowCount + block.Count) * Math.Max(members, 16) <= capacity;

    /// <summary>Empties the chunk for the sites from <paramref name="firstOrdinal"/> on.</summary>
    public void Restart(long firstOrdinal)
    {
        (FirstOrdinal, rowCount) = (firstOrdinal, 0);
        sites.Clear();
        positions.Clear();
        Types.Clear();
    }

    /// <summary>Returns how many used observations were left out for want of a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Append(CentredBlock block)
    {
        var source = block.Source;
        Reserve((rowCount + block.Count) * members);
        if (!Types.Contains(source.Type))
            Types.Add(source.Type);
        int type = Types.IndexOf(source.Type), unplaced = 0;
        var onRing = source.Domain == Domain.Periodic;
        ReadOnlySpan<double> latitudes = source.Latitude, longitudes = source.Longitude;
        ReadOnlySpan<ObservationStatus> status = source.Status;
        double lastLatitude = double.NaN, lastLongitude = double.NaN, lastLevel = double.NaN;
        for (var i = 0; i < status.Length; i++)
        {
            if (status[i] != ObservationStatus.Used)
                continue;
            double latitude = onRing ? 0 : latitudes[i], longitude = onRing ? 360 * longitudes[i] : longitudes[i];
            if (!KnownPosition.Is(latitude, longitude))
            {
                unplaced++;
                continue;
            }
            var level = hasLevels ? Levels.OnAxis(settings.VerticalCoordinate, source.Coordinate[i], source.Vertical[i]) : double.NaN;
            if (latitude != lastLatitude || longitude != lastLongitude || !level.Equals(lastLevel))
            {
                sites.Add(new Site(rowCount, 0, type, groups.RegionsOf(latitudes[i], longitudes[i]), level));
                positions.Add(Position.OnSphere(latitude, longitude));
                (lastLatitude, lastLongitude, lastLevel) = (latitude, longitude, level);
            }
            CollectionsMarshal.AsSpan(sites)[^1].Count++;
            block.WhitenedRow(i).CopyTo(rows.AsSpan(rowCount++ * members));
        }
        return unplaced;
    }

    // Past a small size it takes the whole capacity at once: pages cost nothing until they are written.
    private void Reserve(int needed)
    {
        if (needed <= rows.Length)
            return;
        var larger = GC.AllocateUninitializedArray<double>(needed > SmallCapacity ? Math.Max(needed, capacity) : 2 * needed);
        rows.AsSpan(0, rowCount * members).CopyTo(larger);
        rows = larger;
    }
}
