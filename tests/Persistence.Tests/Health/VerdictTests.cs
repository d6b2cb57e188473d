using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Queries;
using EnsMon.Persistence.Watching;

namespace EnsMon.Persistence.Tests.Health;

public sealed class VerdictTests
{
    private const string Stream = "gdas";

    // Healthy for 20 cycles, then with half of the spread, and with a tenth from cycle 30.
    private static readonly List<CycleReport> Run =
        new SyntheticSuite(1).Run(32, (cycle, type) => type.Scale(spread: cycle < 20 ? 1 : cycle < 30 ? 0.5 : 0.1));

    [Theory]
    [InlineData(Provider.Postgres)]
    [InlineData(Provider.Sqlite)]
    public async Task A_misdated_cycle_is_never_the_latest_and_lies_in_no_range(Provider provider)
    {
        using var tables = new TestDatabase(provider);
        var database = await Database.OpenAsync(tables.Address);
        var store = new CycleStore(database);
        var history = new History(database);
        var slip = SampleReports.Full(0) with { Time = Run[15].Time.AddYears(500) };

        await store.SaveAsync(Stream, [.. Run[..15]]);
        await store.SaveAsync(Stream, slip);
        await store.SaveAsync(Stream, [.. Run[15..]]);

        var latest = Run[^1].Time;
        var verdict = await new VerdictStore(database, Stream).ReadAsync(null, [], default);
        Assert.Equal((latest, VerdictLevel.Critical, slip.Time), (verdict.Time, verdict.Assessment.Level, verdict.Misdated.Single()));
        Assert.Equal(latest, (await store.ReadAsync(Stream))!.Time);
        Assert.Equal(latest, (await new FindingStore(database).ReadAsync(Stream))!.Time);
        Assert.Equal(latest, (await StreamStatus.ReadAsync(database, Stream, default)).Latest!.Time);
        Assert.Equal(latest, (await history.CyclesAsync(new Selection(Stream))).To);
        var summary = Assert.Single(await history.StreamsAsync());
        Assert.Equal((latest, "critical", 1), (summary.Last, summary.Verdict, summary.MisdatedCycles));
        Assert.Empty(await store.ReadDesroziersAsync(Stream, null, null));
        Assert.Equal(slip.Time, (await history.CycleAsync(new Selection(Stream) { To = slip.Time })).To);
    }

    [Fact]
    public async Task The_alarms_of_a_misdated_cycle_count_while_it_is_the_newest()
    {
        using var tables = new TestDatabase(Provider.Sqlite);
        var database = await Database.OpenAsync(tables.Address);
        var store = new CycleStore(database);
        async Task<string> VerdictAsync() => (await new VerdictStore(database, Stream).ReadAsync(null, [], default)).Assessment.Text;
        await store.SaveAsync(Stream, [.. Run[..18]]);

        await store.SaveAsync(Stream, Run[18] with { Time = Run[18].Time.AddYears(500) });
        Assert.Equal("unknown: misdated_cycle", await VerdictAsync());

        await store.SaveAsync(Stream, Run[31] with { Time = Run[18].Time.AddYears(500) });
        Assert.Equal("critical: spread_collapse", await VerdictAsync());

        await store.SaveAsync(Stream, Run[19]);
        Assert.StartsWith("healthy", await VerdictAsync());
    }

    [Fact]
    public async Task The_view_gives_each_cycle_the_verdict_that_the_program_does()
    {
        using var tables = new TestDatabase(Provider.Postgres);
        var database = await Database.OpenAsync(tables.Address);
        var run = Run.Select((report, cycle) => report with { Partial = cycle is 12 or 31 }).ToList();
        await new CycleStore(database).SaveAsync(Stream, [.. run]);
        await new CycleStore(database).SaveAsync("other", [.. run[..11], run[11] with { Time = run[11].Time.AddYears(500) }]);

        var rows = tables.Query("SELECT stream, time, verdict FROM ensmon_cycles");

        Assert.Equal(["critical", "healthy", "unknown", "warning"], rows.Select(row => (string?)row[2]).Distinct().Order());
        foreach (var row in rows)
        {
            var verdict = await new VerdictStore(database, (string)row[0]!).ReadAsync((DateTime)row[1]!, [], default);
            Assert.Equal(verdict.Assessment.Name, row[2]);
        }
    }

    [Fact]
    public async Task A_server_that_only_reads_takes_no_writes_but_a_mere_reader_does_not_speak_for_the_watcher()
    {
        using var tables = new TestDatabase(Provider.Postgres);
        var database = await Database.OpenAsync(tables.Address);
        var readOnly = new Database(DatabaseAddress.Parse($"{tables.Address};Options=-c default_transaction_read_only=on"));

        Assert.True(await WriteAccess.IsGrantedAsync(database, default));
        Assert.False(await WriteAccess.IsGrantedToAsync(readOnly, WriteAccess.AccountOf(database), default));
        Assert.True(await WriteAccess.IsGrantedToAsync(readOnly, "another", default));
    }
}
