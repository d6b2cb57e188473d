using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Cycles;

/// <summary>One cycle being read, and what the readers have to say of it.</summary>
public sealed class CycleInput(CyclePlan plan, InputSettings settings)
{
    public CyclePlan Plan => Context.Plan;

    public InputSettings Settings => Context.Settings;

    /// <summary>Told the share of the cycle's bytes read so far, from any thread.</summary>
    public IProgress<double>? Progress
    {
        get => Context.Progress;
        init => Context.Progress = value;
    }

    public IReadOnlyList<Note> Notes => Context.Notes;

    public IReadOnlyList<MemberFault> MemberFaults => Context.MemberFaults;

    internal CycleSigns? StateSigns => Context.StateSigns;

    internal IReadOnlyList<StateMap> StateMaps => Context.StateMaps;

    /// <inheritdoc cref="CycleContext.ReadsStations"/>
    internal bool ReadsStations
    {
        get => Context.ReadsStations;
        set => Context.ReadsStations = value;
    }

    internal CycleContext Context { get; } = new(plan, settings);

    /// <summary>May be enumerated more than once. Throws <see cref="InputException"/> for a bad file.</summary>
    public IEnumerable<ObservationBlock> ReadBlocks()
    {
        Context.RestartProgress();
        foreach (var format in FormatRegistry.All.OfType<IObservationFormat>())
        {
            var files = Plan.Files.Where(file => file.Kind == InputKind.Observations && file.Format == format.Name).ToList();
            if (files.Count == 0)
                continue;
            foreach (var block in format.Read(files, Context))
                yield return block;
        }
    }
}
