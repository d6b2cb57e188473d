using System.Runtime.InteropServices;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace EnsMon.Persistence.Watching;

/// <summary>Asks whether the database would take a write. It makes none, so it never waits for a writer's lock.</summary>
internal static class WriteAccess
{
    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    public static string AccountOf(Database database) =>
        (database.IsPostgres ? new NpgsqlConnectionStringBuilder(database.Address.ConnectionString).Username : null)
        ?? Environment.UserName;

    public static Task<bool> IsGrantedAsync(Database database, CancellationToken cancellation) => database.Address.SqliteFile is { } file
        ? Task.FromResult(MayWrite(file) && MayWrite(JournalFolder(file)))
        : database.RunAsync(context => context.Database.SqlQuery<bool>($"""
            SELECT current_setting('transaction_read_only') = 'off' AND has_table_privilege('cycle', 'INSERT') AS "Value"
            """).SingleAsync(cancellation));

    /// <summary>The same for a watcher's account. That a mere reader may not write says nothing about the watcher.</summary>
    public static async Task<bool> IsGrantedToAsync(Database database, string? account, CancellationToken cancellation)
    {
        if (account == AccountOf(database))
            return await IsGrantedAsync(database, cancellation);
        return database.Address.SqliteFile is not { } file || OperatingSystem.IsWindows() || (File.GetUnixFileMode(file) & AnyWrite) != 0;
    }

    private static string JournalFolder(string file) =>
        Path.GetDirectoryName(new FileInfo(file).ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? file)!;

    private static bool MayWrite(string path)
    {
        const int Write = 2;
        return Access(System.Text.Encoding.UTF8.GetBytes(path + '\0'), Write) == 0;
    }

    [DllImport("libc", EntryPoint = "access")]
    private static extern int Access(byte[] path, int mode);
}
