using System.Runtime.CompilerServices;

namespace EnsMon.Diagnostics.Comparing.Pairing;

/// <summary>What two rows may have to agree in.</summary>
internal enum Trait
{
    Family,
    Latitude,
    Longitude,
    Vertical,
    Time,
    ExactValue,

    /// <summary>The value, rounded to single precision.</summary>
    SingleValue,

    /// <summary>The value, to a few roundings of single precision.</summary>
    NearValue,
}

internal delegate void ClusterAction(Span<int> cluster);

/// <summary>
/// Splits rows into clusters that agree in some traits. It sorts by each trait and cuts at every gap above the tolerance.
/// Unlike rounding to a grid, that never parts two rows that are close, and it does not depend on the order of the rows.
/// </summary>
internal sealed class Clusters(ArraySegment<ObservationRow> rows, Families families)
{
    /// <summary>About 10 m. Single precision rounds a longitude by a sixth of this.</summary>
    public const double PlaceTolerance = 1e-4;

    private const double VerticalTolerance = 1e-5;
    private const double ValueTolerance = 3e-7;

    // Below every number, so that rows which lack a trait agree in it.
    private const double Absent = double.MinValue;

    private readonly double[] keys = new double[rows.Count];
    private readonly int[] order = [.. Enumerable.Range(0, rows.Count)];

    /// <summary>Visits each cluster that has rows of both runs. A visit may split its cluster further.</summary>
    public void Split(Trait[] traits, ClusterAction visit) => Split(order, traits, visit);

    /// <param name="cluster">All or a part of one that is being visited.</param>
    public void Split(Span<int> cluster, Trait[] traits, ClusterAction visit) => Split(cluster, traits, 0, traits.Length, visit);

    // A cut by one trait can open gaps in the others, so the traits go round until none of them cuts.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(Span<int> cluster, Trait[] traits, int next, int untried, ClusterAction visit)
    {
        if (!HasBothRuns(cluster))
            return;
        _ = order.AsSpan().Overlaps(cluster, out var offset);
        var sorted = keys.AsSpan(offset, cluster.Length);
        for (; untried > 0; untried--)
        {
            var trait = traits[next];
            next = (next + 1) % traits.Length;
            for (var i = 0; i < cluster.Length; i++)
                sorted[i] = Key(rows[cluster[i]], trait);
            sorted.Sort(cluster);
            var end = EndOfRun(sorted, 0, trait);
            if (end == cluster.Length)
                continue;
            for (var start = 0; start < cluster.Length; start = end)
            {
                end = EndOfRun(sorted, start, trait);
                Split(cluster[start..end], traits, next, traits.Length - 1, visit);
            }
            return;
        }
        visit(cluster);
    }

    private bool HasBothRuns(Span<int> cluster)
    {
        foreach (var row in cluster)
        {
            if (rows[row].IsOfExperiment != rows[cluster[0]].IsOfExperiment)
                return true;
        }
        return false;
    }

    private static int EndOfRun(Span<double> sorted, int start, Trait trait)
    {
        var end = start + 1;
        while (end < sorted.Length && sorted[end] - sorted[end - 1] <= Tolerance(trait, sorted[end]))
            end++;
        return end;
    }

    private static double Tolerance(Trait trait, double key) => trait switch
    {
        Trait.Latitude or Trait.Longitude => PlaceTolerance,
        Trait.Vertical => VerticalTolerance * Math.Abs(key),
        Trait.NearValue => ValueTolerance * Math.Abs(key),
        _ => 0,
    };

    private double Key(in ObservationRow row, Trait trait)
    {
        var key = trait switch
        {
            Trait.Family => families.Of(row),
            Trait.Latitude => row.Latitude,
            Trait.Longitude => row.Longitude,
            Trait.Vertical => row.Vertical,
            Trait.Time => row.Time,
            Trait.SingleValue => (float)row.Value,
            _ => row.Value,
        };
        return double.IsFinite(key) ? key : Absent;
    }
}
