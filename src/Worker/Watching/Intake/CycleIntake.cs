using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Files;
using EnsMon.Persistence;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Exports;
using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Scanning;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Intake;

/// <param name="Unreached">Cycles that the time did not suffice for.</param>
/// <param name="HasWorked">False where every cycle was left to another daemon, or to wait for its marker.</param>
/// <param name="WasSlow">True where a cycle took too long to share a batch.</param>
internal sealed record IntakeResult(List<DueCycle> Unreached, bool HasWorked, PlanChange Change, bool WasSlow);

/// <summary>Claims, analyses and stores one batch of complete cycles.</summary>
internal sealed class CycleIntake(WatchedStream stream, Completion completion, IsolatedReader reader, CancellationToken cancellation)
{
    /// <summary>How long one cycle may keep others waiting.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(2);

    private readonly List<(DueCycle Cycle, CycleToStore Result)> analysed = [];
    private bool hasWorked, needsReplanning;

    public Task<IntakeResult> RunAsync(List<DueCycle> cycles)
    {
        List<DateTime> times = [.. cycles.Select(cycle => cycle.Plan.Time)];
        return CycleClaims.HoldAsync(stream.Database, stream.Name, times, claimed => RunClaimedAsync(cycles, claimed), cancellation);
    }

    private async Task<IntakeResult> RunClaimedAsync(List<DueCycle> cycles, List<DateTime> claimed)
    {
        needsReplanning = claimed.Count < cycles.Count;
        var stored = await stream.Cycles.ReadAsync(claimed, cancellation);
        var queue = new Queue<DueCycle>(cycles.IntersectBy(claimed, cycle => cycle.Plan.Time));
        var started = stream.Clock.GetTimestamp();
        using var timeout = new CancellationTokenSource(queue.Count > 1 ? Patience : Timeout.InfiniteTimeSpan, stream.Clock);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation, timeout.Token);
        try
        {
            while (stream.Clock.GetElapsedTime(started) < Budget && queue.TryPeek(out var cycle))
            {
                await TakeAsync(cycle, stored.GetValueOrDefault(cycle.Plan.Time), patience.Token);
                queue.Dequeue();
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // It stays first in the queue, and gets a batch of its own.
        }
        var wasSlow = patience.IsCancellationRequested || stream.Clock.GetElapsedTime(started) > Patience / 2;
        analysed.RemoveAll(entry => !IsUnchanged(entry.Cycle));
        await SaveAsync(analysed);
        await ExportEstimatesAsync();
        var change = needsReplanning ? PlanChange.Incomplete : hasWorked ? PlanChange.Outdated : PlanChange.None;
        return new IntakeResult([.. queue], hasWorked, change, wasSlow);
    }

    private static bool IsUnchanged(DueCycle cycle) => cycle.Plan.Files.Concat(cycle.Plan.Refused).All(FolderTracker.IsUnchanged);

    private async Task TakeAsync(DueCycle cycle, StoredCycle? stored, CancellationToken patience)
    {
        if (stored?.Signature == cycle.Signature || !IsUnchanged(cycle))
        {
            hasWorked = true;
            return;
        }
        var replacement = stored is null ? null : new Replacement(stored, cycle.Plan);
        if (replacement is { IsWorthReading: false } && !await IsWronglyPartialAsync(cycle, replacement))
            await KeepStoredAsync(cycle, replacement);
        else if (replacement is null || completion.MarkerCovers(cycle.Plan, replacement.Rewritten))
            await AnalyzeAsync(cycle, replacement, patience);
    }

    private async Task<bool> IsWronglyPartialAsync(DueCycle cycle, Replacement replacement) =>
        replacement.MayBeWhole && await ReadStoredAsync(cycle) is { } earlier && Replacement.RefusedFilesRemain(earlier);

    private async Task<bool> WouldLoseResultsAsync(DueCycle cycle, CycleReport report) =>
        await ReadStoredAsync(cycle) is { } earlier && !Replacement.Covers(report, earlier);

    private Task<CycleReport?> ReadStoredAsync(DueCycle cycle) =>
        stream.Store.ReadAsync(stream.Name, cycle.Plan.Time, withDetail: false, cancellation);

    private async Task AnalyzeAsync(DueCycle cycle, Replacement? replacement, CancellationToken patience)
    {
        hasWorked = true;
        var started = stream.Clock.GetTimestamp();
        var outcome = await reader.AnalyzeAsync(cycle.Plan, await LastFitAsync(cycle.Plan.Time), patience);
        if (outcome is not { Refused: [], Report: { } whole })
        {
            // The cycle is planned again without them, since a twin may stand in.
            await RefuseAsync(cycle, outcome.Refused);
            return;
        }
        var report = completion.NoteMissing(whole, cycle.Plan);
        if (replacement is { NeedsComparing: true } && await WouldLoseResultsAsync(cycle, report))
        {
            await KeepStoredAsync(cycle, replacement);
            return;
        }
        analysed.Add((cycle, new CycleToStore(report)
        {
            Signature = cycle.Signature,
            SettingsJson = stream.SettingsJson,
            ProgramVersion = WatchedStream.ProgramVersion,
            AnalysisTime = stream.Clock.GetElapsedTime(started),
        }));
    }

    private async Task<FilterFit?> LastFitAsync(DateTime time)
    {
        // The cycles of this batch are not stored yet.
        var earlier = analysed.Select(entry => entry.Result.Report).Where(report => report.Time < time && report.Filter is not null);
        if (stream.Shard is null)
            return earlier.LastOrDefault()?.Filter ?? await StoredFits.NearAsync(stream.Database, stream.Name, time, cancellation);
        // A partial cycle may be taken in out of turn, once its damaged file is refused. So none starts from it.
        return earlier.LastOrDefault(report => report.Time >= time.Date && !report.Partial)?.Filter
            ?? await StoredFits.EarlierThatDayAsync(stream.Database, stream.Name, time, cancellation);
    }

    private async Task KeepStoredAsync(DueCycle cycle, Replacement replacement)
    {
        hasWorked = true;
        await stream.Cycles.SignAsync(cycle.Plan.Time, cycle.Plan.Time, cycle.Signature, cancellation);
        if (replacement.WasAttempted)
            stream.Logger.KeptStored(stream.Name, cycle.Plan.Time);
    }

    private async Task RefuseAsync(DueCycle cycle, IEnumerable<InputFile> files)
    {
        if (!IsUnchanged(cycle))
            return;
        await stream.Descriptions.AddAsync([.. files.Select(file => Describer.ToStored(stream.StampOf(file), file))], cancellation);
        needsReplanning = true;
    }

    private async Task ExportEstimatesAsync()
    {
        if (stream.IsShared || analysed.Max(entry => (DateTime?)entry.Cycle.Plan.Time) is not { } latest)
            return;
        foreach (var reason in await EstimateExport.AfterCycleAsync(stream.Store, stream.Settings, latest, cancellation))
            stream.Logger.NotExported(stream.Name, reason);
    }

    /// <summary>Where the database rejects a batch, finds the cycle that it rejects and refuses that one's files.</summary>
    private async Task SaveAsync(List<(DueCycle Cycle, CycleToStore Result)> batch, bool isSecondTry = false)
    {
        if (batch.Count == 0)
            return;
        try
        {
            await stream.Store.SaveAsync(stream.Name, [.. batch.Select(entry => entry.Result)], stream.Settings.Health, cancellation);
            stream.Logger.Stored(stream.Name, [.. batch.Select(entry => entry.Result.Report)]);
        }
        catch (Exception failure) when (failure is not (DatabaseException { IsTransient: true } or OperationCanceledException))
        {
            if (isSecondTry)
            {
                var cycle = batch[0].Cycle;
                var problem = $"its cycle could not be stored: {failure.Message}";
                await RefuseAsync(cycle, cycle.Plan.Files.Select(
                    file => file with { Kind = InputKind.Refused, Problem = problem, Fault = FaultKind.NotStored }));
                return;
            }
            foreach (var entry in batch)
                await SaveAsync([entry], isSecondTry: true);
        }
    }
}
