using EnsMon.Diagnostics.Health.History;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>The findings that one cycle's signs give, with no baseline. Types that the settings ignore have no say.</summary>
internal static class SingleCycleChecks
{
    public static IEnumerable<Finding?> Find(Vitals cycle, HealthSettings settings)
    {
        if (cycle.Signs is not { } signs)
            return [];
        bool Counts(string? subject) => subject is null || settings.For(subject).Ignore != true;
        var updates = signs.Updates.Where(update => Counts(update.Type)).ToList();
        // The figures of all types together include the ignored ones, so they stand back where one of those shows the same.
        var ignoredMembers = signs.DistantMembers.Where(one => !Counts(one.Subject)).Select(one => one.Member).ToList();
        var distant = signs.DistantMembers.Where(one => one.Subject is null ? !ignoredMembers.Contains(one.Member) : Counts(one.Subject));
        var noIgnoredRepeats = signs.Repeats.All(tally => Counts(tally.Type));
        var repeats = signs.Repeats.Where(tally => tally.Type is null ? noIgnoredRepeats : Counts(tally.Type));
        return
        [
            AnalysisFailedCheck.Find(updates, settings.Sigmas)
                ?? RuinedPosteriorCheck.FindCollapse(updates)
                ?? RuinedPosteriorCheck.FindFailedOperators([.. signs.FailedPosteriors.Where(tally => Counts(tally.Type))])
                ?? RuinedPosteriorCheck.FindJump([.. signs.StateJumps.Where(jump => Counts(jump.Variable))])
                ?? RuinedPosteriorCheck.FindCollapsedState([.. signs.CollapsedState.Where(Counts)]),
            AnalysisNotAppliedCheck.Find(updates, signs.UnchangedState),
            OutlyingMemberCheck.Find(distant, settings.Sigmas),
            DuplicateObservationsCheck.Find(repeats, settings.Sigmas),
            ErrorsNearZeroCheck.Find([.. signs.TinyErrors.Where(tally => Counts(tally.Type))]),
        ];
    }
}
