using EnsMon.Persistence.Health;
using EnsMon.Persistence.Queries;
using EnsMon.Persistence.Watching;
using Microsoft.Data.Sqlite;
using static EnsMon.Persistence.Tests.SampleReports;

namespace EnsMon.Persistence.Tests;

public sealed class ReaderLockTests
{
    private const string Stream = "gdas";

    [Fact]
    public Task The_status_is_read_while_another_process_writes() =>
        AssertReadsAsync(async database => (await StreamStatus.ReadAsync(database, Stream, default)).Latest?.Time);

    [Fact]
    public Task Findings_are_read_while_another_process_writes() =>
        AssertReadsAsync(async database => (await new FindingStore(database).ReadAsync(Stream))?.Time);

    [Fact]
    public Task A_report_is_read_while_another_process_writes() =>
        AssertReadsAsync(async database => (await new CycleStore(database).ReadAsync(Stream))?.Time);

    [Fact]
    public Task The_history_is_read_while_another_process_writes() =>
        AssertReadsAsync(async database => (await new History(database).ObservationsAsync(new Selection(Stream))).To);

    private static async Task AssertReadsAsync(Func<Database, Task<DateTime?>> readLatestTime)
    {
        using var tables = new TestDatabase(Provider.Sqlite);
        var database = await Database.OpenAsync(tables.Address);
        await new CycleStore(database).SaveAsync(Stream, Full(0), Full(1));
        await using var writer = new SqliteConnection($"Data Source={tables.Address};Pooling=false");
        await writer.OpenAsync();
        await using var write = writer.CreateCommand();
        write.CommandText = "BEGIN IMMEDIATE; DELETE FROM judgement; DELETE FROM cycle";
        await write.ExecuteNonQueryAsync();

        // SQLite waits for a lock on the calling thread, for two minutes.
        var latest = await Task.Run(() => readLatestTime(database)).WaitAsync(TimeSpan.FromSeconds(60));

        Assert.Equal(TimeOf(1), latest);
    }
}
