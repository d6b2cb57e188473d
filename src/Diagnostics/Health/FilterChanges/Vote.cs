using EnsMon.Diagnostics.Health.Tracks;

namespace EnsMon.Diagnostics.Health.FilterChanges;

/// <summary>What one earlier fit says about a figure of the fit that is judged.</summary>
/// <param name="Differs">The two lie further apart than their intervals and the tolerance allow.</param>
/// <param name="Distance">From the earlier figure to the present one, on the figure's scale.</param>
internal sealed record Vote(FittedCycle Cycle, bool Differs, double Distance)
{
    private const int FewestFits = 3;

    // A figure that earlier cycles had so often, and then lost again, is one of the stream's habits.
    private const int Recurrences = 2;

    /// <summary>The earlier fit that stands for the usual value, if the figure has changed. Else null.</summary>
    /// <param name="votes">In time order. A fit that cannot be compared has none.</param>
    public static FittedCycle? Decide(IEnumerable<Vote?> votes, double sigmas)
    {
        List<Vote> all = [.. votes.OfType<Vote>()];
        List<Vote> against = [.. all.Where(vote => vote.Differs).OrderBy(vote => vote.Distance)];
        if (against.Count < FewestFits || 2 * against.Count <= all.Count)
            return null;
        var between = all[all.FindIndex(vote => vote.Differs)..(all.FindLastIndex(vote => vote.Differs) + 1)];
        if (between.Count(vote => !vote.Differs) >= Recurrences)
            return null;
        // An adaptive setting scatters by more than its intervals say. Few fits tell that scatter poorly, as in Student's t.
        var scatter = Robust.Deviation([.. between.Select(vote => vote.Distance)]) * (1 + 40 / Robust.Square(between.Count));
        var usual = against[against.Count / 2];
        return Math.Abs(usual.Distance) > sigmas * scatter ? usual.Cycle : null;
    }
}
