using System.Diagnostics;
using System.Reflection;
using System.Threading.Channels;
using EnsMon.Ingest.Files;

namespace EnsMon.Worker.Isolation;

/// <summary>One running child, asked one thing at a time.</summary>
internal sealed class ReaderProcess : IDisposable
{
    // The exit status with which the dynamic loader ends a process when a library lacks a symbol.
    private const int LoaderFailed = 127;

    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(2), CheckInterval = TimeSpan.FromMilliseconds(100);

    private readonly Channel<string> replies = Channel.CreateUnbounded<string>();
    private readonly Process process;
    private readonly string? scratch;
    private readonly long memoryLimit;
    private string? firstError;

    private ReaderProcess(string? scratch, long memoryLimit)
    {
        this.scratch = scratch;
        this.memoryLimit = memoryLimit;
        process = Process.Start(StartInfo(scratch))!;
        process.OutputDataReceived += (_, line) => Receive(line.Data);
        process.ErrorDataReceived += (_, line) => firstError ??= string.IsNullOrWhiteSpace(line.Data) ? null : line.Data.Trim();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>Throws <see cref="IOException"/> where it does not start, which is no file's fault.</summary>
    public static async Task<ReaderProcess> StartAsync(Func<string?, ReaderSetup> setup, long memoryLimit, CancellationToken cancellation)
    {
        var reader = new ReaderProcess(ScratchFolder.Create(), memoryLimit);
        try
        {
            var reply = await reader.AskAsync(setup(reader.scratch), StartLimit, cancellation);
            return reply.Failure is null ? reader : throw new IOException($"the reading process did not start: {reply.Failure}");
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    /// <summary>After a reply with a failure, the process is good only for disposing.</summary>
    public async Task<ReaderReply> AskAsync<T>(T request, TimeSpan limit, CancellationToken cancellation)
    {
        firstError = null;
        var answer = ExchangeAsync(ReaderProtocol.Write(request), cancellation);
        // Counting checks, not the clock, spares a file when the whole machine was suspended.
        for (var waited = TimeSpan.Zero; waited < limit; waited += CheckInterval)
        {
            if (await answer.EndsWithinAsync(CheckInterval, TimeProvider.System, cancellation))
                return await answer;
            if (ResidentBytes() > memoryLimit)
                return new ReaderReply(Failure: $"reading it took more than {memoryLimit >> 20:N0} MB of memory (daemon.memory_limit_mb)");
        }
        return new ReaderReply(
            Failure: $"reading it did not end within {limit.TotalSeconds:N0} s, so it may hang the library that reads it");
    }

    private long ResidentBytes()
    {
        try
        {
            process.Refresh();
            return process.WorkingSet64;
        }
        catch (Exception failure) when (failure is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return 0;
        }
    }

    public void Dispose()
    {
        process.Kill();
        // One that is stuck in a dead file system cannot end yet, and must not hold us.
        process.WaitForExit(TimeSpan.FromSeconds(1));
        process.StandardInput.BaseStream.Dispose();
        process.Dispose();
        ScratchFolder.Delete(scratch);
    }

    private async Task<ReaderReply> ExchangeAsync(string request, CancellationToken cancellation)
    {
        try
        {
            await process.StandardInput.BaseStream.WriteAsync(System.Text.Encoding.UTF8.GetBytes(request + "\n"), cancellation);
            return ReaderProtocol.Read<ReaderReply>((await replies.Reader.ReadAsync(cancellation)).AsSpan(1));
        }
        catch (Exception failure) when (failure is IOException or ChannelClosedException or System.Text.Json.JsonException)
        {
            await process.WaitForExitAsync(cancellation);
            var end = process.ExitCode > 128 ? $"signal {process.ExitCode - 128}" : $"exit status {process.ExitCode}";
            var lastWords = firstError is null ? "" : $": {firstError}";
            var fault = process.ExitCode == LoaderFailed ? FaultKind.LibraryMissing : FaultKind.ReaderFailed;
            return new ReaderReply(Failure: $"it crashed the process that read it ({end}{lastWords})", Fault: fault);
        }
    }

    private void Receive(string? line)
    {
        if (line is null)
            replies.Writer.TryComplete();
        else if (line.StartsWith(ReaderProtocol.ReplyMark))
            replies.Writer.TryWrite(line);
    }

    private static ProcessStartInfo StartInfo(string? scratch)
    {
        var command = OwnCommand();
        var start = new ProcessStartInfo(command[0], [.. command[1..], ReaderServer.CommandName])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["TMPDIR"] = scratch ?? Path.GetTempPath(), ["DOTNET_EnableDiagnostics"] = "0" },
        };
        foreach (var name in (string[])["ENSMON_DATABASE", "PGPASSWORD", "NOTIFY_SOCKET"])
            start.Environment.Remove(name);
        return start;
    }

    private static string[] OwnCommand()
    {
        var own = typeof(ReaderProcess).Assembly;
        var launcher = Path.Combine(AppContext.BaseDirectory, own.GetName().Name!);
        return Path.GetFileName(Environment.ProcessPath) == "dotnet" ? [Environment.ProcessPath!, launcher + ".dll"]
            : Assembly.GetEntryAssembly() == own ? [Environment.ProcessPath!]
            : [launcher];
    }
}
