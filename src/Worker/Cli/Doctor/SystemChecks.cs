using System.Net.NetworkInformation;
using EnsMon.Analysis.Settings;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Linear;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.NetCdf;
using EnsMon.Persistence;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Doctor;

internal enum CheckResult
{
    Ok,
    Warning,
    Failed,
}

internal sealed record SystemCheck(string Name, CheckResult Result, string Message);

/// <summary>Looks at what the daemon depends on. It leaves nothing changed, and makes no database.</summary>
internal static class SystemChecks
{
    public static async Task<List<SystemCheck>> RunAsync(Settings settings, string? folder, CancellationToken cancellation)
    {
        IReadOnlyList<StreamSettings> streams = folder is not null ? [settings.StreamFor(null, folder) with { Path = folder }]
            : settings.Streams.Count > 0 ? settings.Streams
            : [settings.Shared];
        return
        [
            NetCdf(),
            Blas(),
            .. streams.Select(Folder),
            .. streams.SelectMany(stream => stream.Covariances).Select(Covariance).Distinct(),
            Writable("scratch folder", Path.GetTempPath()),
            await DatabaseAsync(settings.Database, cancellation),
            .. settings.Urls.Split(';').Select(Address),
        ];
    }

    private static SystemCheck NetCdf() => NetCdfLibrary.Description is { } found
        ? new("libnetcdf", CheckResult.Ok, found)
        : new("libnetcdf", CheckResult.Failed, $"some NetCDF files cannot be read, and none written, since it {NetCdfLibrary.Absence}");

    private static SystemCheck Blas() => Kernels.IsNative
        ? new("matrices", CheckResult.Ok, Kernels.Default.Name)
        : new("matrices", CheckResult.Warning,
            $"{Kernels.Default.Name}: no working OpenBLAS was found. Install it, load its module, or set ENSMON_OPENBLAS_LIBRARY");

    private static SystemCheck Folder(StreamSettings stream)
    {
        var name = $"stream {stream.Name}";
        if (stream.Path is null)
            return new(name, CheckResult.Warning, "no folder is configured; give watch one");
        try
        {
            _ = Directory.EnumerateFileSystemEntries(stream.Path).Any();
            var files = InputFinder.Find(stream.Path, stream.Input);
            var unreadable = files.Where(file => !CanRead(file.Path)).ToList();
            if (unreadable is [var first, ..])
                return new(name, CheckResult.Failed, $"{Readable.Count(unreadable.Count)} files cannot be read, such as {first.Path}");
            if (files.Count == 0)
                return new(name, CheckResult.Warning, $"{stream.Path} holds no file that the input settings select");
            return new(name, CheckResult.Ok, $"{stream.Path}, {Readable.Count(files.Count)} files");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new(name, CheckResult.Failed, failure.Message);
        }
    }

    private static SystemCheck Covariance(CovarianceSettings covariance) => CovarianceFiles.Problem(covariance) is { } problem
        ? new("covariance", CheckResult.Failed, problem)
        : new("covariance", CheckResult.Ok, covariance.File);

    private static bool CanRead(string path)
    {
        try
        {
            File.OpenHandle(path).Dispose();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static SystemCheck Writable(string name, string folder)
    {
        try
        {
            File.Create(Path.Combine(folder, $".ensmon-{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose).Dispose();
            return new(name, CheckResult.Ok, folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new(name, CheckResult.Failed, $"{folder} cannot be written to");
        }
    }

    private static async Task<SystemCheck> DatabaseAsync(string address, CancellationToken cancellation)
    {
        const string Name = "database";
        try
        {
            var database = new Database(DatabaseAddress.Parse(address));
            var pending = await database.CountPendingMigrationsAsync(cancellation);
            if (database.Address.SqliteFile is { } file && Writable(Name, NearestFolder(file)) is { Result: CheckResult.Failed } failed)
                return failed;
            var state = pending == 0 ? "up to date" : "to be set up or migrated when watch starts";
            return new(Name, CheckResult.Ok, $"{database.Address}, {state}");
        }
        catch (DatabaseException failure)
        {
            return new(Name, CheckResult.Failed, failure.Message);
        }
    }

    private static string NearestFolder(string path) => Directory.Exists(path) ? path : NearestFolder(Path.GetDirectoryName(path) ?? "/");

    private static SystemCheck Address(string url)
    {
        const string Name = "address";
        var withoutWildcard = url.Replace("//*", "//0.0.0.0").Replace("//+", "//0.0.0.0");
        if (!Uri.TryCreate(withoutWildcard, UriKind.Absolute, out var uri) || uri.Scheme != Uri.UriSchemeHttp)
            return new(Name, CheckResult.Failed, $"'{url}' is not an address such as {Settings.DefaultUrls}");
        if (IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Any(listener => listener.Port == uri.Port))
            return new(Name, CheckResult.Warning, $"port {uri.Port} is in use, perhaps by a running ensmon");
        return uri.IsLoopback
            ? new(Name, CheckResult.Ok, url)
            : new(Name, CheckResult.Warning, $"{url} is open to the network, and ensmon has no login");
    }
}
