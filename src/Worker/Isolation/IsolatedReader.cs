using System.Diagnostics;
using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Isolation;

/// <summary>
/// Describes and analyses in a child process that is started when needed and then reused. For one caller at a time.
/// Whatever fails is tried a second time before a file is blamed: the child may have been killed, or the folder away for a moment.
/// </summary>
internal sealed class IsolatedReader(StreamSettings stream, DaemonSettings limits) : IDisposable
{
    private const double SlowestBytesPerSecond = 5e6;

    // Bounds what a native library can leak.
    private const int RequestsPerProcess = 50_000;

    private static readonly TimeSpan IdleTime = TimeSpan.FromSeconds(20);

    private ReaderProcess? process;
    private long lastUsed;
    private int requests;

    private long MemoryLimit => limits.MemoryLimitMb is { } limit ? (long)limit << 20 : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    /// <param name="timeInPath">Puts a file that cannot even be described in its cycle.</param>
    public async Task<InputFile> DescribeAsync(FoundFile file, DateTime? timeInPath, CancellationToken cancellation)
    {
        Task<ReaderReply> Ask() => AskAsync(new ReaderRequest(Path: file.Path), limits.DescribeTimeout, file.Size, cancellation);
        var reply = await Ask();
        if (reply.File is null or { Kind: InputKind.Refused })
            reply = await Ask();
        var described = reply.File ?? new InputFile(file.Path, 0, default, InputKind.Refused)
        {
            Problem = reply.Failure,
            Fault = reply.Fault,
            Times = timeInPath is { } time ? [time] : [],
            TimeSource = timeInPath is null ? TimeSource.None : TimeSource.Path,
        };
        return described with { Size = file.Size, Modified = file.Modified };
    }

    /// <param name="lastFit">For the replay to start from.</param>
    public async Task<CycleOutcome> AnalyzeAsync(CyclePlan plan, FilterFit? lastFit, CancellationToken cancellation)
    {
        Task<ReaderReply> Ask(IReadOnlyList<InputFile> files) => AskAsync(
            new ReaderRequest(Plan: plan with { Files = files }, LastFit: lastFit),
            limits.AnalysisTimeout, files.Sum(file => file.Size), cancellation);
        var reply = await Ask(plan.Files);
        if (reply.Outcome is not { Refused: [] })
            reply = await Ask(plan.Files);
        if (reply.Outcome is { } outcome)
            return outcome;
        var failing = await FailingFiles.FindAsync(plan.Files, async files => (await Ask(files)).Failure is not null);
        var refused = failing.Select(file => file with { Kind = InputKind.Refused, Problem = reply.Failure, Fault = reply.Fault });
        return new CycleOutcome(null, [.. refused]);
    }

    public void EndIfIdle()
    {
        if (Stopwatch.GetElapsedTime(lastUsed) > IdleTime)
            Dispose();
    }

    /// <summary>Ends the child and frees its memory. The next request starts another.</summary>
    public void Dispose()
    {
        process?.Dispose();
        process = null;
        requests = 0;
    }

    private async Task<ReaderReply> AskAsync(ReaderRequest request, TimeSpan limit, long bytes, CancellationToken cancellation)
    {
        process ??= await ReaderProcess.StartAsync(scratch => new ReaderSetup(stream, Workers.Count, scratch), MemoryLimit, cancellation);
        ReaderReply? reply = null;
        try
        {
            return reply = await process.AskAsync(request, limit + TimeSpan.FromSeconds(bytes / SlowestBytesPerSecond), cancellation);
        }
        finally
        {
            lastUsed = Stopwatch.GetTimestamp();
            if (reply is not { Failure: null } || ++requests >= RequestsPerProcess)
                Dispose();
        }
    }
}
