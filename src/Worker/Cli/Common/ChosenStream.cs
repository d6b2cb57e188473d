using System.CommandLine;
using EnsMon.Diagnostics.Health;
using EnsMon.Persistence;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Common;

/// <summary>The stream of an existing database that a command line names, or else the only one.</summary>
internal sealed record ChosenStream(string Name, Database Database, Settings Settings)
{
    public FindingStore Findings => new(Database);

    public HealthSettings Health => Settings.StreamFor(Name).Health;

    public static async Task<ChosenStream> OpenAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = parsed.LoadSettings();
        var database = await Database.OpenAsync(settings.Database, create: false, cancellation);
        var stored = await new CycleStore(database).ReadStreamsAsync(cancellation);
        // A stream with no cycle yet can be named, but does not make the choice of the only one with cycles ambiguous.
        var watched = await StreamStatus.ReadNamesAsync(database, cancellation);
        var candidates = settings.Streams.Select(stream => stream.Name).Union(stored).ToList();
        List<string> known = [.. candidates.Union(watched).DefaultIfEmpty(settings.Shared.Name)];
        var sole = (candidates.Count > 0 ? candidates : known) is [var only] ? only : null;
        var name = parsed.GetValue(CommonOptions.Stream) ?? (settings.Streams is [var configured] ? configured.Name : sole);
        var problem = name is null ? "Name a stream with --stream" : $"No stream is named '{name}'";
        return name is not null && known.Contains(name)
            ? new ChosenStream(name, database, settings)
            : throw new UsageException($"{problem}. There are: {string.Join(", ", known)}.");
    }
}
