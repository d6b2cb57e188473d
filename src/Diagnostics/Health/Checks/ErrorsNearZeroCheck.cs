using EnsMon.Diagnostics.Reports;
using static EnsMon.Diagnostics.Health.Checks.Wording;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Observation errors of zero or next to it. One such observation overrules all the others near it.</summary>
internal static class ErrorsNearZeroCheck
{
    public static Finding? Find(IReadOnlyList<ObservationTally> types)
    {
        if (types.Count == 0)
            return null;
        List<string> names = [.. types.Select(tally => tally.Type).OfType<string>()];
        var count = types.Sum(tally => tally.Count);
        var message = $"The assumed error is zero, or next to nothing beside that of the prior, for {count:N0} "
            + $"of the {types.Sum(tally => tally.Used):N0} observations of {List(names)} that passed quality control.";
        return new Finding(FindingKinds.ErrorsNearZero, Severity.Warning, message)
        {
            Subjects = names,
            Value = count,
            ExpectedHigh = 0,
        };
    }
}
