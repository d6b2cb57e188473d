namespace EnsMon.Diagnostics.Comparing.Sums;

/// <summary>Which cycles to compare.</summary>
/// <param name="Skip">So many of the first common cycles in the range are spin-up.</param>
internal sealed record ComparedRange(DateTime? From = null, DateTime? To = null, int Skip = 0);

/// <summary>Two runs cannot be compared. The message says why.</summary>
internal sealed class NothingInCommonException(string message) : Exception(message);

/// <summary>The cycles of a range that two runs share, and those that they do not. All are in time order.</summary>
/// <param name="Compared">At least one.</param>
internal sealed record CommonCycles(List<DateTime> Compared, int Skipped, List<DateTime> OnlyControl, List<DateTime> OnlyExperiment)
{
    /// <exception cref="NothingInCommonException">No cycle is left.</exception>
    public static CommonCycles Of(IReadOnlyCollection<DateTime> control, IReadOnlyCollection<DateTime> experiment, ComparedRange range)
    {
        List<DateTime> InRange(IEnumerable<DateTime> times) => [.. times.Where(time => !(time < range.From || time > range.To)).Order()];
        var common = InRange(control.Intersect(experiment));
        if (common.Count == 0)
        {
            var where = range is { From: null, To: null } ? "" : " in that range";
            throw new NothingInCommonException($"The runs have no cycle in common{where}. "
                + $"The control has {Describe(control)}; the experiment has {Describe(experiment)}.");
        }
        return common.Count > range.Skip
            ? new CommonCycles(common[range.Skip..], range.Skip, InRange(control.Except(experiment)), InRange(experiment.Except(control)))
            : throw new NothingInCommonException($"Skipping {range.Skip:N0} cycles leaves none of the {common.Count:N0} in common.");
    }

    private static string Describe(IReadOnlyCollection<DateTime> times) => times.Count switch
    {
        0 => "none with observations",
        1 => $"one, at {times.First():s}Z",
        _ => $"{times.Count:N0}, from {times.Min():s}Z to {times.Max():s}Z",
    };
}
