using System.CommandLine;
using EnsMon.Diagnostics.Health;
using EnsMon.Persistence;
using EnsMon.Persistence.Health;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Common;

/// <summary>The stream of an existing database that a command line names, or else the only one.</summary>
internal sealed record ChosenStream(string Name, FindingStore Findings, Settings Settings)
{
    public HealthSettings Health => Settings.StreamFor(Name).Health;

    public static async Task<ChosenStream> OpenAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = parsed.LoadSettings();
        var database = await Database.OpenAsync(settings.Database, create: false, cancellation);
        var stored = await new CycleStore(database).ReadStreamsAsync(cancellation);
        List<string> known = [.. settings.Streams.Select(stream => stream.Name).Union(stored).DefaultIfEmpty(settings.Shared.Name)];
        var name = parsed.GetValue(CommonOptions.Stream)
            ?? (settings.Streams is [var configured] ? configured.Name : known is [var only] ? only : null);
        var problem = name is null ? "Name a stream with --stream" : $"No stream is named '{name}'";
        return name is not null && known.Contains(name)
            ? new ChosenStream(name, new FindingStore(database), settings)
            : throw new UsageException($"{problem}. There are: {string.Join(", ", known)}.");
    }
}
