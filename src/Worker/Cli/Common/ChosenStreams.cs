using System.CommandLine;
using EnsMon.Persistence;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Common;

/// <summary>An existing database, with the stream that --stream names, or else all that are stored or configured.</summary>
internal sealed record ChosenStreams(Database Database, List<string> Names, Settings Settings)
{
    public static async Task<ChosenStreams> OpenAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = parsed.LoadSettings();
        var database = await Database.OpenAsync(settings.Database, create: false, cancellation);
        var stored = await StreamStatus.ReadNamesAsync(database, cancellation);
        var known = stored.Union(settings.Streams.Select(stream => stream.Name)).ToList();
        if (parsed.GetValue(CommonOptions.Stream) is not { } name)
            return new ChosenStreams(database, known, settings);
        if (!known.Contains(name))
            throw new UsageException($"No stream is named '{name}'. There are: {string.Join(", ", known.DefaultIfEmpty("none"))}.");
        return new ChosenStreams(database, [name], settings);
    }
}
