using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Ingest.Formats;

/// <summary>What a format is told of the cycle that it reads, and where it leaves its notes and its progress.</summary>
internal sealed class CycleContext(CyclePlan plan, InputSettings settings)
{
    private readonly List<Note> notes = [.. plan.Notes];
    private readonly List<MemberFault> faults = [];
    private readonly long totalBytes = Math.Max(1, plan.Files.Sum(file => file.Size));
    private long bytesRead;

    public CyclePlan Plan => plan;

    public InputSettings Settings => settings;

    public IProgress<double>? Progress { get; set; }

    public IReadOnlyList<Note> Notes => notes;

    public IReadOnlyList<MemberFault> MemberFaults => faults;

    /// <summary>Set once the states have been read.</summary>
    public CycleSigns? StateSigns { get; set; }

    /// <inheritdoc cref="StateSigns"/>
    public IReadOnlyList<StateMap> StateMaps { get; set; } = [];

    /// <summary>Names are slow to read, so a pass that has no use for them goes without.</summary>
    public bool ReadsStations { get; set; } = true;

    public void Add(Note note)
    {
        if (!notes.Contains(note))
            notes.Add(note);
    }

    public void Add(MemberFault fault)
    {
        if (!faults.Exists(known => known.Kind == fault.Kind && known.Where == fault.Where))
            faults.Add(fault);
    }

    /// <summary>Counts bytes of the files, as they lie on disk, towards the progress.</summary>
    public void Advance(long bytes)
    {
        bytesRead += bytes;
        Progress?.Report(Math.Min(1, (double)bytesRead / totalBytes));
    }

    public void RestartProgress() => bytesRead = 0;
}
