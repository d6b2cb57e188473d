using EnsMon.Diagnostics.Tuning.Figures;
using static EnsMon.Diagnostics.Health.Checks.Wording;

namespace EnsMon.Diagnostics.Tuning.Advising;

/// <summary>Advises on biases and assigned errors.</summary>
internal static class ErrorAdviser
{
    // Errors are lowered by half at most, since their correlations, which call for a margin, are not seen.
    private const double LargestCut = 0.5;
    private const double LargestRise = 3;

    public static IEnumerable<TuningAdvice> Advise(IReadOnlyList<ErrorRow> types)
    {
        var biased = ErrorSigns.Showing(types, ErrorSigns.IsBiased).OrderByDescending(row => row.ScaledBias).ToList();
        if (biased.Count > 0)
            yield return OfBiases(biased);
        var tooSmall = ErrorSigns.Showing(types, ErrorSigns.IsTooSmall).OrderByDescending(row => row.Ratio!.Value).ToList();
        if (tooSmall.Count > 0)
            yield return Raise(tooSmall);
        var tooLarge = ErrorSigns.Showing(types, ErrorSigns.IsTooLarge).OrderBy(row => row.Ratio!.Value).ToList();
        var ofChannels = tooLarge.FindAll(row => row.Channel is not null || row.Channels is not null);
        if (tooLarge.Except(ofChannels).ToList() is { Count: > 0 } lowered)
            yield return Lower(lowered);
        if (ofChannels.Count > 0)
            yield return LeaveInflated(ofChannels);
        var advised = tooSmall.Concat(tooLarge).Select(row => row.Type).ToHashSet();
        var rest = types.Where(type => !advised.Contains(type.Type)).ToList();
        if (rest.FindAll(ErrorSigns.Differs) is { Count: > 0 } unclear)
            yield return Confounded(unclear);
        else if (advised.Count == 0)
            yield return NoChange(rest);
    }

    private static TuningAdvice Say(TuningAction action, string text) => new(TuningSubject.ObservationErrors, action, text);

    private static TuningAdvice OfBiases(List<ErrorRow> rows) => new(TuningSubject.Bias, TuningAction.Mend,
        $"Correct the bias of {Listed(rows, row => $"{Rough(row.ScaledBias)} σ")}. "
        + "Neither larger errors nor more inflation cures a bias, so the other advice leaves it out.")
    {
        Assumes = "that the bias lasts. It may be the instrument's, the operator's or the model's",
    };

    private static TuningAdvice Raise(List<ErrorRow> rows) => Change(TuningAction.Raise, "Raise", rows) with
    {
        Assumes = $"that the excess is no background error which the filter misses altogether{OfBackground(rows)}",
    };

    private static TuningAdvice Lower(List<ErrorRow> rows) =>
        Change(TuningAction.Lower, "Unless they are inflated on purpose, lower", rows) with
        {
            Assumes = $"that these errors are uncorrelated{OfBackground(rows)}. Dense or correlated observations need inflated errors",
        };

    private static string OfBackground(List<ErrorRow> rows) => rows.Exists(row => row.Consistency.Background is null)
        ? ", and that the background errors, which the files lack, are about right"
        : "";

    private static TuningAdvice Change(TuningAction action, string verb, List<ErrorRow> rows)
    {
        static double Step(ErrorRow row) => Math.Round(Math.Clamp(row.Ratio!.Value, LargestCut, LargestRise), 2);
        return Say(action, $"{verb} the assigned errors of {Listed(rows, row => $"× {Step(row)}")}.") with
        {
            Errors = rows.ConvertAll(row => new ErrorChange(row.Type, row.Level, row.Channel, Step(row))),
        };
    }

    private static TuningAdvice LeaveInflated(List<ErrorRow> rows) => Say(TuningAction.Leave,
        $"The diagnosed errors are below the assigned ones for {WithRatios(rows)}. That is usual for channels, whose errors correlate: "
        + "lower them only along with a correlated R ('ensmon recondition').");

    private static TuningAdvice Confounded(List<ErrorRow> rows) => Say(TuningAction.Wait,
        $"The diagnosed errors differ from the assigned ones for {WithRatios(rows)}, but a wrong spread would do that too. "
        + "Change them only if other evidence says that the spread fits.");

    private static TuningAdvice NoChange(List<ErrorRow> types)
    {
        if (types.TrueForAll(type => type.Consistency.Errors is null))
            return Say(TuningAction.Unknown, "The observation errors cannot be diagnosed without both O−B and O−A.");
        var unsure = types.Where(type => !ErrorSigns.Agrees(type)).Select(type => type.Type).ToList();
        if (unsure.Count == types.Count)
            return Say(TuningAction.MoreCycles, "There are too few cycles to judge the observation errors.");
        var within = Percent(ErrorSigns.Tolerance - 1);
        var rest = unsure.Count > 0 ? $" These cycles do not settle it for {List(unsure)}." : "";
        return Say(TuningAction.Leave, $"Leave the observation errors: they are within {within} of the diagnosed ones.{rest}");
    }

    private static string WithRatios(List<ErrorRow> rows) => Listed(rows, row => $"ratio {Rough(row.Ratio!.Value)}");

    private static string Listed(List<ErrorRow> rows, Func<ErrorRow, string> figure) =>
        List(rows.ConvertAll(row => $"{row.Name} ({figure(row)})"));
}
