using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>
/// Finds the prior members of one ensemble with the same H(x) at every used observation.
/// All start as one group, which each observation splits, so a sound ensemble costs nothing after its first few.
/// G cannot tell: beside one member that has blown up, the others look alike.
/// </summary>
internal sealed class DuplicateMembers
{
    // Members can agree by chance on a few observations, or on those that have no spread.
    private const int FewestObservations = 5;

    // A copied member's H(x) may have been summed in another order.
    private const double RelativeRounding = 1e-13;

    private List<int[]> groups = [];
    private double[]? values;

    public void Add(CentredBlock block)
    {
        if (block.Members == 0)
            return;
        for (var i = 0; i < block.Count && (values is null || groups.Count > 0); i++)
        {
            if (block.Source.Status[i] != ObservationStatus.Used || block.PriorVariance[i] == 0)
                continue;
            if (values is null)
                (values, groups) = (new double[block.Members], [[.. Enumerable.Range(0, block.Members)]]);
            if (!AgreeAt(block.Source.Prior.Members!, i, values))
                groups = [.. groups.SelectMany(group => Split(group, values))];
        }
    }

    public IEnumerable<MemberFault> Faults(ObservationSums totals) => totals.PriorSpreadCount - totals.NoEffect < FewestObservations
        ? []
        : groups.OrderBy(group => group[0])
            .Select(group => new MemberFault(MemberFaultKind.Duplicate, [.. group.Select(member => member + 1)], "prior observations"));

    private static bool AreEqual(double one, double other) => Math.Abs(one - other) <= RelativeRounding * Math.Abs(one);

    private static IEnumerable<int[]> Split(int[] group, double[] values)
    {
        var sorted = group.OrderBy(member => values[member]).ToArray();
        for (int start = 0, end = 1; start < sorted.Length; start = end++)
        {
            while (end < sorted.Length && AreEqual(values[sorted[start]], values[sorted[end]]))
                end++;
            if (end - start > 1)
                yield return [.. sorted[start..end].Order()];
        }
    }

    /// <summary>Reads the values of the members that are still in groups.</summary>
    private bool AgreeAt(MemberMatrix members, int observation, double[] values)
    {
        var agree = true;
        foreach (var group in groups)
        {
            foreach (var member in group)
            {
                members.Read(member, observation, values.AsSpan(member, 1));
                agree &= AreEqual(values[group[0]], values[member]);
            }
        }
        return agree;
    }
}
