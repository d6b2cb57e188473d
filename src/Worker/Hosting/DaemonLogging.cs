using EnsMon.Worker.Configuration;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace EnsMon.Worker.Hosting;

internal static class DaemonLogging
{
    public const string Category = "ensmon";

    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss'Z'";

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
        else if (SystemdHelpers.IsSystemdService())
            logging.AddSystemdConsole();
        else
            logging.AddSimpleConsole(OneLine);
    }

    private static void OneLine(SimpleConsoleFormatterOptions text)
    {
        text.TimestampFormat = TimeFormat + " ";
        text.UseUtcTimestamp = true;
        text.SingleLine = true;
    }

    private static void UtcTimes(JsonConsoleFormatterOptions json)
    {
        json.TimestampFormat = TimeFormat;
        json.UseUtcTimestamp = true;
    }
}
