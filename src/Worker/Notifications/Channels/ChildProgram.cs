using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace EnsMon.Worker.Notifications.Channels;

/// <summary>Runs a program with no shell. Only its exit status says whether it took the message.</summary>
internal static class ChildProgram
{
    private const int MostErrorLetters = 65_536;

    // Something that the program left running may keep its pipes open.
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(1);

    public static async Task RunAsync(string program, IEnumerable<string> arguments, byte[] input, CancellationToken cancellation)
    {
        using var process = Start(program, arguments);
        using var pipes = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var errors = new StringBuilder();
        var reading = KeepStartAsync(process.StandardError, errors, pipes.Token);
        var discarding = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null, pipes.Token);
        var writing = WriteAsync(process.StandardInput.BaseStream, input, pipes.Token);
        try
        {
            await process.WaitForExitAsync(cancellation);
        }
        finally
        {
            if (!process.HasExited)
                process.Kill(entireProcessTree: true);
            pipes.CancelAfter(LastWords);
            // A program need not read its input.
            await Task.WhenAll(reading, discarding, writing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        if (process.ExitCode != 0)
            throw new DeliveryException($"{program} exited with {process.ExitCode}{(errors.Length > 0 ? ": " : "")}{errors}");
    }

    private static Process Start(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new DeliveryException($"{program} cannot be started: {new Win32Exception(failure.NativeErrorCode).Message}");
        }
    }

    private static async Task WriteAsync(Stream pipe, byte[] input, CancellationToken cancellation)
    {
        await using (pipe)
            await pipe.WriteAsync(input, cancellation);
    }

    private static async Task KeepStartAsync(StreamReader pipe, StringBuilder kept, CancellationToken cancellation)
    {
        var letters = new char[4096];
        while (await pipe.ReadAsync(letters, cancellation) is > 0 and var count)
            kept.Append(letters, 0, Math.Min(count, MostErrorLetters - kept.Length));
    }
}
