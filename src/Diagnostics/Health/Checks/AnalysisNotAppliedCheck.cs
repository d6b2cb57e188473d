using EnsMon.Diagnostics.Reports;
using static EnsMon.Diagnostics.Health.Checks.Wording;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>An analysis that left the mean where it was, although the ensemble had spread.</summary>
internal static class AnalysisNotAppliedCheck
{
    public static Finding? Find(IReadOnlyList<UpdateSums> types, IReadOnlyList<string> unchangedState)
    {
        var unmoved = UpdateSums.NotApplied(types);
        var count = unmoved.Sum(type => type.Count);
        var due = types.Where(type => type.IsIncrementDue).Sum(type => type.Count);
        var isMost = 2 * count > due;
        if (unchangedState.Count > 0 && !isMost)
        {
            var message = $"The analysis state is the prior state in every variable: {List(unchangedState)}.";
            return new Finding(FindingKinds.AnalysisNotApplied, Severity.Critical, message);
        }
        if (count == 0)
            return null;
        List<string> names = count == due ? [] : [.. unmoved.Select(type => type.Type)];
        var where = count == due ? "" : $" of {List(names)}";
        // A filter may be set to leave some variables alone, so a minority does not stop a suite that fails on critical.
        return new Finding(FindingKinds.AnalysisNotApplied, isMost ? Severity.Critical : Severity.Warning,
            $"The analysis made no increments: its mean is the prior's at {count:N0} used observations{where}.")
        {
            Subjects = names,
            Value = count,
            ExpectedHigh = 0,
        };
    }
}
