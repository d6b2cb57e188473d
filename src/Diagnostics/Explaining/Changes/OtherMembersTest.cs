using EnsMon.Diagnostics.Explaining.Steps;
using MathNet.Numerics.Statistics;

namespace EnsMon.Diagnostics.Explaining.Changes;

/// <summary>
/// In a slow variable, such as soil moisture, a sound member stays on one side of the mean for weeks and then crosses over.
/// All members wander alike, so one has changed only if it moved much further than the others did in the same cycles.
/// </summary>
internal static class OtherMembersTest
{
    private const double Deviations = 6;
    private const int FewestOthers = 3;

    /// <param name="members">The series of every member, this one's included.</param>
    public static bool StandsOut(Step step, IEnumerable<Series> members)
    {
        var moves = members.Select(series => Step.At(series, step.Onset)?.Size).OfType<double>().ToList();
        // The furthest are left out: this member, and in a larger ensemble any that share its fault.
        var middle = moves.Median();
        var others = moves.OrderBy(move => Math.Abs(move - middle)).SkipLast(1 + moves.Count / 12).ToList();
        return others.Count < FewestOthers || Math.Abs(step.Size - middle) > Deviations * others.StandardDeviation();
    }
}
