using EnsMon.Diagnostics.Health.FilterChanges;
using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Replay;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Settings that the replay recovers, and the share that it explains, against those of the latest fits.</summary>
internal static class FilterChangeCheck
{
    // RTPS and RTPP fit the same spread with somewhat different values.
    private const double RelaxationAllowance = 0.1;

    // The unexplained share must grow so many times. Below the floor it swings widely, and means nothing.
    private const double UnexplainedRatio = 4, UnexplainedFloor = 0.03;

    private const int MostSentences = 4;

    /// <param name="signs">The findings of the cycle alone. Some already say that its analysis is not what the inputs give.</param>
    public static Finding? Find(Timeline timeline, IReadOnlyList<Finding> signs)
    {
        if (FitHistory.Of(timeline) is not { } history)
            return null;
        var isTold = signs.Any(sign => sign.Kind is AnalysisFailed or AnalysisNotApplied or ErrorsNearZero);
        Change?[] found =
        [
            .. CutoffChanges.Horizontal(history),
            CutoffChanges.Vertical(history),
            CutoffChanges.Cap(history),
            Relaxation(history),
            isTold ? null : Unexplained(history),
        ];
        if (found.OfType<Change>().DistinctBy(change => change.Sentence).ToList() is not [var first, ..] changes)
            return null;
        var more = changes.Count > MostSentences ? $" {changes.Count - MostSentences} more changed." : "";
        var sentences = changes.Take(MostSentences).Select(change => change.Sentence);
        return new Finding(FilterChanged, Severity.Warning, string.Join(' ', sentences) + more)
        {
            Value = first.Now?.Value,
            ExpectedLow = first.Usual?.Low,
            ExpectedHigh = first.Usual?.High,
        };
    }

    public static Change? Relaxation(FitHistory history)
    {
        var comparison = new Comparison(fit => fit.Relaxation, (alpha, _) => alpha, history.Settings.RelaxationChange)
        {
            ModelAllowance = RelaxationAllowance,
        };
        // Adding 0 turns −0 into 0.
        static string Words(FilterVitals fit) => $"{Math.Round(fit.Relaxation!.Value!.Value, 2) + 0:0.00}";
        return comparison.Find(history, (usual, now) => $"The relaxation went from {Words(usual)} to {Words(now)}.");
    }

    // A new instrument, or a lost member, leaves more unexplained although the filter is the same.
    public static Change? Unexplained(FitHistory history)
    {
        var comparison = new Comparison(
            fit => fit.Unexplained, (share, _) => Math.Log(Math.Max(share, UnexplainedFloor)), Math.Log(UnexplainedRatio))
        {
            IsComparable = history.Now.IsLike,
        };
        static string Words(FilterVitals fit) => FitWords.Explained(1 - fit.Unexplained.Value!.Value);
        var change = comparison.Find(history, (usual, now) =>
            "The increments no longer follow from the inputs: "
            + $"a replay explains {Words(now)} of them, and used to explain {Words(usual)}.");
        static Figure Explained(Figure unexplained) => new(1 - unexplained.Value, 1 - unexplained.High, 1 - unexplained.Low);
        return change?.Now!.Value > change?.Usual!.Value
            ? change! with { Usual = Explained(change.Usual!), Now = Explained(change.Now!) }
            : null;
    }
}
