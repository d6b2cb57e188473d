using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Notifying;
using EnsMon.Persistence.Storage;
using EnsMon.Persistence.Watching;

namespace EnsMon.Persistence.Tests;

public sealed class PostgresStreamEditorTests() : StreamEditorTests(Provider.Postgres);

public sealed class SqliteStreamEditorTests() : StreamEditorTests(Provider.Sqlite);

public abstract class StreamEditorTests(Provider provider) : IDisposable
{
    private const string Awkward = "new {0} '; DROP TABLE cycle; --";

    private readonly TestDatabase tables = new(provider);

    public void Dispose()
    {
        tables.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task Renaming_and_removing_reach_every_table_and_no_other_stream()
    {
        var database = await Database.OpenAsync(tables.Address);
        var editor = new StreamEditor(database);
        await FillAsync(database, "old");
        await FillAsync(database, "other");
        var before = RowsOf("old");
        var others = RowsOf("other");
        // A new table fails here until it has a stream column and FillAsync gives it a row.
        Assert.Empty(before.Where(table => table.Value.Count == 0).Select(table => table.Key));

        await Assert.ThrowsAsync<DatabaseException>(() => editor.RenameAsync("old", "other", default));
        Assert.Equal(9, await editor.RenameAsync("old", Awkward, default));
        Assert.Equal(before, RowsOf(Awkward));
        Assert.All(RowsOf("old").Values, Assert.Empty);

        Assert.Equal(9, await editor.RemoveAsync(Awkward, default));
        Assert.All(RowsOf(Awkward).Values, Assert.Empty);
        Assert.Equal(others, RowsOf("other"));

        await editor.RemoveAsync("other", default);
        Assert.Equal(0, tables.Number("SELECT count(*) FROM document"));
    }

    [Fact]
    public async Task A_rename_beside_a_writer_leaves_each_cycle_whole_under_one_name()
    {
        var database = await Database.OpenAsync(tables.Address);
        var store = new CycleStore(database);
        await store.SaveAsync("old", SampleReports.Full(0));
        var writing = Task.Run(async () =>
        {
            for (var cycle = 1; cycle < 10; cycle++)
                await store.SaveAsync("old", SampleReports.Full(cycle));
        });

        await new StreamEditor(database).RenameAsync("old", "new", default);
        await writing;

        Assert.Equal(10, tables.Number(
            "SELECT count(*) FROM cycle JOIN judgement USING (stream, time) JOIN cycle_detail USING (stream, time)"));
        Assert.Equal(10, tables.Number("SELECT count(DISTINCT time) FROM cycle"));
    }

    private static async Task FillAsync(Database database, string stream)
    {
        var sound = Enumerable.Range(0, 8).Select(cycle => SampleReports.Full(0) with { Time = SampleReports.TimeOf(cycle) });
        await new CycleStore(database).SaveAsync(stream, [.. sound, SampleReports.Full(8) with { Members = 2 }]);
        await new FindingStore(database).ResetBaselineAsync(stream, SampleReports.TimeOf(20), null, new HealthSettings());
        await new DescriptionStore(database, stream).AddAsync([new StoredDescription(1, false, null)], default);
        var refusal = new Refusal("/a", 1, DateTime.UnixEpoch, "", DateTime.UnixEpoch, null);
        await new RefusalStore(database, stream).RecordAsync([refusal], default);
        await new WatchRecords(database, stream).WriteAsync("{}", [], default);
        var message = new OutboxRow(Guid.NewGuid().ToString(), "team", stream, "{}", DateTime.UnixEpoch);
        await new NotifiedStore(database, stream).ReplaceAsync(null, "{}", [message], default);
        await database.WriteAsync(stream, async context =>
        {
            await context.InsertAsync([new ChannelSumsRow { Stream = stream, Time = SampleReports.TimeOf(0) }], default);
            return true;
        }, default);
    }

    // By the database's own list of tables, with the stream's name left out of the rows.
    private Dictionary<string, List<string>> RowsOf(string stream) => tables
        .Query(provider == Provider.Sqlite
            ? "SELECT name FROM sqlite_master WHERE type = 'table'"
            : "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
        .Select(row => (string)row[0]!).Except(["document", "__EFMigrationsHistory"])
        .ToDictionary(table => table, table => tables.Query($"SELECT * FROM \"{table}\" WHERE stream = '{stream.Replace("'", "''")}'")
            .Select(row => System.Text.Json.JsonSerializer.Serialize(row.Where(cell => !Equals(cell, stream)))).Order().ToList());
}
