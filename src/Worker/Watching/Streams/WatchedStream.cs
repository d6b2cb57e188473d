using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using EnsMon.Analysis.Settings;
using EnsMon.Ingest.Cycles;
using EnsMon.Persistence;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Configuration;
using Microsoft.Extensions.Logging;

namespace EnsMon.Worker.Watching.Streams;

/// <summary>A stream with all that the parts of its watcher share.</summary>
internal sealed class WatchedStream(
    StreamSettings settings, DaemonSettings daemon, Database database, ILogger logger, TimeProvider clock)
{
    private static readonly JsonSerializerOptions SettingsFormat = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    // Other settings, or other readers, may see a file differently.
    private readonly long salt = Hash(ProgramVersion + JsonSerializer.Serialize(settings.Input, SettingsFormat), [InputCatalog.Revision]);

    public static string ProgramVersion { get; } = typeof(WatchedStream).Assembly.GetName().Version!.ToString(3);

    public string Name => settings.Name;

    public string Folder { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(settings.Path!));

    public StreamSettings Settings => settings;

    public string SettingsJson { get; } = ToJson(settings);

    public DaemonSettings Daemon => daemon;

    public Database Database => database;

    public ILogger Logger => logger;

    /// <summary>Every wait of the watcher is timed by it. The limits on reading processes are real time.</summary>
    public TimeProvider Clock => clock;

    public DateTime Now => clock.GetUtcNow().UtcDateTime;

    public CycleStore Store { get; } = new(database);

    public StoredCycles Cycles { get; } = new(database, settings.Name);

    public DescriptionStore Descriptions { get; } = new(database, settings.Name);

    public RefusalStore Refusals { get; } = new(database, settings.Name);

    public WatcherActivity Activity { get; } = new();

    /// <summary>
    /// Set for a pass whose results must not depend on timing: it looks at all its files first, and then takes its cycles in one by one,
    /// in time order, starting each day's replay afresh.
    /// </summary>
    public Shard? Shard { get; set; }

    /// <summary>True where other processes take in the rest of the stream, so that this one must draw no conclusion about it.</summary>
    public bool IsShared => Shard is { Count: > 1 };

    public static string ToJson(StreamSettings settings) => JsonSerializer.Serialize(settings, SettingsFormat);

    /// <summary>The reverse of <see cref="SettingsJson"/>.</summary>
    public static StreamSettings? ParseSettings(string json) => JsonSerializer.Deserialize<StreamSettings>(json, SettingsFormat);

    /// <summary>Names one version of one file.</summary>
    public long StampOf(FoundFile file) => Hash(file.Path, [salt, file.Size, file.Modified.Ticks]);

    public long StampOf(InputFile file) => StampOf(new FoundFile(file.Path, file.Size, file.Modified));

    public DateTime? TimeInPath(string path) => PathTime.Find(path, settings.Input.TimePattern);

    /// <summary>Deletes the detail that is no longer to be kept.</summary>
    public async Task PruneAsync(CancellationToken cancellation)
    {
        if (daemon.KeepDetail is { } span && await Cycles.FindStartOfSpanAsync(span, cancellation) is { } start)
            await Store.PruneDetailAsync(Name, start, cancellation);
    }

    // It runs for every file in every scan, so it allocates nothing.
    private static long Hash(string text, ReadOnlySpan<long> numbers)
    {
        var head = MemoryMarshal.AsBytes(numbers);
        var length = head.Length + Encoding.UTF8.GetByteCount(text);
        var bytes = length <= 1024 ? stackalloc byte[length] : new byte[length];
        head.CopyTo(bytes);
        Encoding.UTF8.GetBytes(text, bytes[head.Length..]);
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(bytes, hash);
        return BinaryPrimitives.ReadInt64LittleEndian(hash);
    }
}
