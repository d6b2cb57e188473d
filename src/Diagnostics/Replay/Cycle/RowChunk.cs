using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Replay.Cycle;

/// <summary>Used observations as the filter took them in. Each row is the K numbers of S, and then d = R^-1/2 (O−B).</summary>
internal sealed class RowChunk(int members, Domain domain)
{
    private float[] rows = [], x = [], y = [], z = [];
    private Label[] labels = [];
    private (VerticalCoordinate Axis, float[] Values)? levels;

    public int Count { get; private set; }

    public static int BytesPerRow(int members) => sizeof(float) * (members + 5) + Unsafe.SizeOf<Label>();

    public Span<float> Row(int i) => rows.AsSpan(i * (members + 1), members + 1);

    public Place PlaceOf(int i) => new(x[i], y[i], z[i], labels[i].Coordinate, labels[i].Vertical);

    /// <summary>An index into the cycle's types.</summary>
    public int TypeOf(int i) => labels[i].Type;

    /// <summary>The observation's rank in its file.</summary>
    public int OrderOf(int i) => labels[i].Order;

    /// <summary>Each row's level on an axis. The first call for an axis must not run beside another.</summary>
    public float[] LevelsOn(VerticalCoordinate axis)
    {
        if (levels?.Axis != axis)
            levels = (axis, [.. Enumerable.Range(0, Count).Select(i => PlaceOf(i).LevelOn(axis))]);
        return levels.Value.Values;
    }

    public void Clear() => (Count, levels) = (0, null);

    public void Reserve(int capacity)
    {
        if (capacity <= x.Length)
            return;
        Array.Resize(ref rows, capacity * (members + 1));
        Array.Resize(ref x, capacity);
        Array.Resize(ref y, capacity);
        Array.Resize(ref z, capacity);
        Array.Resize(ref labels, capacity);
    }

    /// <summary>Adds a row, in room that was reserved, for the caller to fill.</summary>
    public Span<float> Append(in Place place, int type, int order)
    {
        (x[Count], y[Count], z[Count]) = (place.X, place.Y, place.Z);
        labels[Count] = new Label(type, order, place.Vertical, place.Coordinate);
        return Row(Count++);
    }

    /// <summary>Finds the rows, from <paramref name="first"/> on, that lie within a distance of a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Neighbour> Near(in Place place, double distance, List<Neighbour> found, int first = 0)
    {
        found.Clear();
        var limit = (float)Distances.ToChordSquared(domain, distance);
        Vector<float> atX = new(place.X), atY = new(place.Y), atZ = new(place.Z), limits = new(limit);
        for (var start = first; start < Count; start += Vector<float>.Count)
        {
            var end = Math.Min(Count, start + Vector<float>.Count);
            if (end - start == Vector<float>.Count)
            {
                var alongX = new Vector<float>(x, start) - atX;
                var alongY = new Vector<float>(y, start) - atY;
                var alongZ = new Vector<float>(z, start) - atZ;
                if (!Vector.LessThanOrEqualAny(alongX * alongX + alongY * alongY + alongZ * alongZ, limits))
                    continue;
            }
            for (var i = start; i < end; i++)
            {
                float alongX = x[i] - place.X, alongY = y[i] - place.Y, alongZ = z[i] - place.Z;
                var chordSquared = alongX * alongX + alongY * alongY + alongZ * alongZ;
                if (chordSquared <= limit)
                    found.Add(new Neighbour(i, Distances.OfChordSquared(domain, chordSquared)));
            }
        }
        return CollectionsMarshal.AsSpan(found);
    }

    private readonly record struct Label(int Type, int Order, float Vertical, VerticalCoordinate Coordinate);
}
