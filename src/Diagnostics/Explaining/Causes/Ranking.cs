using EnsMon.Diagnostics.Explaining.Changes;
using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining.Causes;

/// <summary>Puts what is set or delivered ahead of what the filter makes of it, and folds each consequence into its cause.</summary>
internal sealed class Ranking(Period period)
{
    private const int MostEffects = 3;

    // A cause that had stood for five days without a finding is unlikely to be that of the finding.
    private const int LongStanding = 20;

    private readonly Consequences consequences = new(period);

    /// <summary>A cause can bring about only what ranks below it.</summary>
    private enum Rank
    {
        Errors,
        Members,
        Settings,
        Counts,
        SpreadLost,
        FewCounts,
        UpdateLost,
        Departures,
        Unexplained,
        Rejections,
        Spread,
        Dfs,
    }

    /// <param name="settings">Changes of the filter's settings and of its ensemble.</param>
    /// <param name="unexplained">That the replay explains less than it did.</param>
    public List<Cause> Order(List<Change> changes, IEnumerable<Cause> settings, Cause? unexplained)
    {
        List<Entry> entries =
        [
            .. changes.Select(change => new Entry(RankOf(change), change.Onset, change.ToCause(period), change)),
            .. settings.Select(cause => new Entry(Rank.Settings, period.Count - cause.Cycles, cause)),
        ];
        if (unexplained is not null)
        {
            // Bad observations defeat a replay too. Where all types are amiss, it is rather the update.
            var worst = changes.Where(change => RankOf(change) == Rank.Departures).MaxBy(change => change.Gain);
            var rank = worst is null || Consequences.IsOfTheFilter(worst) ? Rank.UpdateLost : Rank.Unexplained;
            entries.Add(new Entry(rank, period.Count - unexplained.Cycles, unexplained));
        }
        return [.. Fold(entries).OrderBy(IsIncidental).Select(Tell)];
    }

    private static Rank RankOf(Change change) => change switch
    {
        { Place.Scope: Scope.Member } => Rank.Members,
        _ when change.Measure == Measure.Error => Rank.Errors,
        _ when change.Measure == Measure.Used => change.IsBroad ? Rank.Counts : change.IsPresence ? Rank.FewCounts : Rank.Rejections,
        _ when change.Measure == Measure.Dfs => Rank.Dfs,
        _ when change.Measure == Measure.Rejected => Rank.Rejections,
        _ when change.Measure == Measure.Spread => change.Size < 0 ? Rank.SpreadLost : Rank.Spread,
        _ => Rank.Departures,
    };

    private List<Entry> Fold(List<Entry> entries)
    {
        var causes = new List<Entry>();
        var ordered = entries.OrderBy(entry => entry.Rank).ThenByDescending(entry => entry.Change?.IsPresence)
            .ThenByDescending(entry => entry.Change?.Gain);
        foreach (var entry in ordered)
            (causes.Find(cause => cause.Effects.Prepend(cause).Any(link => Follows(entry, link)))?.Effects ?? causes).Add(entry);
        return causes;
    }

    private bool Follows(Entry effect, Entry cause) => (effect.Change, cause.Change) switch
    {
        ({ } one, { } other) => consequences.Follows(one, other),
        _ when !Consequences.IsInTime(cause.Onset, effect.Onset) => false,
        ({ } change, null) => Consequences.IsOfTheFilter(change) || change.Measure == Measure.Rejected,
        _ => effect.Rank is Rank.UpdateLost or Rank.Unexplained,
    };

    // More observations seldom do harm.
    private bool IsIncidental(Entry entry) => entry switch
    {
        { Rank: Rank.Counts or Rank.FewCounts, Change.Size: > 0, Effects: [] } => true,
        { Rank: <= Rank.Counts or Rank.FewCounts, Effects: [] } =>
            period.Onsets.Count > 0 && entry.Onset < period.Onsets.Min() - LongStanding,
        _ => false,
    };

    private static Cause Tell(Entry entry) =>
        entry.Cause with { Effects = [.. entry.Effects.Take(MostEffects).Select(effect => effect.Cause.Message)] };

    private sealed record Entry(Rank Rank, int Onset, Cause Cause, Change? Change = null)
    {
        public List<Entry> Effects { get; } = [];
    }
}
