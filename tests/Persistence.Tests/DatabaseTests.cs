using Microsoft.EntityFrameworkCore;
using static EnsMon.Persistence.Tests.SampleReports;

namespace EnsMon.Persistence.Tests;

public sealed class DatabaseTests
{
    [Theory]
    [InlineData(Provider.Postgres)]
    [InlineData(Provider.Sqlite)]
    public async Task The_migrations_match_the_model_when_several_processes_apply_them_at_once(Provider provider)
    {
        using var database = new TestDatabase(provider);
        var opened = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => Database.OpenAsync(database.Address))));

        Assert.Equal(0, await opened[0].CountPendingMigrationsAsync());
        Assert.False(await opened[0].RunAsync(context => Task.FromResult(context.Database.HasPendingModelChanges())));
    }

    [Fact]
    public async Task Sqlite_stays_out_of_wal_mode()
    {
        using var database = new TestDatabase(Provider.Sqlite);
        await Database.OpenAsync(database.Address);

        Assert.Equal("delete", database.Query("PRAGMA journal_mode")[0][0]);
    }

    [Fact]
    public async Task A_newer_database_and_a_foreign_file_are_left_byte_for_byte()
    {
        using var newer = new TestDatabase(Provider.Sqlite);
        using var folder = new TempFolder();
        await Database.OpenAsync(newer.Address);
        newer.Query("""INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Future', '99')""");

        foreach (var path in new[] { newer.Address, folder.Write("notes.txt", "These are somebody's notes, and no database.") })
        {
            var before = await File.ReadAllBytesAsync(path);
            Assert.StartsWith(path, (await Assert.ThrowsAsync<DatabaseException>(() => Database.OpenAsync(path))).Message);
            Assert.Equal(before, await File.ReadAllBytesAsync(path));
        }
    }

    [Fact]
    public async Task A_missing_database_is_made_only_when_asked()
    {
        using var folder = new TempFolder();
        foreach (var address in new[] { Path.Combine(folder.Path, "new/ensmon.db"), PostgresServer.Shared.ConnectionString("not_there_yet") })
        {
            Assert.Contains("no such database",
                (await Assert.ThrowsAsync<DatabaseException>(() => Database.OpenAsync(address, create: false))).Message);
            Assert.Empty(await new CycleStore(await Database.OpenAsync(address)).ReadStreamsAsync());
        }
    }

    [Fact]
    public async Task A_server_that_is_down_is_a_passing_fault()
    {
        var failure = await Assert.ThrowsAsync<DatabaseException>(() => Database.OpenAsync($"postgresql://ann:hunter2@127.0.0.1:{Ports.Free()}/da"));

        Assert.True(failure.IsTransient);
        Assert.DoesNotContain("hunter2", failure.ToString());
    }

    [Theory]
    [InlineData("postgresql://da:s%3Bc%20ret@db.example:5433/mon?sslmode=verify-full")]
    [InlineData("postgres://da@db.example:5433/mon?password=s%3Bc%20ret")]
    [InlineData("Host=db.example;Port=5433;Database=mon;Username=da;Password='s;c ret'")]
    [InlineData("host=db.example port=5433 dbname=mon user=da password='s;c ret'")]
    public void Every_way_to_name_a_server_gives_the_same_one_and_hides_the_password(string text)
    {
        var address = DatabaseAddress.Parse(text);

        Assert.Equal("postgresql://da@db.example:5433/mon", address.ToString());
        Assert.Equal("s;c ret", new Npgsql.NpgsqlConnectionStringBuilder(address.ConnectionString).Password);
    }

    [Fact]
    public void An_at_sign_among_the_options_does_not_move_the_host() =>
        Assert.Equal("postgresql://me@srv@db:5432/mon", DatabaseAddress.Parse("postgresql://db:5432/mon?user=me@srv").ToString());

    [Theory]
    [InlineData("postgresql://da:hunter2/x@db.example/mon")]
    [InlineData("mysql://da:hunter2@db.example/mon")]
    [InlineData("postgresql:/da:hunter2@db.example/mon")]
    [InlineData("postgresql//da:hunter2@db.example/mon")]
    [InlineData("postgres:da:hunter2@db.example/mon")]
    [InlineData("potsgresql:/da:hunter2@db.example/mon")]
    [InlineData("postgresql:/db.example/mon?password=hunter2")]
    [InlineData("da:hunter2@db.example/mon")]
    [InlineData("'Host=db.example;Password=hunter2'")]
    [InlineData("Host=db.example;Pasword=hunter2")]
    [InlineData("Host=db.example;Password=abc;hunter2")]
    public void An_address_that_is_not_understood_is_not_quoted(string text) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<DatabaseException>(() => DatabaseAddress.Parse(text)).ToString());

    [Theory]
    [InlineData("postgres.db")]
    [InlineData("postgresql/ensmon.db")]
    [InlineData("run-2026-01-01T06:00.db")]
    [InlineData("/home/ann@example.org/2026-01-01T06:00/exp@2.db")]
    public void A_path_that_only_resembles_an_address_is_a_file(string path) =>
        Assert.Equal(Path.GetFullPath(path), DatabaseAddress.Parse(path).SqliteFile);

    [Fact]
    public async Task Sqlite_moves_to_postgres_whole_and_only_once()
    {
        using TestDatabase sqlite = new(Provider.Sqlite), postgres = new(Provider.Postgres);
        Database from = await Database.OpenAsync(sqlite.Address), to = await Database.OpenAsync(postgres.Address);
        await new CycleStore(from).SaveAsync("gdas", Full(0), Full(1));
        await new CycleStore(to).SaveAsync("other", Full(0));

        Assert.Equal(2, await DatabaseCopy.CopyAsync(from, to));
        Assert.Equal(Json(Full(0)), Json(await new CycleStore(to).ReadAsync("gdas", TimeOf(0))));
        Assert.NotEmpty(postgres.Query("SELECT FROM ensmon_boxes WHERE stream = 'gdas'"));
        foreach (var table in sqlite.Query("SELECT name FROM sqlite_master WHERE type = 'table' AND sql LIKE '%\"stream\"%'").Select(row => row[0]))
            Assert.Equal(sqlite.Number($"SELECT count(*) FROM {table}"), postgres.Number($"SELECT count(*) FROM {table} WHERE stream = 'gdas'"));
        Assert.Contains("already has the stream 'gdas'",
            (await Assert.ThrowsAsync<DatabaseException>(() => DatabaseCopy.CopyAsync(from, to))).Message);
    }
}
