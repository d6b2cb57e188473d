using Microsoft.Data.Sqlite;

namespace EnsMon.Persistence;

/// <summary>
/// An earlier release's SQLite file that we may not write, such as an archive or a colleague's, is read through an upgraded copy.
/// The copy lasts as long as the process.
/// </summary>
internal static class UpgradedCopy
{
    public static async Task<Database> OpenAsync(DatabaseAddress original, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("ensmon-upgraded-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Delete(recursive: true);
        var copy = new Database(DatabaseAddress.Parse(Path.Combine(folder.FullName, "ensmon.db")));
        await new Database(original).RunAsync(async _ =>
        {
            await using var source = new SqliteConnection(original.ConnectionString);
            await using var target = new SqliteConnection(copy.Address.ConnectionString);
            await source.OpenAsync(cancellation);
            source.BackupDatabase(target);
            return true;
        });
        await copy.MigrateAsync(create: false, cancellation);
        return new Database(original.ReadingFrom(copy.Address.SqliteFile!));
    }
}
