using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;

namespace EnsMon.Ingest.State;

/// <summary>
/// Tells a broken member from a masked one. A gap is a point where a member has no value and another has.
/// Gaps of fill values are normal in fields such as sea ice, but then most members have some.
/// </summary>
internal sealed class MemberGaps(IReadOnlyList<(int Number, FieldReader Reader)> members)
{
    private readonly long[] gaps = new long[members.Count];
    private readonly bool[] notFinite = new bool[members.Count];
    private readonly bool fillIsNaN = members[0].Reader.FillIsNaN;
    private long covered;

    /// <summary>Somewhere no member has a value, and NaN or infinity stands there in place of a fill value.</summary>
    public bool AllNotFinite { get; private set; }

    /// <summary>
    /// Looks again at the stored numbers where some were missing. It overwrites the buffer of <paramref name="moments"/>.
    /// </summary>
    public void Add(GridBlock slab, PointMoments moments, int[] missing, double[]? mask)
    {
        var empty = 0;
        for (int point = 0, points = missing.Min() > 0 ? slab.Points : 0; point < points; point++)
            empty += moments.Count(point) == 0 ? 1 : 0;
        Interlocked.Add(ref covered, slab.Points - empty);
        if (empty > 0 && !fillIsNaN && !AllNotFinite
            && HasNotFinite(0, slab, moments, point => moments.Count(point) == 0 && mask?[point] is null or 0))
        {
            AllNotFinite = true;
        }
        for (var member = 0; member < members.Count; member++)
        {
            Interlocked.Add(ref gaps[member], missing[member] - empty);
            if (missing[member] > empty && !notFinite[member] && HasNotFinite(member, slab, moments, point => moments.Count(point) > 0))
                notFinite[member] = true;
        }
    }

    public IEnumerable<(MemberFaultKind Kind, int Member)> Faults()
    {
        var gapsAreRare = 2 * gaps.Count(count => count > 0) <= members.Count;
        foreach (var (i, (number, _)) in members.Index())
        {
            if (notFinite[i] && (gapsAreRare || !fillIsNaN))
                yield return (MemberFaultKind.NonFinite, number);
            else if (gapsAreRare && 2 * gaps[i] > covered)
                yield return (MemberFaultKind.Missing, number);
        }
    }

    private bool HasNotFinite(int member, GridBlock slab, PointMoments moments, Func<int, bool> counts)
    {
        var stored = moments.Buffer;
        members[member].Reader.ReadStored(slab, stored);
        for (var point = 0; point < stored.Length; point++)
        {
            if (!double.IsFinite(stored[point]) && counts(point))
                return true;
        }
        return false;
    }
}
