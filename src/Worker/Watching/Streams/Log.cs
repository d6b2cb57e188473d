using EnsMon.Diagnostics.Reports;
using Microsoft.Extensions.Logging;

namespace EnsMon.Worker.Watching.Streams;

/// <summary>Everything that the daemon says. An idle one says nothing.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Serving {Urls}, storing in {Database}")]
    public static partial void Serving(this ILogger logger, IEnumerable<string> urls, Persistence.DatabaseAddress database);

    [LoggerMessage(2, LogLevel.Information, "{Stream}: watching {Folder}")]
    public static partial void Watching(this ILogger logger, string stream, string folder);

    [LoggerMessage(40, LogLevel.Information, "Reloading the configuration")]
    public static partial void Reloading(this ILogger logger);

    [LoggerMessage(41, LogLevel.Error, "Kept the old configuration: {Cause}")]
    public static partial void NotReloaded(this ILogger logger, string cause);

    public static void Stored(this ILogger logger, string stream, IReadOnlyList<CycleReport> cycles)
    {
        var first = cycles.Min(cycle => cycle.Time);
        var last = cycles.Max(cycle => cycle.Time);
        if (cycles is [var only])
            logger.StoredOne(stream, first, only.Sources.Count, only.Totals.Used);
        else
            logger.StoredMany(stream, cycles.Count, first, last);
        foreach (var cycle in cycles.Where(cycle => cycle.Partial))
            logger.Partial(stream, cycle.Time);
    }

    [LoggerMessage(3, LogLevel.Information, "{Stream}: stored cycle {Time:u} (files: {Files}, observations used: {Used})")]
    private static partial void StoredOne(this ILogger logger, string stream, DateTime time, int files, long used);

    [LoggerMessage(4, LogLevel.Information, "{Stream}: stored {Cycles} cycles from {First:u} to {Last:u}")]
    private static partial void StoredMany(this ILogger logger, string stream, int cycles, DateTime first, DateTime last);

    [LoggerMessage(5, LogLevel.Warning, "{Stream}: cycle {Time:u} is partial")]
    private static partial void Partial(this ILogger logger, string stream, DateTime time);

    [LoggerMessage(6, LogLevel.Error, "{Stream}: refused {Path}: {Cause}")]
    public static partial void Refused(this ILogger logger, string stream, string path, string cause);

    [LoggerMessage(7, LogLevel.Warning, "{Stream}: passed over {Path}: {Cause}")]
    public static partial void PassedOver(this ILogger logger, string stream, string path, string? cause);

    [LoggerMessage(8, LogLevel.Warning,
        "{Stream}: kept the stored cycle {Time:u}, which was made from more than the folder holds for it now. See 'ensmon retry --help'")]
    public static partial void KeptStored(this ILogger logger, string stream, DateTime time);

    [LoggerMessage(9, LogLevel.Error, "{Stream}: cannot list {Folder}: {Cause}")]
    public static partial void FolderIsDown(this ILogger logger, string stream, string folder, string cause);

    [LoggerMessage(10, LogLevel.Information, "{Stream}: {Folder} is back")]
    public static partial void FolderIsBack(this ILogger logger, string stream, string folder);

    [LoggerMessage(11, LogLevel.Error, "{Stream}: interrupted, and will keep trying: {Cause}")]
    public static partial void Interrupted(this ILogger logger, string stream, string cause, Exception? unexpected);

    [LoggerMessage(12, LogLevel.Information, "{Stream}: working again")]
    public static partial void Recovered(this ILogger logger, string stream);

    [LoggerMessage(13, LogLevel.Warning,
        "{Stream}: left out {Refused} refused files (see 'ensmon status'), {Changing} changing files and {Incomplete} incomplete cycles")]
    public static partial void LeftOver(this ILogger logger, string stream, int refused, int changing, int incomplete);

    [LoggerMessage(14, LogLevel.Warning, "{Stream}: {Cause}")]
    public static partial void NotExported(this ILogger logger, string stream, string cause);

    [LoggerMessage(15, LogLevel.Warning, "{Stream}: {Cause} {Remedy}")]
    public static partial void Misdated(this ILogger logger, string stream, string cause, string remedy);
}
