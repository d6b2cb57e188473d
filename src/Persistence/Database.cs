using System.Data;
using System.Data.Common;
using EnsMon.Persistence.Model;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace EnsMon.Persistence;

/// <summary>A PostgreSQL or SQLite database. Making one connects to nothing, and it may be shared between threads.</summary>
public sealed class Database
{
    private readonly Func<MonitorContext> connect;

    public Database(DatabaseAddress address)
    {
        Address = address;
        if (IsPostgres)
        {
            var options = PostgresContext.Options(address.ConnectionString);
            connect = () => new PostgresContext(options);
        }
        else
        {
            var options = SqliteContext.Options(address.ConnectionString);
            connect = () => new SqliteContext(options);
        }
    }

    public DatabaseAddress Address { get; }

    public bool IsPostgres => Address.SqliteFile is null;

    /// <summary>Connects and brings the schema up to date. A schema newer than this program's is refused, untouched.</summary>
    /// <param name="create">False to refuse a database that does not exist yet, and to accept an old SQLite file for reading only.</param>
    public static async Task<Database> OpenAsync(string address, bool create = true, CancellationToken cancellation = default)
    {
        var database = new Database(DatabaseAddress.Parse(address));
        try
        {
            await database.MigrateAsync(create, cancellation);
            return database;
        }
        catch (DatabaseException failure) when (failure.NeedsOwner && !create && !database.IsPostgres)
        {
            return await UpgradedCopy.OpenAsync(database.Address, cancellation);
        }
    }

    public Task MigrateAsync(bool create = true, CancellationToken cancellation = default) => RunAsync(async context =>
    {
        await Schema.MigrateAsync(context, Address, create, cancellation);
        return true;
    });

    /// <summary>Checks that the database answers and that this program can open it, changing nothing.</summary>
    /// <returns>The migrations that are yet to be applied.</returns>
    public Task<int> CountPendingMigrationsAsync(CancellationToken cancellation = default) =>
        RunAsync(context => Schema.CountPendingAsync(context, Address, cancellation));

    /// <summary>Runs work on a context of its own, and turns the providers' failures into <see cref="DatabaseException"/>.</summary>
    internal async Task<T> RunAsync<T>(Func<MonitorContext, Task<T>> work)
    {
        try
        {
            await using var context = connect();
            return await work(context);
        }
        catch (Exception failure) when (Explain(failure) is { } explained)
        {
            throw explained;
        }
    }

    /// <summary>Runs work in one transaction, after any other writer of the same stream, in whatever process.</summary>
    internal Task<T> WriteAsync<T>(string stream, Func<MonitorContext, Task<T>> work, CancellationToken cancellation) => RunAsync(async context =>
    {
        await using var transaction = await BeginExclusiveAsync(context, $"stream {stream}", cancellation);
        var result = await work(context);
        await transaction.CommitAsync(cancellation);
        return result;
    });

    /// <summary>A view that holds still while it is read. On SQLite, only the lowest level begins without the write lock; it is as strict.</summary>
    internal static Task<IDbContextTransaction> BeginSnapshotAsync(MonitorContext context, CancellationToken cancellation) =>
        context.Database.BeginTransactionAsync(
            context is SqliteContext ? IsolationLevel.ReadUncommitted : IsolationLevel.RepeatableRead, cancellation);

    // SQLite's transactions begin by taking its one write lock.
    internal static async Task<IDbContextTransaction> BeginExclusiveAsync(MonitorContext context, string name, CancellationToken cancellation)
    {
        // Waiting for the lock, or working under it, may rightly take long.
        context.Database.SetCommandTimeout(TimeSpan.FromMinutes(10));
        var transaction = await context.Database.BeginTransactionAsync(cancellation);
        await LockAsync(context, name, cancellation);
        return transaction;
    }

    /// <summary>Holds a name until the open transaction ends.</summary>
    internal static async Task LockAsync(MonitorContext context, string name, CancellationToken cancellation)
    {
        if (context is PostgresContext)
            await context.Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock(hashtextextended({"ensmon " + name}, 0))", cancellation);
    }

    /// <summary>For work on this database within work on another, which would give a failure its own name.</summary>
    internal async Task ExplainAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception failure) when (Explain(failure) is { } explained)
        {
            throw explained;
        }
    }

    internal DatabaseException? Explain(Exception? failure) => failure switch
    {
        null or DatabaseException or OperationCanceledException => null,
        DbException error => new DatabaseException($"{Address}: {error.Message}", IsTransient(error)),
        System.Net.Sockets.SocketException error => new DatabaseException($"{Address}: {error.Message}", isTransient: true),
        _ => Explain(failure.InnerException),
    };

    private static bool IsTransient(DbException error) => error switch
    {
        // Busy, locked, an I/O error, a full disk.
        SqliteException sqlite => sqlite.SqliteErrorCode is 5 or 6 or 10 or 13,
        // A standby is read-only until it is promoted.
        PostgresException postgres =>
            postgres.IsTransient || postgres.SqlState is PostgresErrorCodes.ReadOnlySqlTransaction or PostgresErrorCodes.QueryCanceled,
        _ => error.IsTransient,
    };
}
