using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence.Watching;

namespace EnsMon.Worker.Notifications.Incidents;

/// <summary>A stream as one look finds it.</summary>
/// <param name="Latest">Null where no cycle is stored.</param>
/// <param name="Interval">Between cycles; null where it is neither configured nor known yet.</param>
/// <param name="IsCaughtUp">False while the latest stored cycle may be of the past, or may yet be judged differently.</param>
internal sealed record StreamView(Assessment Verdict, LatestCycle? Latest, TimeSpan? Interval, bool IsCaughtUp);
