using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Cycles;

/// <summary>Times without observations make no cycle. When those files stop, the last sound cycle must not speak for ever.</summary>
internal static class OverdueObservations
{
    public static UnknownReason? After(DateTime? latest, InputPlan plan)
    {
        // A cycle that is not stored yet has its own reason.
        if (new[] { latest, plan.Cycles.Count > 0 ? plan.Cycles[^1].Time : null }.Max() is not { } last)
            return null;
        return SuiteProgress.Beyond(last, plan) is { } reached ? UnknownReason.ObservationsOverdue(last, reached) : null;
    }
}
