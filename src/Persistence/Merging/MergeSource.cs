namespace EnsMon.Persistence.Merging;

/// <summary>Opens a database that a merge reads. Unlike any other opening, this never upgrades or repairs it.</summary>
internal static class MergeSource
{
    /// <returns>Null for an SQLite file whose writer was killed within a transaction. Only a writer can roll that back.</returns>
    public static async Task<Database?> OpenAsync(DatabaseAddress address, CancellationToken cancellation)
    {
        if (address.SqliteFile is not { } file)
            return await OpenServerAsync(address, cancellation);
        if (!File.Exists(file))
            throw new DatabaseException($"{address}: there is no such database file");
        var database = new Database(address.ReadingFrom(file));
        try
        {
            var isCurrent = await database.CountPendingMigrationsAsync(cancellation) == 0;
            return isCurrent ? database : await UpgradedCopy.OpenAsync(database.Address, cancellation);
        }
        catch (DatabaseException failure) when (!failure.IsTransient && File.Exists(file + "-journal"))
        {
            return null;
        }
    }

    private static async Task<Database> OpenServerAsync(DatabaseAddress address, CancellationToken cancellation)
    {
        var database = new Database(address);
        return await database.CountPendingMigrationsAsync(cancellation) == 0
            ? database
            : throw new DatabaseException($"{address}: it does not exist, or has an earlier schema. 'ensmon status' on it upgrades that.");
    }
}
