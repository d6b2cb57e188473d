using System.Text.Json;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Health;

namespace EnsMon.Persistence.Tests.Health;

public sealed class PostgresLedgerTests() : LedgerTests(Provider.Postgres);

public sealed class SqliteLedgerTests() : LedgerTests(Provider.Sqlite);

public abstract class LedgerTests(Provider provider) : IAsyncLifetime
{
    private const string Stream = "gdas";

    private static readonly HealthSettings Settings = new() { BaselineCycles = 24 };

    // A spin-up, a collapse that outlasts the baseline, a vanished type and a divergence.
    private static readonly List<CycleReport> Run = new SyntheticSuite(1).Run(130, (cycle, type) => type.Scale(
        spread: cycle is >= 40 and < 75 ? 0.3 : 1 + (3 * Math.Exp(-cycle / 2.0)),
        error: cycle is >= 110 and < 118 ? 8 : 1,
        count: cycle is >= 90 and < 100 && type.Name == "sonde" ? 0 : 1));

    private readonly TestDatabase database = new(provider);
    private Database opened = null!;

    private FindingStore Findings => new(opened);

    public async ValueTask InitializeAsync() => opened = await Database.OpenAsync(database.Address);

    public ValueTask DisposeAsync()
    {
        database.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    [Theory]
    [InlineData("in order", 3)]
    [InlineData("newest first", 25)]
    [InlineData("backwards", 20)]
    [InlineData("shuffled", 15)]
    public async Task Any_order_ends_with_the_findings_of_an_ordered_run(string order, int batch)
    {
        CycleReport[] cycles =
            order switch { "newest first" => [Run[^1], .. Run[..^1]], "backwards" => [.. Enumerable.Reverse(Run)], _ => [.. Run] };
        if (order == "shuffled")
            new Random(1).Shuffle(cycles);

        foreach (var chunk in cycles.Chunk(batch))
            await SaveAsync(chunk);

        Assert.Equal(["spread_collapse", "type_vanished", "divergence"],
            new Judged(Run, Settings).Alarms.Select(alarm => alarm.Finding.Kind).Distinct());
        await AssertStoredAsync(Run);
    }

    [Fact]
    public async Task Two_writers_at_once_end_with_the_findings_of_an_ordered_run()
    {
        await Task.WhenAll(Enumerable.Range(0, 2).Select(writer => Task.Run(async () =>
        {
            foreach (var chunk in Run.Where((_, cycle) => cycle % 2 == writer).Chunk(10))
                await SaveAsync(chunk);
        })));

        await AssertStoredAsync(Run);
    }

    [Fact]
    public async Task Spoilt_cycles_stay_out_of_a_baseline_that_is_read_back()
    {
        var repeats = new CycleSigns { Repeats = [new ObservationTally("sonde", 1500, 3000)] };
        List<CycleReport> run = [.. new SyntheticSuite(4).Run(90)
            .Select((report, cycle) => cycle is < 30 or (>= 40 and < 60) ? report with { Signs = repeats } : report)];

        foreach (var chunk in run.Chunk(5))
            await SaveAsync(chunk);

        await AssertStoredAsync(run);
    }

    [Fact]
    public async Task A_rerun_changes_the_later_findings()
    {
        var healthy = new SyntheticSuite(2).Run(60);
        await SaveAsync(Run);

        await SaveAsync(healthy[40..]);

        await AssertStoredAsync([.. Run[..40], .. healthy[40..], .. Run[60..]]);
    }

    [Fact]
    public async Task A_transaction_that_is_rolled_back_leaves_no_trace()
    {
        await SaveAsync(Run[..45]);

        await Assert.ThrowsAsync<TimeoutException>(() => opened.WriteAsync<bool>(Stream, async context =>
        {
            await new StreamLedger(context, Stream, Settings with { CollapseRatio = 0.01, SlowDecayRatio = 0.01 }, default)
                .JudgeAgainAsync(Run[30].Time);
            throw new TimeoutException();
        }, default));
        await SaveAsync(Run[45..]);

        await AssertStoredAsync(Run);
    }

    [Fact]
    public async Task Cycles_far_from_a_change_are_not_read()
    {
        var run = new SyntheticSuite(3).Run(450);
        await SaveAsync(run);
        static string TimeAt(int cycle) => $"(SELECT time FROM cycle ORDER BY time LIMIT 1 OFFSET {cycle})";
        foreach (var cycle in new[] { 100, 400 })
            database.Query($"UPDATE judgement SET vitals = 'unreadable' WHERE time = {TimeAt(cycle)}");

        await SaveAsync([run[150]]);
        await SaveAsync([run[449]]);

        await AssertStoredAsync(run);
    }

    [Fact]
    public async Task A_reset_accepts_a_change_whenever_it_is_given_and_can_be_undone()
    {
        var (run, from) = (Run[..70], Run[40].Time.AddHours(-1));
        await SaveAsync(run[..45]);

        await Findings.ResetBaselineAsync(Stream, from, "less inflation", Settings);
        foreach (var chunk in run[45..].Chunk(4))
            await SaveAsync(chunk);

        await AssertStoredAsync(run[..40], run[40..]);
        Assert.Empty((await Findings.ReadAsync(Stream))!.Findings);
        Assert.Equal([new BaselineReset(from, "less inflation")], await Findings.ReadResetsAsync(Stream));
        Assert.True(await Findings.UndoResetAsync(Stream, from, Settings));
        await AssertStoredAsync(run);
    }

    // A new store each time, as after a restart.
    private Task SaveAsync(IEnumerable<CycleReport> reports) =>
        new CycleStore(opened).SaveAsync(Stream, [.. reports.Select(report => new CycleToStore(report))], Settings);

    private async Task AssertStoredAsync(params List<CycleReport>[] eras)
    {
        var verdicts = eras.SelectMany(era => new Judged(era, Settings).Verdicts).ToList();
        foreach (var (report, verdict) in eras.SelectMany(era => era).Zip(verdicts))
        {
            var stored = await Findings.ReadAsync(Stream, report.Time);
            Assert.Equal(JsonSerializer.Serialize(verdict.Findings), JsonSerializer.Serialize(stored!.Findings));
        }
        Assert.Equal(
            verdicts.SelectMany(verdict => verdict.Baselines.Select(band => band.Low).Order()),
            database.Query("SELECT low FROM baseline ORDER BY time, low").Select(row => (double)row[0]!));
    }
}
