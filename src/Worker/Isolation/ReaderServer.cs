using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using EnsMon.Analysis.Cycles;
using EnsMon.Diagnostics;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Files;
using EnsMon.Worker.Exports;

namespace EnsMon.Worker.Isolation;

/// <summary>The child process in which the daemon opens its inputs.</summary>
internal static partial class ReaderServer
{
    /// <summary>The hidden command that starts one.</summary>
    public const string CommandName = "internal-reader";

    /// <summary>Answers until the parent goes, and then ends the process. It returns only where it was never sent its setup.</summary>
    public static void Serve(Stream fromParent, Stream toParent)
    {
        using var input = new StreamReader(fromParent);
        using var output = new StreamWriter(toParent, bufferSize: 1 << 16);
        if (input.ReadLine() is not { } first)
            return;
        var setup = ReaderProtocol.Read<ReaderSetup>(first);
        Workers.Count = setup.Threads;
        BecomeExpendable();
        using var requests = new BlockingCollection<string>();
        new Thread(() => ListenUntilOrphaned(input, requests, setup.Scratch)) { IsBackground = true }.Start();
        var analyzer = LambdaField.WritingAnalyzer(setup.Stream.InferringByDefault());
        // An empty reply says that the reader is ready.
        Send(new ReaderReply(), output);
        foreach (var request in requests.GetConsumingEnumerable())
            Send(Answer(ReaderProtocol.Read<ReaderRequest>(request), setup, analyzer), output);
    }

    private static void Send(ReaderReply reply, StreamWriter output)
    {
        output.Write($"\n{ReaderProtocol.ReplyMark}{ReaderProtocol.Write(reply)}\n");
        output.Flush();
    }

    private static ReaderReply Answer(ReaderRequest request, ReaderSetup setup, CycleAnalyzer analyzer)
    {
        try
        {
            return request.Plan is null
                ? new ReaderReply(File: InputCatalog.Describe(request.Path!, setup.Stream.Input))
                : new ReaderReply(Outcome: analyzer.Analyze(request.Plan, replay: true, lastFit: request.LastFit));
        }
        catch (Exception failure)
        {
            return new ReaderReply(
                Failure: $"reading it failed with {failure.GetType().Name}: {failure.Message}", Fault: Faults.KindOf(failure));
        }
    }

    // The pipe closes however the parent ends, and this thread sees that even while the other hangs in native code.
    private static void ListenUntilOrphaned(StreamReader input, BlockingCollection<string> requests, string? scratch)
    {
        while (input.ReadLine() is { } line)
            requests.Add(line);
        ScratchFolder.Delete(scratch);
        Process.GetCurrentProcess().Kill();
    }

    /// <summary>Leaves no core file, and asks the kernel to kill this process first when memory runs out.</summary>
    private static void BecomeExpendable()
    {
        const int CoreFileSize = 4;
        _ = SetLimit(CoreFileSize, [0, 0]);
        try
        {
            File.WriteAllText("/proc/self/oom_score_adj", "1000");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Some containers forbid it. The parent's own limit still holds.
        }
    }

    [LibraryImport("libc", EntryPoint = "setrlimit")]
    private static partial int SetLimit(int resource, ReadOnlySpan<ulong> softAndHard);
}
