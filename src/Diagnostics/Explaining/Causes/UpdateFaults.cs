using EnsMon.Diagnostics.Explaining.Sums;
using EnsMon.Diagnostics.Health;

namespace EnsMon.Diagnostics.Explaining.Causes;

/// <summary>A finding about the update is itself a cause, of whatever the departures do next.</summary>
internal static class UpdateFaults
{
    public static IEnumerable<Cause> Of(Period period) =>
        from alarm in period.Cycles[^1].Alarms
        where alarm.Kind is FindingKinds.AnalysisNotApplied or FindingKinds.AnalysisFailed
        let fault = alarm.Kind == FindingKinds.AnalysisFailed ? "has failed" : "is not applied"
        select new Cause("findings", $"The analysis {fault}: see the finding {alarm.Kind}.", alarm.Since)
        {
            Cycles = period.Cycles.Count(cycle => cycle.Time >= alarm.Since),
        };
}
