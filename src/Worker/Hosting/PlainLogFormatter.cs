using EnsMon.Analysis.Text;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace EnsMon.Worker.Hosting;

/// <summary>One line for each message. Names of files are part of messages, so control codes in them become spaces.</summary>
internal sealed class PlainLogFormatter() : ConsoleFormatter(FormatterName)
{
    public const string FormatterName = "plain";

    public const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss'Z'";

    // By LogLevel. The journal keeps its own times, and reads a syslog priority from the start of the line.
    private static readonly string[] Levels = ["trce", "dbug", "info", "warn", "fail", "crit"];
    private static readonly int[] Priorities = [7, 7, 6, 4, 3, 2];

    private readonly bool isForJournal = SystemdHelpers.IsSystemdService();

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var level = (int)logEntry.LogLevel;
        var start = isForJournal ? $"<{Priorities[level]}>" : $"{DateTime.UtcNow.ToString(TimeFormat, null)} {Levels[level]}: ";
        var message = $"{logEntry.Formatter(logEntry.State, logEntry.Exception)} {logEntry.Exception}".TrimEnd();
        textWriter.WriteLine($"{start}{logEntry.Category}[{logEntry.EventId.Id}] {Readable.WithoutControls(message)}");
    }
}
