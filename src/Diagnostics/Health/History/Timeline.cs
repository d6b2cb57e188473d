namespace EnsMon.Diagnostics.Health.History;

/// <summary>One group through the cycles of a timeline; null where a cycle lacks it.</summary>
internal sealed record GroupHistory(string Name, string Region, bool IsState, TypeThresholds Thresholds, GroupVitals?[] Cycles)
{
    public bool IsGlobal => Region == Grouping.Region.GlobalName;

    /// <summary>Whether there is any spread in such a type depends on the weather.</summary>
    public bool IsPatchy { get; } = Array.Exists(Cycles, cycle => cycle?.Patchy == true);

    /// <summary>The observations that reached the background check, whose number does not depend on the filter's health.</summary>
    public double[] Counts { get; } =
        Array.ConvertAll(Cycles, cycle => IsState ? double.PositiveInfinity : (cycle?.Used ?? 0) + (cycle?.Outliers ?? 0));
}

/// <summary>The baseline's cycles, the latest few whatever their health, and last the cycle to be judged, all in time order.</summary>
internal sealed class Timeline
{
    public Timeline(IReadOnlyList<JudgedCycle> past, Vitals current, HealthSettings settings)
    {
        (Past, Settings) = (past, settings);
        Cycles = [.. past.Select(cycle => cycle.Vitals), current];
        InBaseline = [.. past.Select(cycle => cycle.IsHealthy && cycle.Vitals.Time >= past[^1].BaselineFrom), false];
        Hours = Array.ConvertAll(Cycles, cycle => (int)Math.Round(cycle.Time.TimeOfDay.TotalHours, MidpointRounding.AwayFromZero) % 24);
        Groups = Transpose(Cycles, settings);
        Types = [.. Groups.Where(group => group.IsGlobal && !group.IsState)];
        Totals = [.. Cycles.Select((_, i) => Types.Sum(type => type.Counts[i]))];
    }

    public HealthSettings Settings { get; }

    public IReadOnlyList<JudgedCycle> Past { get; }

    public Vitals[] Cycles { get; }

    public bool[] InBaseline { get; }

    /// <summary>Each cycle's nearest hour of the day.</summary>
    public int[] Hours { get; }

    /// <summary>Without those that the settings ignore.</summary>
    public IReadOnlyList<GroupHistory> Groups { get; }

    /// <summary>The observation types among them, over the globe.</summary>
    public IReadOnlyList<GroupHistory> Types { get; }

    /// <summary>The sum of their counts in each cycle.</summary>
    public double[] Totals { get; }

    /// <summary>The index of the cycle to be judged.</summary>
    public int Now => Cycles.Length - 1;

    public Vitals Current => Cycles[^1];

    public JudgedCycle? Previous => Past.Count > 0 ? Past[^1] : null;

    public bool Settled => Previous?.Settled == true;

    public bool WasCritical(string kind) => Previous?.Alarm(kind)?.Severity == Severity.Critical;

    private static List<GroupHistory> Transpose(Vitals[] cycles, HealthSettings settings)
    {
        var groups = new Dictionary<GroupKey, GroupVitals?[]>();
        for (var i = 0; i < cycles.Length; i++)
        {
            foreach (var group in cycles[i].Groups)
            {
                var key = new GroupKey(group.Name, group.Region, IsState: group.Used is null);
                if (!groups.TryGetValue(key, out var history))
                    groups[key] = history = new GroupVitals?[cycles.Length];
                history[i] = group;
            }
        }
        return
        [
            .. groups.Select(group =>
                new GroupHistory(group.Key.Name, group.Key.Region, group.Key.IsState, settings.For(group.Key.Name), group.Value))
                .Where(group => group.Thresholds.Ignore != true).OrderBy(group => group.Name, StringComparer.Ordinal),
        ];
    }

    private sealed record GroupKey(string Name, string Region, bool IsState);
}
