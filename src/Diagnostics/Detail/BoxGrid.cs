using System.Numerics;
using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Detail;

/// <summary>
/// Boxes of equal degrees, counted from 0 at the South Pole and at 0° E. A box holds its southern and western edges.
/// A ring is laid along the equator: it has only row 0, and its length is 360°.
/// </summary>
/// <param name="Rows">The boxes from pole to pole. One grid nests in another whose rows divide its own.</param>
internal readonly record struct BoxGrid(Domain Domain, int Rows)
{
    internal int Columns => 2 * Rows;

    /// <summary>The side of a box.</summary>
    internal double Degrees => 180.0 / Rows;

    /// <summary>The same in the unit of positions: degrees, or a share of the ring.</summary>
    internal double Size => Domain == Domain.Periodic ? 1.0 / Columns : Degrees;

    /// <summary>The finest grid in which both nest.</summary>
    public BoxGrid SharedWith(BoxGrid other) => this with { Rows = (int)BigInteger.GreatestCommonDivisor(Rows, other.Rows) };

    /// <summary>The next grid in which this one nests: its rows over their least prime factor.</summary>
    public BoxGrid Coarser()
    {
        var factor = 2;
        while (factor < Rows && Rows % factor != 0)
            factor++;
        return this with { Rows = Math.Max(1, Rows / factor) };
    }

    /// <summary>False for a position that is missing or not on the globe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLocate(double latitude, double longitude, out int row, out int column)
    {
        const double FurthestLongitude = 720;
        var isRing = Domain == Domain.Periodic;
        row = isRing ? 0 : Math.Min(Rows - 1, (int)((latitude + 90) * Rows / 180));
        var unwrapped = (int)Math.Floor(isRing ? longitude * Columns : longitude * Rows / 180);
        column = (uint)unwrapped < (uint)Columns ? unwrapped : (unwrapped % Columns + Columns) % Columns;
        return Math.Abs(longitude) <= FurthestLongitude && (isRing || Math.Abs(latitude) <= 90);
    }

    /// <summary>Of a box's centre; null on a ring.</summary>
    public double? Latitude(int row) => Domain == Domain.Periodic ? null : (row + 0.5) * 180 / Rows - 90;

    /// <summary>Of a box's centre, from −180 to 180; on a ring, its position from 0 to 1.</summary>
    public double Longitude(int column) => Domain == Domain.Periodic
        ? (column + 0.5) / Columns
        : ((column < Rows ? column : column - Columns) + 0.5) * 180 / Rows;

    /// <summary>The shortest run of columns that holds all of <paramref name="columns"/>. It may pass the last, and go on at 0.</summary>
    public (int First, int Count) Span(IEnumerable<int> columns)
    {
        int[] sorted = [.. columns];
        if (sorted.Length == 0)
            return (0, 0);
        Array.Sort(sorted);
        var first = sorted[0];
        var widestGap = sorted[0] + Columns - sorted[^1];
        for (var i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] - sorted[i - 1] <= widestGap)
                continue;
            widestGap = sorted[i] - sorted[i - 1];
            first = sorted[i];
        }
        return (first, Columns - widestGap + 1);
    }
}
