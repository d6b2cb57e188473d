using static EnsMon.Persistence.Tests.SampleReports;

namespace EnsMon.Persistence.Tests;

public sealed class PostgresCycleStoreTests() : CycleStoreTests(Provider.Postgres);

public sealed class SqliteCycleStoreTests() : CycleStoreTests(Provider.Sqlite);

public abstract class CycleStoreTests(Provider provider) : IAsyncLifetime
{
    private readonly TestDatabase database = new(provider);
    private CycleStore store = null!;

    public async ValueTask InitializeAsync() => store = new CycleStore(await Database.OpenAsync(database.Address));

    public ValueTask DisposeAsync()
    {
        database.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task A_report_comes_back_whole()
    {
        await store.SaveAsync("gdas", Full(0), Full(1));

        Assert.Equal(Json(Full(0)), Json(await store.ReadAsync("gdas", TimeOf(0))));
        Assert.Equal(Json(Full(1)), Json(await store.ReadAsync("gdas")));
        Assert.Null(await store.ReadAsync("other"));
    }

    [Fact]
    public async Task A_cycle_keeps_its_files_settings_and_version()
    {
        await store.SaveAsync("gdas", Full(0));

        Assert.Equal(["9.9", """{"a":1}""", "/data/0/diag.nc"], Assert.Single(database.Query(
            "SELECT program_version, json, path FROM cycle JOIN document ON hash = settings_document JOIN source_file USING (stream, time)")));
        Assert.Equal(AwkwardType, database.Query("SELECT type FROM type_sums WHERE region = 'global' AND used = 58")[0][0]);
    }

    [Fact]
    public async Task A_toy_model_time_survives()
    {
        var time = new DateTime(1601, 1, 1, 1, 0, 0, DateTimeKind.Utc);
        await store.SaveAsync("toy", Full(0) with { Time = time });

        Assert.Equal(time, (await store.ReadAsync("toy", time))?.Time);
    }

    [Fact]
    public async Task Taking_a_cycle_in_again_replaces_it_in_that_stream_only()
    {
        var rerun = Full(0, seed: 1) with { State = [], Local = null };
        await store.SaveAsync("gdas", Full(0));
        await store.SaveAsync("other", Full(0));
        await store.SaveAsync("gdas", rerun);

        Assert.Equal(Json(rerun), Json(await store.ReadAsync("gdas")));
        Assert.Equal(Json(Full(0)), Json(await store.ReadAsync("other")));
        Assert.Equal(0, database.Number("SELECT count(*) FROM local_point WHERE stream = 'gdas'"));
    }

    [Fact]
    public async Task A_replacement_that_fails_half_way_leaves_the_old_cycle()
    {
        await store.SaveAsync("gdas", Full(0));
        database.Query("DROP TABLE desroziers_sums");
        var failure = await Assert.ThrowsAsync<DatabaseException>(() => store.SaveAsync("gdas", Full(0, seed: 1)));

        Assert.False(failure.IsTransient);
        Assert.Equal(Full(0).Transform?.Dfs, database.Number("SELECT transform_dfs FROM cycle"));
        Assert.Equal(Full(0).Types.Count, database.Number("SELECT count(*) FROM type_sums"));
    }

    [Fact]
    public async Task Writers_of_the_same_cycle_do_not_collide()
    {
        await Task.WhenAll(Enumerable.Range(0, 6).Select(writer => Task.Run(() => store.SaveAsync($"stream {writer % 2}", Full(0)))));

        Assert.Equal(2, database.Number("SELECT count(*) FROM cycle"));
        Assert.Equal(Json(Full(0)), Json(await store.ReadAsync("stream 1")));
    }

    [Fact]
    public async Task A_deleted_cycle_leaves_the_monthly_sums()
    {
        await store.SaveAsync("gdas", Full(0), Full(1));
        await store.DeleteAsync("gdas", [TimeOf(0)], new());

        Assert.Null(await store.ReadAsync("gdas", TimeOf(0)));
        Assert.Equal(Full(1).Totals.Used, database.Number("SELECT sum(used) FROM type_month WHERE region = 'global'"));
    }

    [Fact]
    public async Task Desroziers_sums_are_read_over_a_window()
    {
        await store.SaveAsync("gdas", Full(0), Full(1), Full(2), Full(3));

        Assert.Equal([1, 2], (await store.ReadDesroziersAsync("gdas", TimeOf(1), TimeOf(2))).Select(sums => sums.Products[3]));
    }

    [Fact]
    public async Task Retention_drops_only_old_bulky_detail()
    {
        var old = Full(0);
        var covariance = old.Covariances[0];
        await store.SaveAsync(
            "gdas", old with { Covariances = [covariance with { Before = covariance.Before with { Spectrum = [7, 7] } }] }, Full(1));
        await store.PruneDetailAsync("gdas", TimeOf(1));

        var pruned = (await store.ReadAsync("gdas", TimeOf(0)))!;
        Assert.Equal(old.Types.Select(type => type.Sums), pruned.Types.Select(type => type.Sums));
        Assert.Equal(3, pruned.Covariances[0].Before.ConditionNumber);
        Assert.Empty(pruned.Types.SelectMany(type => type.Channels));
        Assert.Empty(pruned.Local!.Map);
        Assert.Null(pruned.Detail);
        Assert.Equal(1, database.Number("SELECT count(DISTINCT time) FROM detail"));
        Assert.Equal(0, database.Number("SELECT count(*) FROM document WHERE json LIKE '%[7,7]%'"));
        Assert.Equal(Json(Full(1)), Json(await store.ReadAsync("gdas")));
    }

    [Fact]
    public async Task A_newer_schema_is_refused()
    {
        database.Query("""INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Future', '99')""");

        var failure = await Assert.ThrowsAsync<DatabaseException>(() => Database.OpenAsync(database.Address));
        Assert.Contains("29990101000000_Future) is newer", failure.Message);
    }
}
