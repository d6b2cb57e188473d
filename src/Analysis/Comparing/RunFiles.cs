using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Errors;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Replay;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Ingest;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Comparing;

/// <summary>The files of one of two compared runs.</summary>
internal sealed class RunFiles
{
    private readonly ObservationErrors errors;

    /// <exception cref="InputException">The path holds no cycle with observations.</exception>
    public RunFiles(string path, StreamSettings settings)
    {
        Path = path;
        Settings = settings;
        errors = new ObservationErrors(settings);
        var plan = CyclePlanner.Plan(InputSelection.Describe([path], settings.Input));
        Cycles = plan.Cycles.Where(cycle => cycle.HasObservations).ToDictionary(cycle => cycle.Time);
        Refused = [.. plan.Refused.Select(file => $"{file.Path}: {file.Problem}")];
        if (Cycles.Count > 0)
            return;
        throw plan.Refused is [var first, ..]
            ? new InputException(first.Path, first.Problem!)
            : new InputException(path, "there are no observations to compare. 'ensmon inspect' says what is there");
    }

    public string Path { get; }

    public StreamSettings Settings { get; }

    public Dictionary<DateTime, CyclePlan> Cycles { get; }

    /// <summary>Each file that could not be read, with the cause.</summary>
    public List<string> Refused { get; }

    /// <summary>It is one cycle, whose time neither paths nor contents tell.</summary>
    public bool IsUndated => Cycles.Count == 1 && Cycles.Values.Single().Files.Any(file => file.TimeSource == TimeSource.Modified);

    /// <summary>Gives false where a file proves bad, and notes it as refused.</summary>
    public bool Read(CyclePlan plan, Action<CentredBlock> take)
    {
        try
        {
            foreach (var block in Reader(plan)())
                take(block);
            return true;
        }
        catch (Exception failure) when (failure is InputException or InvalidDataException)
        {
            Refused.Add(failure is InputException ? failure.Message : $"{plan.Files[0].Path}: {failure.Message}");
            return false;
        }
    }

    /// <summary>Recovers the filter's settings from a cycle that has been read. Null where that is turned off.</summary>
    public FilterFit? Replay(CyclePlan plan)
    {
        if (!Settings.Replay.Enabled)
            return null;
        var read = Reader(plan);
        var replay = new FilterReplay(Settings.Replay, Settings.Local.For(plan), read);
        long total = 0;
        foreach (var block in read())
        {
            replay.Add(block);
            total += block.Count;
        }
        return replay.Complete(new CycleReport { Time = plan.Time, Totals = new ObservationSums { Total = total } }).Filter;
    }

    private Func<IEnumerable<CentredBlock>> Reader(CyclePlan plan)
    {
        var input = new CycleInput(plan, Settings.Input) { ReadsStations = false };
        var cycleErrors = errors.ForCycle();
        return () => CycleAnalyzer.Centre(input, cycleErrors);
    }
}
