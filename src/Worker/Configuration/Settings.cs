using System.ComponentModel.DataAnnotations;
using EnsMon.Analysis.Settings;
using EnsMon.Ingest;

namespace EnsMon.Worker.Configuration;

/// <summary>The whole configuration.</summary>
internal sealed record Settings
{
    public const string DefaultUrls = "http://127.0.0.1:9477";

    /// <summary>A PostgreSQL connection string or URL, or an SQLite file.</summary>
    [PathSetting(OrConnectionString = true)]
    [Required]
    public string Database { get; init; } = "ensmon.db";

    [Required]
    public string Urls { get; init; } = DefaultUrls;

    [Range(1, 1024)]
    public int? Threads { get; init; }

    public DaemonSettings Daemon { get; init; } = new();

    public NotifySettings Notify { get; init; } = new();

    /// <summary>Each has the shared settings beneath its own.</summary>
    public IReadOnlyList<StreamSettings> Streams { get; init; } = [];

    /// <summary>The stream settings given at the top level. They serve a folder that is no configured stream.</summary>
    internal StreamSettings Shared { get; init; } = new();

    /// <summary>
    /// The stream that is named, else the one whose folder holds <paramref name="path"/>, else the only one, else the shared settings.
    /// </summary>
    public StreamSettings StreamFor(string? name, string? path = null)
    {
        if (name is not null)
        {
            return Streams.FirstOrDefault(stream => stream.Name == name)
                ?? (Streams.Count == 0 ? Shared with { Name = name } : null)
                ?? throw new UsageException(
                    $"No stream is named '{name}'. The configuration has: {string.Join(", ", Streams.Select(stream => stream.Name))}.");
        }
        var holding = Streams.Where(stream => Holds(stream.Path, path)).MaxBy(stream => stream.Path!.Length);
        return holding ?? (Streams is [var only] ? only : Shared);
    }

    private static bool Holds(string? folder, string? path)
    {
        static string WithSlash(string path) => Path.GetFullPath(path).TrimEnd('/') + "/";
        if (folder is null || string.IsNullOrEmpty(path))
            return false;
        return WithSlash(path).StartsWith(WithSlash(folder), StringComparison.Ordinal);
    }
}
