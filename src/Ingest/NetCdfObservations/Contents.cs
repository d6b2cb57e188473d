using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>What a first look at a file of a known layout shows.</summary>
internal sealed record Contents
{
    public const string IdentityTrait = "observations";

    /// <summary>Why nothing can be computed from it.</summary>
    public string? Problem { get; init; }

    public bool IsEmpty { get; init; }

    public string? Fingerprint { get; init; }

    /// <summary>Equal for files of the same observations, whichever H(x) they hold.</summary>
    public string? Identity { get; init; }

    public RowSample? Sample { get; init; }

    /// <summary>Of twins, one that still has its writer's name is read.</summary>
    public bool HasStandardName { get; init; }

    public DateTime? StatedTime { get; init; }

    /// <summary>Set where the file holds several cycles, which then outrank a time in its path.</summary>
    public IReadOnlyList<DateTime> Cycles { get; init; } = [];

    /// <summary>Called while the file is open, and only where nothing else settles the cycle time.</summary>
    public Func<TimeWindow?> FindWindow { get; init; } = () => null;

    public static Contents Unusable(string problem) => new() { Problem = problem };

    /// <summary>Completes a description that so far has only what the path says.</summary>
    public InputFile Complete(InputFile file)
    {
        if ((Problem ?? (IsEmpty && file.Times.Count == 0 && StatedTime is null ? "it holds no observations" : null)) is { } problem)
            return file with { Kind = InputKind.Unusable, Problem = problem };
        file = file with
        {
            Fingerprint = Fingerprint,
            Samples = Sample is null ? null : [Sample],
            Richness = HasStandardName ? 1 : 0,
            Traits = Identity is null ? null : new Dictionary<string, string> { [IdentityTrait] = Identity },
        };
        if (Cycles.Count > 0)
            return file with { Times = Cycles, TimeSource = TimeSource.Observations };
        if (file.PrecedesFolder)
            return file with { Observed = FindWindow() ?? (StatedTime is { } stated ? new TimeWindow(stated, stated) : null) };
        if (file.Times.Count > 0)
            return file;
        if (StatedTime is { } time)
            return file with { Times = [time], TimeSource = TimeSource.Attributes };
        return FindWindow() is { } window ? file.WithObserved(window.First, window.Last) : file;
    }
}
