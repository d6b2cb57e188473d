using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence;
using EnsMon.Persistence.Queries.Comparing;

namespace EnsMon.Worker.Tests.Comparing;

public sealed class StoredComparisonTests
{
    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task Two_streams_are_compared_by_their_stored_sums(Provider provider)
    {
        using var tables = new TestDatabase(provider);
        var control = StoredPair.Run(0.5, cycles: 13);
        var experiment = StoredPair.Run(0.8);
        var database = await StoreAsync(tables.Address, "control", control);
        await StoreAsync(tables.Address, "wide", experiment);

        var report = await StoredComparison.RunAsync(
            new(database, "control", "control"), new(database, "wide", "wide"), new ComparedRange(), CancellationToken.None);

        Assert.Equal(ComparisonVerdict.Worse, report.Verdict);
        Assert.Equal([control[^1].Time], report.CyclesOnlyInControl);
        Assert.Contains(report.Notes, note => note.Kind == NoteKinds.SamplesMayDiffer);
        var fit = report.Rows.Where(row => row is { Statistic: "ombRms", Region: "tropics" }).ToList();
        var channels = experiment.Select(cycle => cycle.Types.Single(type => type is { Type: StoredPair.Sounder, Region: "tropics" }))
            .Select(type => type.Channels.Single(channel => channel.Channel == 11).Sums).ToList();
        var levels = control.SkipLast(1).SelectMany(cycle => cycle.Detail!.Types.Single(type => type.Type == "sonde").Levels)
            .Where(level => level is { Region: "tropics", Level: 50000 }).Select(level => level.Sums).ToList();
        var ofChannel = Math.Sqrt(channels.Sum(sums => sums.OmbSquared) / channels.Sum(sums => sums.OmbCount));
        var ofLevel = Math.Sqrt(levels.Sum(sums => sums.OmbSquared) / levels.Sum(sums => sums.OmbCount));
        Near.Equal(ofChannel, fit.Single(row => row.Channel == 11).Experiment, 1e-6);
        Near.Equal(ofLevel, fit.Single(row => row.Level == 50000).Control, 1e-6);
    }

    [Fact]
    public async Task Each_stream_may_have_a_database_of_its_own()
    {
        using var folder = new TempFolder();
        var control = folder.PathOf("control.db");
        var experiment = folder.PathOf("experiment.db");
        await StoreAsync(control, "default", StoredPair.Run(0.8));
        await StoreAsync(experiment, "default", StoredPair.Run(0.5));

        var byFile = Programs.Ensmon("compare", control, experiment).Succeeded();
        var misnamed = Programs.Ensmon("compare", "default", "other", "--database", control, "--experiment-database", experiment);

        Assert.StartsWith("The experiment is better", byFile.Output);
        Assert.Contains("the samples may differ", byFile.Output);
        Assert.Equal(2, misnamed.ExitCode);
        Assert.Contains("No stream is named 'other'. There are: default.", misnamed.Errors);
    }

    private static async Task<Database> StoreAsync(string address, string stream, List<CycleReport> reports)
    {
        var database = await Database.OpenAsync(address);
        await new CycleStore(database).SaveAsync(stream, [.. reports.Select(report => new CycleToStore(report))], new HealthSettings());
        return database;
    }
}
