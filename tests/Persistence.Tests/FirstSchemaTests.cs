using System.Globalization;
using System.IO.Compression;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Queries;
using EnsMon.Persistence.Queries.Detail;
using EnsMon.Persistence.Watching;

namespace EnsMon.Persistence.Tests;

/// <summary>
/// The fixtures are dumps of two simulated cycles, as version 0.1.0 stored them. They are never regenerated: every release must open
/// them. The expected values are what <c>analyze</c> printed for the second cycle, with no database involved.
/// </summary>
public sealed class FirstSchemaTests
{
    private const string Stream = "simulated";

    [Theory]
    [InlineData(Provider.Postgres, "postgres")]
    [InlineData(Provider.Sqlite, "sqlite")]
    public async Task A_database_of_the_first_schema_opens_whole_and_takes_new_cycles(Provider provider, string dump)
    {
        using var database = Restore(provider, dump);
        var store = new CycleStore(await Database.OpenAsync(database.Address, create: false));

        var report = (await store.ReadAsync(Stream))!;
        var dfs = ReportSums.Global(report).Dfs;
        Assert.Equal((new DateTime(2026, 1, 1, 6, 0, 0, DateTimeKind.Utc), 6, 5683), (report.Time, report.Members, report.Totals.Used));
        Near.Equal(44.26739747225656, dfs.Posterior, 1e-12);
        Near.Equal(44.26752719435586, dfs.Local, 1e-12);
        Near.Equal(3.3751643284178865, report.Transform?.DppRatio, 1e-12);
        Near.Equal(1.4845615233496892, report.Local?.Points[0].Transform.Dfs, 1e-12);
        Near.Equal(20.99398045592678, report.Covariances[0].Before.ConditionNumber, 1e-12);
        Near.Equal(0.12016072393862656, report.State[0].PriorSpread, 1e-12);
        Assert.Equal((24, 192), (report.Types.Count, report.Types.Sum(type => type.Channels.Count)));
        Assert.Equal((6, 16 * 16, 18), (report.Local?.Map.Count, report.Covariances[0].Before.Correlations.Count, report.Sources.Count));
        Assert.Equal(2 * 3, (await store.ReadDesroziersAsync(Stream, null, null)).Count);
        Assert.Equal(1, database.Number("SELECT count(*) FROM refusal"));

        // Judging a later cycle reads the stored judgements of the earlier ones.
        await store.SaveAsync(Stream, report with { Time = report.Time.AddHours(6) });
        Assert.Equal(3, database.Number("SELECT count(*) FROM judgement"));
    }

    [Theory]
    [InlineData(Provider.Postgres, "postgres")]
    [InlineData(Provider.Sqlite, "sqlite")]
    public async Task Just_the_sums_that_the_first_schema_lacks_are_absent_from_its_cycles(Provider provider, string dump)
    {
        using var database = Restore(provider, dump);
        var columns = database.Query(provider == Provider.Sqlite
            ? "SELECT name FROM pragma_table_info('type_sums')"
            : "SELECT column_name FROM information_schema.columns WHERE table_name = 'type_sums'").ConvertAll(row => (string)row[0]!);

        var report = (await new CycleStore(await Database.OpenAsync(database.Address)).ReadAsync(Stream))!;

        foreach (var sums in new[] { report.Totals, report.Types[0].Sums, ReportSums.Global(report).Sums })
        {
            var present = SumField.All.Where(sum => sum.Property.GetValue(sums) is not null);
            Assert.Equal(SumField.All.Select(sum => sum.Column).Intersect(columns), present.Select(sum => sum.Column));
        }
    }

    [Fact]
    public async Task An_upgrade_appends_to_the_views_and_keeps_their_values_and_what_users_built_on_them()
    {
        const string Columns = """
            SELECT table_name, ordinal_position, column_name, data_type FROM information_schema.columns WHERE table_name LIKE 'ensmon\_%'
            """;
        const string Mine = "SELECT * FROM mine ORDER BY time, region, type";
        using var database = Restore(Provider.Postgres, "postgres");
        database.Query("CREATE VIEW mine AS SELECT * FROM ensmon_observations; GRANT SELECT ON ensmon_observations TO pg_monitor");
        var columnsBefore = database.Query(Columns).Select(row => string.Join(' ', row)).ToHashSet();
        var rowsBefore = database.Query(Mine);

        var upgraded = await Database.OpenAsync(database.Address);

        Assert.ProperSuperset(columnsBefore, database.Query(Columns).Select(row => string.Join(' ', row)).ToHashSet());
        Assert.Equal(rowsBefore, database.Query(Mine));
        var point = (await new History(upgraded).TypesAsync(new Selection(Stream))).Rows[0];
        var omaBias = database.Number($"""
            SET ROLE pg_monitor;
            SELECT oma_bias FROM ensmon_observations WHERE region = 'global' AND type = '{point.Type}' AND time = '{point.Time:O}'
            """);
        Assert.Equal(point.Values[StatisticCatalog.OmaBias], omaBias);
    }

    [Theory]
    [InlineData(Provider.Postgres, "postgres")]
    [InlineData(Provider.Sqlite, "sqlite")]
    public async Task Old_channels_pool_with_new_ones_and_what_old_cycles_lack_is_absent_with_its_reason(Provider provider, string dump)
    {
        using var database = Restore(provider, dump);
        var old = database.Query("SELECT type, channel, omb_count, omb FROM channel_sums WHERE region = 'nh' ORDER BY type, channel, time");
        var (counts, sums) = (old[..2].ConvertAll(row => (long)row[2]!), old[..2].ConvertAll(row => (double)row[3]!));
        var channel = Convert.ToInt32(old[0][1], CultureInfo.InvariantCulture);
        var selection = new Selection(Stream) { Region = "nh", Type = (string)old[0][0]!, Channel = channel };
        var upgraded = await Database.OpenAsync(database.Address);
        var store = new CycleStore(upgraded);
        var history = new History(upgraded);

        var report = (await store.ReadAsync(Stream))!;
        Assert.Null(report.Detail);
        Assert.Equal(AbsenceKind.EarlierRelease, Assert.Single(await history.MissingDetailAsync(selection)).Kind);
        Assert.Equal(AbsenceKind.EarlierRelease, Assert.Single((await history.ProfileAsync(selection)).Reasons).Kind);
        await store.SaveAsync(Stream, report with { Time = report.Time.AddHours(6) });

        var series = (await history.ChannelSeriesAsync(selection)).Rows;
        Assert.Equal(
            [sums[0] / counts[0], sums[1] / counts[1], sums[1] / counts[1]],
            series.Select(point => point.Values[StatisticCatalog.OmbBias]));
        Assert.All(series, point => Assert.Null(point.Values[StatisticCatalog.Crps]));
        Assert.Equal(counts[0] + 2 * counts[1], (await history.ChannelsAsync(selection)).Rows[0].Used);
        Assert.Equal(counts[0] + 2 * counts[1], (await history.ChannelFitAsync(selection)).Rows[0].Used);
    }

    [Fact]
    public async Task The_view_of_channels_gives_the_same_rows_after_an_upgrade_and_after_the_cycle_is_stored_again()
    {
        const string Channels = "SELECT * FROM ensmon_channels ORDER BY time, region, type, channel, estimator";
        using var database = Restore(Provider.Postgres, "postgres");
        var before = database.Query(Channels);

        var store = new CycleStore(await Database.OpenAsync(database.Address));
        Assert.Equal(before, database.Query(Channels));
        await store.SaveAsync(Stream, (await store.ReadAsync(Stream))!);

        Assert.Equal(1, database.Number("SELECT count(DISTINCT time) FROM channel_sums"));
        Assert.Equal(before, database.Query(Channels));
        Assert.Equal(0, database.Number("SELECT count(crps_sum) + count(monitored_omb_count) FROM ensmon_channel_fit"));
    }

    [Fact]
    public async Task A_role_that_may_only_read_is_told_who_must_upgrade()
    {
        using var database = Restore(Provider.Postgres, "postgres");
        database.Query("GRANT SELECT ON ALL TABLES IN SCHEMA public TO pg_monitor");
        var owner = DatabaseAddress.Parse(database.Address).ConnectionString;

        var failure = await Assert.ThrowsAsync<DatabaseException>(
            () => Database.OpenAsync($"{owner};Options=-c role=pg_monitor", create: false));

        Assert.Contains("once as its owner", failure.Message);
        await Database.OpenAsync(owner);
        var reader = await Database.OpenAsync($"{owner};Options=-c role=pg_monitor", create: false);
        Assert.Equal([Stream], await new CycleStore(reader).ReadStreamsAsync());
    }

    [Theory]
    [InlineData(Provider.Postgres, "postgres")]
    [InlineData(Provider.Sqlite, "sqlite")]
    public async Task An_upgrade_sets_a_stored_misdated_cycle_aside_and_gives_old_cycles_a_verdict(Provider provider, string dump)
    {
        using var database = Restore(provider, dump);
        var findings = database.Number("SELECT count(*) FROM finding");
        database.Query("""
            CREATE TEMP TABLE slip AS SELECT * FROM cycle ORDER BY time LIMIT 1;
            UPDATE slip SET time = '2620-01-01 12:00:00';
            INSERT INTO cycle SELECT * FROM slip
            """);

        var upgraded = await Database.OpenAsync(database.Address);

        var verdict = await new VerdictStore(upgraded, Stream).ReadAsync(null, [], default);
        Assert.Equal((2026, 2620), (verdict.Time?.Year, verdict.Misdated.Single().Year));
        Assert.Contains(UnknownReason.NoBaseline, verdict.Assessment.Reasons);
        Assert.Equal(findings, database.Number("SELECT count(*) FROM finding"));
        Assert.Contains("\"path\"", (await new WatchRecords(upgraded, Stream).ReadAsync(default))!.SettingsJson);
    }

    private static TestDatabase Restore(Provider provider, string dump)
    {
        var database = new TestDatabase(provider);
        using var script = new StreamReader(new GZipStream(
            File.OpenRead(Repository.PathOf($"tests/Persistence.Tests/Fixtures/first-schema.{dump}.sql.gz")), CompressionMode.Decompress));
        database.Query(script.ReadToEnd());
        return database;
    }
}
