namespace EnsMon.Diagnostics.Localization.WhatIf;

/// <summary>Finds a region's saturation limit: the widest cut-off that keeps the local DFS well under the ensemble size.</summary>
internal static class Adviser
{
    // The last digit that the advice prints.
    private const double VisibleChange = 0.001;

    public static Advice Advise(RegionTrials trials, WhatIfReport report)
    {
        bool Meets(Trial trial) => trial.SaturationP90 <= report.Target;
        string Named(Trial trial) => $"{report.Domain.Describe(trial.Value!.Value)} ({trial.SaturationP90:P1})";
        var meets = Meets(trials.Current);
        // Outwards from the filter's own: under a cap and a vertical cut-off, a narrower cut-off can be the more saturated.
        var widest = meets
            ? trials.Cutoffs.Where(trial => trial.Value >= report.Cutoff).TakeWhile(Meets).Last()
            : trials.Cutoffs.LastOrDefault(trial => trial.Value < report.Cutoff && Meets(trial));
        var cap = meets ? null : trials.ObservationCaps.TakeWhile(Meets).LastOrDefault();
        List<string> sentences =
        [
            $"With {(report.CutoffIsAssumed ? "the assumed" : "a")} cut-off of {report.Domain.Describe(report.Cutoff)}, " +
            $"the 90th percentile of saturation is {trials.Current.SaturationP90:P1}, " +
            $"{(meets ? "within" : "over")} the target of {100 * report.Target:0.##} %.",
            (meets, widest) switch
            {
                (_, null) => $"No cut-off down to {Named(trials.Cutoffs[0])} meets it: thin the observations, or add members.",
                (false, _) => $"It takes {Named(widest)} or less to meet it.",
                _ when widest == trials.Cutoffs[^1] =>
                    $"That is no reason to widen it, though {Named(widest)}, the widest tried, meets it too.",
                _ when widest.Value > report.Cutoff => $"That is no reason to widen it: {Named(widest)} is only an upper bound.",
                _ => "Do not widen it.",
            },
        ];
        if (widest is { Value: { } advised } && advised != report.Cutoff && report.TypeCutoffs.Count > 0)
        {
            var scaled = report.TypeCutoffs.Select(own => $"{own.Type} to {report.Domain.Describe(own.Cutoff * advised / report.Cutoff)}");
            sentences.Add($"That figure has the types' own cut-offs scaled alike: {string.Join(", ", scaled)}.");
        }
        if (cap is not null)
        {
            sentences.Add($"At the present cut-off, keeping only the nearest {cap.Value:N0} observations " +
                $"would meet the target ({cap.SaturationP90:P1}).");
        }
        if (!meets && trials.Omissions is [_, _, ..] && trials.Omissions.MinBy(trial => trial.SaturationP90) is { } heaviest
            && heaviest.SaturationP90 < trials.Current.SaturationP90 - VisibleChange)
        {
            sentences.Add($"{heaviest.Without} weighs most: without it, saturation is {heaviest.SaturationP90:P1}.");
        }
        return new Advice(meets, widest?.Value, cap?.Value, string.Join(' ', sentences));
    }
}
