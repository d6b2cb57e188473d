using System.CommandLine;
using EnsMon.Analysis.Text;
using EnsMon.Persistence;
using EnsMon.Persistence.Merging;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Exports;
using EnsMon.Worker.Watching.Shards;

namespace EnsMon.Worker.Cli.Databases;

internal static class MergeCommand
{
    private static readonly Argument<string[]> From = new("FROM")
    {
        Description = "The databases to join, such as the files of 'watch --once --shard'. They are only read.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<bool> Replace = new("--replace")
    {
        Description = "Where databases disagree about a cycle, take it from the last FROM that has it.",
    };

    public static Command Create()
    {
        var command = new Command("merge", "Join shards into the configured database, and judge their cycles in order.")
        {
            From, Replace, CommonOptions.Database,
        };
        command.SetAction(RunAsync);
        return command.WithSettings().WithExamples("ensmon database merge shard-*.db --database reanalysis.db");
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = parsed.LoadSettings();
        var replace = parsed.GetValue(Replace);
        var addresses = Addresses(parsed.GetRequiredValue(From), DatabaseAddress.Parse(settings.Database));
        var (sources, records, names) = (new List<Database>(), new List<ShardRecord>(), new SortedSet<string>(StringComparer.Ordinal));
        var problems = new List<string>();
        foreach (var address in addresses)
        {
            if (await MergeSource.OpenAsync(address, cancellation) is not { } source)
            {
                problems.Add($"{address} was left out, since its task was killed while it wrote. Run that task again.");
                continue;
            }
            var shares = await ShardRecord.ReadAllAsync(source, cancellation);
            List<string> streams = [.. await StreamStatus.ReadNamesAsync(source, cancellation), .. shares.Select(share => share.Stream)];
            if (streams.Count == 0)
                problems.Add($"{address} holds no stream. If it is a shard's, run that task again.");
            sources.Add(source);
            records.AddRange(shares);
            names.UnionWith(streams);
        }

        var target = await Database.OpenAsync(settings.Database, create: true, cancellation);
        foreach (var name in names)
        {
            var merge = new StreamMerge(sources, target, name, settings, replace, TimeProvider.System, cancellation);
            var outcome = await merge.RunAsync(records.FindAll(record => record.Stream == name));
            Terminal.Line($"{name}: merged {Readable.Count(outcome.Plan.ToCopy.Count)} cycles into {target.Address}, " +
                $"and passed over {Readable.Count(outcome.Plan.Present)} that it had already.");
            foreach (var dispute in replace ? MergeText.Settled(outcome) : [])
                Terminal.Line($"{name}: {dispute}");
            problems.AddRange(MergeText.Problems(outcome, replace).Select(problem => $"{name}: {problem}"));
        }
        problems.ForEach(Terminal.Warning);
        return problems.Count == 0 ? ExitCode.Done : ExitCode.InputRefused;
    }

    private static List<DatabaseAddress> Addresses(string[] texts, DatabaseAddress target)
    {
        // What follows the = of a mistyped option may hold a password.
        if (texts.FirstOrDefault(text => text.StartsWith('-') && !File.Exists(text)) is { } option)
            throw new UsageException($"Unknown option '{option.Split('=')[0]}'. See --help.");
        List<DatabaseAddress> addresses = [.. texts.Select(DatabaseAddress.Parse).DistinctBy(address => address.ToString())];
        bool IsTarget(DatabaseAddress address) => (address.SqliteFile, target.SqliteFile) is ({ } file, { } targetFile)
            ? FilePaths.AreSame(file, targetFile)
            : address.ToString() == target.ToString();
        return addresses.Exists(IsTarget)
            ? throw new UsageException($"{target} is both a source and the target. Name another target with --database.")
            : addresses;
    }
}
