using EnsMon.Ingest.Paths;
using EnsMon.Ingest.State;

namespace EnsMon.Ingest.Cycles;

/// <summary>How far a suite has come, by the files that make no cycle.</summary>
internal static class SuiteProgress
{
    // One cycle may be under way at any time.
    private const int CyclesOverdue = 2;

    /// <summary>The time that the suite has reached, if it has gone on for whole cycles without observations.</summary>
    public static DateTime? Beyond(DateTime latest, InputPlan plan)
    {
        var reached = plan.SetAside.Select(Reached).OfType<DateTime>().Where(time => time > latest).Distinct().ToList();
        if (reached.Count == 0)
            return null;
        var interval = Rhythm.Of(plan.Cycles.Select(cycle => cycle.Time)) ?? Rhythm.Of(reached.Append(latest));
        return reached.Max() - latest >= CyclesOverdue * interval ? reached.Max() : null;
    }

    // A forecast may reach far ahead, so its own time proves nothing.
    private static DateTime? Reached(InputFile file) =>
        file.FolderTime ?? (StateRole.Of(file)?.Stage == Stage.Analysis && file.Times is [var time] ? time : null);
}
