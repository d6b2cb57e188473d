using EnsMon.Worker.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace EnsMon.Worker.Hosting;

internal static class DaemonLogging
{
    public const string Category = "ensmon";

    /// <summary>One line for each message, on standard error. The frameworks are heard only when something is wrong.</summary>
    public static void Configure(ILoggingBuilder logging, DaemonSettings settings)
    {
        logging.SetMinimumLevel(settings.LogLevel > LogLevel.Warning ? settings.LogLevel : LogLevel.Warning)
            .AddFilter(Category, settings.LogLevel);
        // A failure to start is reported by the command, in one line.
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (settings.LogFormat == LogFormat.Json)
            logging.AddJsonConsole(UtcTimes);
        else
            logging.AddConsoleFormatter<PlainLogFormatter, ConsoleFormatterOptions>().AddConsole(UsePlainLines);
    }

    private static void UsePlainLines(ConsoleLoggerOptions console) => console.FormatterName = PlainLogFormatter.FormatterName;

    private static void UtcTimes(JsonConsoleFormatterOptions json)
    {
        json.TimestampFormat = PlainLogFormatter.TimeFormat;
        json.UseUtcTimestamp = true;
    }
}
