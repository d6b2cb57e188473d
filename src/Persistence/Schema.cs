using System.Data.Common;
using EnsMon.Persistence.Dating;
using EnsMon.Persistence.Model;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace EnsMon.Persistence;

/// <summary>
/// Applies the migrations in one transaction under the database's own lock.
/// EF Core's migrator would put SQLite in WAL mode, which fails on network file systems, and leaves a lock row behind when killed.
/// </summary>
internal static class Schema
{
    public static async Task MigrateAsync(MonitorContext context, DatabaseAddress address, bool create, CancellationToken cancellation)
    {
        if (!await ExistsAsync(context, address, cancellation))
            await CreateAsync(context, create ? address : throw new DatabaseException($"{address}: there is no such database"), cancellation);
        if (await CountPendingAsync(context, address, cancellation) == 0)
            return;
        try
        {
            await ApplyAsync(context, address, cancellation);
        }
        catch (DbException failure) when (IsForbidden(failure))
        {
            throw new DatabaseException($"{address}: its schema must be set up or upgraded, which this user may not do: " +
                $"{failure.Message.TrimEnd('.')}. Run 'ensmon status' on it once as its owner.")
            {
                NeedsOwner = true,
            };
        }
    }

    private static bool IsForbidden(DbException failure) => failure
        is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_READONLY }
        or PostgresException { SqlState: PostgresErrorCodes.InsufficientPrivilege };

    private static async Task ApplyAsync(MonitorContext context, DatabaseAddress address, CancellationToken cancellation)
    {
        await context.Database.OpenConnectionAsync(cancellation);
        // SQLite alters a table by dropping and rebuilding it, which must not cascade.
        if (context is SqliteContext)
            await context.Database.ExecuteSqlRawAsync("PRAGMA foreign_keys = OFF", cancellation);
        await using var transaction = await Database.BeginExclusiveAsync(context, "schema", cancellation);
        var applied = await ReadAppliedAsync(context, address, cancellation);
        await using var command = context.Database.GetDbConnection().CreateCommand();
        command.Transaction = transaction.GetDbTransaction();
        command.CommandTimeout = 0;
        command.CommandText = context.GetService<IMigrator>()
            .GenerateScript(applied.LastOrDefault(), options: MigrationsSqlGenerationOptions.NoTransactions);
        // Another process may have done it while we waited.
        if (!string.IsNullOrWhiteSpace(command.CommandText))
            await command.ExecuteNonQueryAsync(cancellation);
        await MisdatedCycles.MarkAllAsync(context, cancellation);
        await transaction.CommitAsync(cancellation);
    }

    public static async Task<int> CountPendingAsync(MonitorContext context, DatabaseAddress address, CancellationToken cancellation) =>
        context.Database.GetMigrations()
            .Count() - (await ExistsAsync(context, address, cancellation) ? (await ReadAppliedAsync(context, address, cancellation)).Count : 0);

    /// <summary>The text of an SQL file under migrations/.</summary>
    public static string Script(string name)
    {
        using var reader = new StreamReader(typeof(Schema).Assembly.GetManifestResourceStream($"migrations/{name}")!);
        return reader.ReadToEnd();
    }

    private static async Task<List<string>> ReadAppliedAsync(MonitorContext context, DatabaseAddress address, CancellationToken cancellation)
    {
        // Asked first, because a query that fails would abort the transaction.
        // to_regclass would answer from a cache, which misses a table that another process made while we waited for the lock.
        var hasHistory = context is SqliteContext || await context.Database.SqlQuery<bool>($"""
            SELECT EXISTS (SELECT FROM pg_catalog.pg_class WHERE relname = '__EFMigrationsHistory' AND pg_table_is_visible(oid)) AS "Value"
            """).SingleAsync(cancellation);
        var applied = hasHistory ? (await context.Database.GetAppliedMigrationsAsync(cancellation)).ToList() : [];
        return applied.Except(context.Database.GetMigrations()).FirstOrDefault() is { } unknown
            ? throw new DatabaseException(
                $"{address}: its schema ({unknown}) is newer than this ensmon knows. Upgrade ensmon; the database was not changed.")
            : applied;
    }

    private static async Task<bool> ExistsAsync(MonitorContext context, DatabaseAddress address, CancellationToken cancellation)
    {
        if (address.SqliteFile is not null)
            return File.Exists(address.SqliteFile);
        try
        {
            await context.Database.ExecuteSqlRawAsync("SELECT 1", cancellation);
            return true;
        }
        catch (PostgresException failure) when (failure.SqlState == PostgresErrorCodes.InvalidCatalogName)
        {
            return false;
        }
    }

    private static async Task CreateAsync(MonitorContext context, DatabaseAddress address, CancellationToken cancellation)
    {
        try
        {
            if (address.SqliteFile is null)
                await context.GetService<IRelationalDatabaseCreator>().CreateAsync(cancellation);
            else
                Directory.CreateDirectory(Path.GetDirectoryName(address.SqliteFile)!);
        }
        catch (PostgresException failure) when (failure.SqlState is PostgresErrorCodes.DuplicateDatabase or PostgresErrorCodes.UniqueViolation)
        {
            // Another process created it first.
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new DatabaseException($"{address}: {failure.Message}");
        }
    }
}
