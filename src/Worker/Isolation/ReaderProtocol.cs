using System.Text.Json;
using System.Text.Json.Serialization;
using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Files;

namespace EnsMon.Worker.Isolation;

/// <summary>The first line that a reader is sent. It holds nothing of the database.</summary>
/// <param name="Scratch">The reader's temporary folder, which it removes if it outlives its parent.</param>
internal sealed record ReaderSetup(StreamSettings Stream, int Threads, string? Scratch);

/// <summary>A file to describe, or a cycle to analyse.</summary>
/// <param name="LastFit">For the cycle's replay to start from.</param>
internal sealed record ReaderRequest(string? Path = null, CyclePlan? Plan = null, FilterFit? LastFit = null);

/// <param name="Failure">Why there is no answer: the reader crashed, hung, grew too large or met a fault of its own.</param>
/// <param name="Fault">The kind of that failure.</param>
internal sealed record ReaderReply(
    InputFile? File = null, CycleOutcome? Outcome = null, string? Failure = null, FaultKind Fault = FaultKind.ReaderFailed);

/// <summary>One line of JSON for each message, on the reader's standard input and output.</summary>
internal static class ReaderProtocol
{
    /// <summary>Starts each reply, since a native library may print too.</summary>
    public const char ReplyMark = '\u001e';

    private static readonly JsonSerializerOptions Options = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static string Write<T>(T message) => JsonSerializer.Serialize(message, Options);

    public static T Read<T>(ReadOnlySpan<char> line) => JsonSerializer.Deserialize<T>(line, Options)!;
}
