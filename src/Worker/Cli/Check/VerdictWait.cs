using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence.Health;
using EnsMon.Worker.Watching.Verdicts;

namespace EnsMon.Worker.Cli.Check;

/// <summary>Waits until the store speaks for the files that are on disk.</summary>
internal static class VerdictWait
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    public static bool IsBehind(VerdictReader reader, StoredVerdict verdict) =>
        reader.IsWatcherBlind || verdict.Assessment.Reasons.Any(reason => UnknownKinds.IsStoreBehind(reason.Kind));

    /// <returns>The last verdict that was read, which is still behind where the patience ran out.</returns>
    public static async Task<StoredVerdict> RunAsync(
        VerdictReader reader, DateTime? time, TimeSpan patience, TimeProvider clock, CancellationToken cancellation)
    {
        var started = clock.GetTimestamp();
        while (true)
        {
            var looked = clock.GetTimestamp();
            var verdict = await reader.ReadAsync(time, cancellation);
            var left = patience - clock.GetElapsedTime(started);
            if ((verdict.Time is not null && !IsBehind(reader, verdict)) || left <= TimeSpan.Zero)
                return verdict;
            // A large folder is looked at less often, so that the daemon keeps most of the machine.
            var pause = PollInterval + clock.GetElapsedTime(looked);
            await Task.Delay(pause < left ? pause : left, clock, cancellation);
        }
    }
}
