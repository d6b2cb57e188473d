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
        static string Folder(string path) => Path.GetFullPath(path).TrimEnd('/') + "/";
        return Streams.Where(stream =>
            !string.IsNullOrEmpty(path) && stream.Path is not null && Folder(path).StartsWith(Folder(stream.Path), StringComparison.Ordinal))
            .MaxBy(stream => stream.Path!.Length) ?? (Streams is [var only] ? only : Shared);
    }
}
