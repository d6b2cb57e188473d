using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Reports;

/// <summary>No observation can give more than one degree of freedom, so an estimate above 100 % is wrong.</summary>
internal static class ImpossibleDfs
{
    // Leaves room for the rounding of single-precision files.
    private const double Limit = 1.001;

    private const int MostNames = 4;

    /// <summary>Null for a figure that is possible.</summary>
    public static string? Warning(DfsEstimator estimator, double? perObservation) =>
        perObservation > Limit ? $"A DFS above 100 % per observation is impossible. {Cause(estimator)}" : null;

    /// <summary>One for each estimator. That of the headline is also looked at in each region, layer and channel.</summary>
    public static IEnumerable<Note> Notes(CycleReport report)
    {
        foreach (var estimator in Enum.GetValues<DfsEstimator>())
        {
            var found = Beyond(Types(report), estimator);
            if (found.Count == 0 && estimator == report.Headline)
                found = Beyond(Parts(report), estimator);
            if (found.Count == 0)
                continue;
            var figures = found.Take(MostNames).Select(group => $"{100 * group.PerObservation:0} % for {group.Name}");
            var more = found.Count > MostNames ? $", and above 100 % for {found.Count - MostNames} more" : "";
            yield return Note.Warning(NoteKinds.DfsAboveOne,
                $"The {estimator.ToString().ToLowerInvariant()} DFS per observation is {string.Join(", ", figures)}{more}. "
                + $"Above 100 % is impossible. {Cause(estimator)}");
        }
    }

    private static string Cause(DfsEstimator estimator) => estimator == DfsEstimator.Departures
        ? "The assumed errors are too small for the departures, or the observations too few for this estimator."
        : "The spread is wider than any Kalman update leaves it, so the figure overstates the information.";

    private static List<(string Name, double PerObservation)> Beyond(IEnumerable<Group> groups, DfsEstimator estimator) =>
    [
        .. from one in groups
           let perObservation = new ObservationStatistics(one.Sums).DfsPerObservation(one.LocalDfs).By(estimator)
           where perObservation > Limit
           orderby perObservation descending
           select (one.Name, perObservation.Value),
    ];

    private static IEnumerable<Group> Types(CycleReport report) =>
        report.Types.Where(type => type.Region == Region.GlobalName).Select(type => new Group(type.Type, type.Sums, type.LocalDfs));

    private static IEnumerable<Group> Parts(CycleReport report)
    {
        foreach (var type in report.Types)
        {
            if (type.Region != Region.GlobalName)
            {
                yield return new Group($"{type.Type} in {type.Region}", type.Sums, type.LocalDfs);
                continue;
            }
            foreach (var layer in type.Layers)
                yield return new Group($"{type.Type} in layer {layer.Layer}", layer.Sums, null);
            // Under a correlated R, one channel's share may rightly exceed 1.
            foreach (var channel in report.Covariances.Count == 0 ? type.Channels : [])
                yield return new Group($"{type.Type} channel {channel.Channel}", channel.Sums, null);
        }
    }

    private sealed record Group(string Name, ObservationSums Sums, double? LocalDfs);
}
