using System.Text.Json.Serialization;
using EnsMon.Ingest.Files;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Cycles;

public enum InputKind
{
    /// <summary>In no format that we know. It is passed over in a folder, and refused when named.</summary>
    Unrelated,

    /// <summary>
    /// Recognised and sound, but nothing can be computed from it. It is passed over with a warning in a folder, and refused when named.
    /// </summary>
    Unusable,

    /// <summary>Damaged or unreadable.</summary>
    Refused,
    Observations,
    State,
}

public enum TimeSource
{
    None,
    Path,
    Attributes,
    Observations,

    /// <summary>When the file was written, for want of anything better.</summary>
    Modified,
}

/// <summary>What a first look at a file shows. It is plain data, so that another process can do the looking.</summary>
public sealed record InputFile(string Path, long Size, DateTime Modified, InputKind Kind)
{
    public string Format { get; init; } = "";

    /// <summary>Why the file cannot serve, without its path.</summary>
    public string? Problem { get; init; }

    /// <summary>Set for a refused or unusable file. Null for any other, and in descriptions that the first release stored.</summary>
    [JsonInclude]
    internal FaultKind? Fault { get; init; }

    /// <summary>The cycles that it belongs to, ascending, in UTC. Empty where neither path nor content tells.</summary>
    public IReadOnlyList<DateTime> Times { get; init; } = [];

    public TimeSource TimeSource { get; init; }

    /// <summary>The time of the cycle's folder that it lies in. Null where there is none, or the user's pattern gives the times.</summary>
    [JsonInclude]
    internal DateTime? FolderTime { get; init; }

    /// <summary>Whether its name gives a time before its folder's, as one that is named for the start of its window does.</summary>
    internal bool PrecedesFolder => TimeSource == TimeSource.Path && Times is [var named] && named < FolderTime;

    /// <summary>The times of its observations, or of its one state. Null where they were not looked at.</summary>
    public TimeWindow? Observed { get; init; }

    /// <summary>Equal for files that hold the same observations and the same values of them.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>Of files with equal fingerprints, the one with the highest richness is read.</summary>
    public int Richness { get; init; }

    /// <summary>
    /// Its writer puts all of a cycle's observations in one file, so another such file with other times is another cycle.
    /// </summary>
    public bool HoldsWholeCycle { get; init; }

    /// <summary>What the format wants to remember until the file is read, such as its member or stage.</summary>
    public IReadOnlyDictionary<string, string>? Traits { get; init; }

    /// <summary>One for a file of observations, or for each entry of an archive. Null in descriptions of an earlier release.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal IReadOnlyList<RowSample>? Samples { get; init; }

    /// <summary>Set by the planner, by the path of the file or of an entry.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal IReadOnlyDictionary<string, FileRole>? Roles { get; init; }

    /// <summary>Records the observations' window, and guesses the cycle from it where nothing better has told.</summary>
    public InputFile WithObserved(DateTime first, DateTime last)
    {
        var window = new TimeWindow(first, last);
        return Times.Count > 0
            ? this with { Observed = window }
            : this with { Observed = window, Times = [window.GuessCycle()], TimeSource = TimeSource.Observations };
    }
}
