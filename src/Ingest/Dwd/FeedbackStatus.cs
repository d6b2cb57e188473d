using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Dwd;

/// <summary>What the states of an observation and of its report say was done with it.</summary>
internal static class FeedbackStatus
{
    private const int Accepted = 0, Active = 1, Merged = 3, Passive = 5, Rejected = 7, WithoutModelValue = 11, Dismissed = 13;

    // The checks that can have set a state.
    private const int Blacklist = 1, Time = 3, Area = 4, Redundant = 10, Merge = 12, Thinning = 13, FirstGuess = 18, Operator = 20;

    /// <summary>Each row holds an <see cref="ObservationStatus"/>.</summary>
    public static Column Of(FeedbackFile file)
    {
        Column From(Column states, string checks) =>
            new CombinedColumn(states, file.Optional(checks), (state, check) => (double)Of(state, check));
        var own = From(file.Body("state"), "check");
        return file.Has("r_state") ? Both(own, From(file.Header("r_state"), "r_check")) : own;
    }

    /// <summary>Used where both are. Otherwise the first one's reason serves, unless that is only to monitor it.</summary>
    public static Column Both(Column first, Column second) => new CombinedColumn(first, second, (one, other) =>
        (ObservationStatus)one is ObservationStatus.Used or ObservationStatus.Monitored ? Math.Max(one, other) : one);

    private static ObservationStatus Of(double state, double check) => (state, check) switch
    {
        (Accepted or Active, _) => ObservationStatus.Used,
        (Passive, _) => ObservationStatus.Monitored,
        (Merged or WithoutModelValue or Dismissed, _) => ObservationStatus.NotSelected,
        (Rejected, FirstGuess) => ObservationStatus.Outlier,
        (_, Operator) => ObservationStatus.ForwardOperatorFailed,
        (_, Blacklist or Time or Area or Redundant or Merge or Thinning) => ObservationStatus.NotSelected,
        _ => ObservationStatus.QualityControl,
    };
}
