using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Reports;
using static EnsMon.Diagnostics.Health.Checks.Wording;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Types with far fewer observations than is usual at the hour. One that comes and goes must stay away longer.</summary>
internal static class CountCheck
{
    // A first short cycle is noted only for a type that is short less often than this.
    private const double Reliable = 0.1;

    /// <param name="isFilterSound">False where the filter's own trouble explains why it rejects observations.</param>
    public static IEnumerable<Finding> Find(Timeline timeline, bool isFilterSound)
    {
        // A prior member that is not finite makes every observation unusable, and the data feeds are not to blame.
        if (FindEmptyCycle(timeline) is { } empty)
            return timeline.Current.MemberFaults.Any(fault => fault.Kind == MemberFaultKind.NonFinite) ? [] : [empty];
        var shortfalls = timeline.Types
            .Select(type => Examine(timeline, type, isFilterSound ? [.. type.Cycles.Select(cycle => cycle?.Used ?? 0.0)] : type.Counts))
            .OfType<Shortfall>().ToList();
        return shortfalls
            .Select(shortfall => IsWeather(timeline, shortfall, shortfalls) ? shortfall with { Severity = Severity.Info } : shortfall)
            .GroupBy(shortfall => shortfall.Count == 0)
            .Select(kind => Describe([.. kind.Where(shortfall => shortfall.Severity == kind.Max(other => other.Severity))]));
    }

    // Types that are ignored count here: the analysis has them all the same.
    private static Finding? FindEmptyCycle(Timeline timeline)
    {
        static double Total(Vitals cycle) => cycle.Groups
            .Where(group => group.Region == Grouping.Region.GlobalName)
            .Sum(group => (group.Used ?? 0.0) + (group.Outliers ?? 0));
        if (timeline.Current.Partial || Total(timeline.Current) > 0)
            return null;
        var totals = Array.ConvertAll(timeline.Cycles, Total);
        List<int> earlier = [.. Enumerable.Range(0, timeline.Now).Where(i => !timeline.Cycles[i].Partial)];
        var isDue = earlier.Count > 0
            ? UsualCounts.IsDue(UsualCounts.ByHour(timeline, earlier, totals)[timeline.Hours[^1]])
            : timeline.Current.Groups.Count == 0;
        return isDue || timeline.Previous?.Alarm(NoObservations) is not null
            ? new Finding(NoObservations, Severity.Warning, "This cycle has no observations to assimilate.") { Value = 0, ExpectedLow = 1 }
            : null;
    }

    private static Shortfall? Examine(Timeline timeline, GroupHistory type, double[] counts)
    {
        bool WasAlarmed(int i) => timeline.Past[i].Findings.Count > 0 && timeline.Past[i].IsAlarmed([TypeVanished, CountDrop], type.Name);
        // A cycle with no observations at all has its own finding, and says nothing about one type.
        var complete = Enumerable.Range(0, counts.Length)
            .Where(i => !timeline.Cycles[i].Partial && (i == timeline.Now || timeline.Past[i].Alarm(NoObservations) is null)).ToList();
        var samples = complete.FindAll(i => timeline.InBaseline[i] && !WasAlarmed(i));
        if (UsualCounts.Fit(timeline, type, counts, samples) is not { } usual)
            return null;
        bool IsShort(int i) => counts[i] < usual.Low(i);
        var due = complete.FindAll(i => usual.Low(i) > 0);
        var run = due.Count - 1 - due.FindLastIndex(i => !IsShort(i));
        if (run == 0)
            return null;
        var (first, last) = (due[^run], due[^1]);
        var record = samples.FindAll(i => usual.Low(i) > 0 && i < first);
        var shorts = record.Count(IsShort);
        var chance = (shorts + 0.5) / (record.Count + 1);
        // Absences come in spells, so one short cycle makes the next as likely as the record has it.
        var repeats = record.Zip(record.Skip(1)).Count(pair => IsShort(pair.First) && IsShort(pair.Second));
        var staying = Math.Max(chance, repeats / (shorts + 2.0));
        // In its first day, a stream has not shown what is usual at each hour.
        var isKnownHour = record.Exists(i => timeline.Hours[i] == timeline.Hours[last]);
        var isWarning = (isKnownHour && chance * Math.Pow(staying, run - 1) < UsualCounts.Improbable) || WasAlarmed(timeline.Now - 1);
        return isWarning || (chance < Reliable && (isKnownHour || counts[last] == 0))
            ? new Shortfall(type, first, isWarning ? Severity.Warning : Severity.Info, counts[last], usual.At(last), usual.Low(last))
            : null;
    }

    // Radar goes when the storm does: its reflectivity, which is patchy, and the types that went in the same cycle.
    // Only a type that has been there for a whole baseline is known not to depend on the weather.
    private static bool IsWeather(Timeline timeline, Shortfall shortfall, List<Shortfall> all) =>
        timeline.Types.Any(type => type.IsPatchy && WentTogether(type, shortfall, all))
        && all.Count < timeline.Types.Count
        && !timeline.Previous!.IsAlarmed([TypeVanished, CountDrop], shortfall.Type.Name)
        && shortfall.Type.Counts.Count(count => count > 0) < timeline.Settings.BaselineCycles - UsualCounts.OpeningCycles;

    private static bool WentTogether(GroupHistory other, Shortfall shortfall, List<Shortfall> all)
    {
        int LastSeen(GroupHistory type) => Array.FindLastIndex(type.Counts, shortfall.First, count => count > 0);
        return all.Exists(one => one.Type.Name == other.Name && one.First == shortfall.First)
            || (LastSeen(other) < shortfall.First && LastSeen(other) == LastSeen(shortfall.Type));
    }

    private static Finding Describe(List<Shortfall> shortfalls)
    {
        List<string> types = [.. shortfalls.Select(shortfall => shortfall.Type.Name)];
        double count = shortfalls.Sum(shortfall => shortfall.Count), usual = Math.Round(shortfalls.Sum(shortfall => shortfall.Usual));
        var amount = count == 0 ? "No" : $"Only {Number(count)}";
        var message = $"{amount} observations of {List(types)} were used, where {Number(usual)} are usual.";
        return new Finding(count == 0 ? TypeVanished : CountDrop, shortfalls[0].Severity, message)
        {
            Subjects = types,
            Value = count,
            ExpectedLow = Math.Ceiling(shortfalls.Sum(shortfall => shortfall.Low)),
        };
    }

    /// <param name="First">The cycle at which it began.</param>
    private sealed record Shortfall(GroupHistory Type, int First, Severity Severity, double Count, double Usual, double Low);
}
