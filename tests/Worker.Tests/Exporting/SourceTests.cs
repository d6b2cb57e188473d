using System.Globalization;
using EnsMon.Diagnostics.Health;
using EnsMon.Ingest.Cycles;
using EnsMon.Persistence;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Cli.Export;
using EnsMon.Worker.Configuration;
using static EnsMon.Worker.Tests.Exporting.SampleCycles;

namespace EnsMon.Worker.Tests.Exporting;

public sealed class SourceTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task A_stored_range_gives_the_rows_of_its_cycles_and_says_what_was_pruned(Provider provider)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var tables = new TestDatabase(provider);
        var database = await Database.OpenAsync(tables.Address, cancellation: cancellation);
        var store = new CycleStore(database);
        await store.SaveAsync("run", [.. Reports.Select(report => new CycleToStore(report))], new HealthSettings(), cancellation);
        await store.SaveAsync("other", [new CycleToStore(Reports[0] with { Time = TimeOf(1) })], new HealthSettings(), cancellation);
        await store.PruneDetailAsync("run", TimeOf(1), cancellation);
        var stream = new ChosenStream("run", database, SettingsLoader.Load(null, [], _ => { }));
        async Task<FeedOutcome> ExportStoredAsync(string table, CycleRange range)
        {
            using var export = new ExportOptions(folder.PathOf("stored.csv")) { Table = Table(table) }.Begin();
            var fed = await CycleFeed.FromStoreAsync(stream, range, export, cancellation);
            export.Write();
            return fed;
        }

        foreach (var table in (string[])["types", "levels", "channels", "maps", "stations", "members", "states", "cycles"])
        {
            Assert.Empty((await ExportStoredAsync(table, new(null, null, Last: 2))).Lacks);
            Export(new(folder.PathOf("read.csv")) { Table = Table(table) }, Reports.Skip(1));
            Assert.Equal(File.ReadAllLines(folder.PathOf("read.csv")), File.ReadAllLines(folder.PathOf("stored.csv")));
        }
        var whole = await ExportStoredAsync("levels", new(null, null, null));
        Assert.Contains("keep_detail removed the detail of 1 cycle", Assert.Single(whole.Lacks));
        await Assert.ThrowsAsync<UsageException>(() => ExportStoredAsync("types", new(TimeOf(5), null, null)));
    }

    [Fact]
    public void An_empty_table_gives_its_reason_and_leaves_the_old_file_alone()
    {
        var path = folder.Write("out.csv", "earlier");

        var empty = Assert.Throws<NothingToExportException>(() => Export(new(path) { Table = Table("local") }));
        var unknown = Assert.Throws<NothingToExportException>(() => Export(new(path) { Regions = ["arctic"] }));

        Assert.Contains("--cutoff-km", empty.Message);
        Assert.Contains("global, nh, null, sh, tropics", unknown.Message);
        Assert.Equal([path], Directory.GetFiles(folder.Path));
        Assert.Equal("earlier", File.ReadAllText(path));
    }

    [Fact]
    public void A_run_with_no_observations_gives_its_states() =>
        Assert.StartsWith("the table states, 1 row", Export(new(folder.PathOf("out.csv")), [Reports[0] with { Types = [] }]));

    [Fact]
    public void Only_an_earlier_export_is_overwritten_and_it_is_no_input()
    {
        var (own, input, matrix) = (folder.PathOf("members.nc"), folder.Write("obs.nc", "CDF"), folder.Write("r.csv", "1"));
        File.CreateSymbolicLink(folder.PathOf("link.csv"), input);
        Export(new(own) { Table = Table("members") });

        TableFile.CheckTarget(own, [input]);
        Assert.Equal(InputKind.Unrelated, InputCatalog.Describe(own, new()).Kind);
        Assert.Throws<UsageException>(() => TableFile.CheckTarget(input, []));
        Assert.Throws<UsageException>(() => TableFile.CheckTarget(folder.PathOf("link.csv"), []));
        Assert.Throws<UsageException>(() => TableFile.CheckTarget(matrix, [Path.Combine(folder.Path, ".", "r.csv")]));
    }

    [Fact]
    public void The_command_exports_a_run_of_DART()
    {
        var run = RealData.PathOf("dart/runs/exact");

        Programs.Ensmon("export", run, "--table", "cycles", "--out", folder.PathOf("out.csv")).Succeeded();

        var lines = File.ReadAllLines(folder.PathOf("out.csv")).Select(line => line.Split(',')).ToList();
        // NumPy's trace of HK for the first cycle.
        Assert.Equal(1.06389642920621, double.Parse(lines[1][lines[0].IndexOf("dfs")], CultureInfo.InvariantCulture), 1e-9);
    }

    public void Dispose() => folder.Dispose();
}
