using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Gsi;

/// <summary>The files of the guess or of the analysis: members in order, and the ensemble mean or the only state.</summary>
internal sealed record GsiStage(IReadOnlyList<GsiFile> Members, int[] Numbers, GsiFile? State)
{
    public IEnumerable<GsiFile> Files => State is null ? Members : Members.Prepend(State);

    /// <summary>The files whose flags decide. EnKF takes the mean's; without it, an observation must be used by every member.</summary>
    public IReadOnlyList<GsiFile> Judges => State is null ? Members : [State];
}

/// <summary>The files of one obs space and task, paired row by row.</summary>
internal sealed record GsiEnsemble(string Space, GsiStage Prior, GsiStage Posterior, GsiFile? Spread)
{
    /// <summary>Gives the values, positions and errors.</summary>
    public GsiFile First => Prior.Files.Concat(Posterior.Files).First();

    public GsiScaling? Scaling { get; private init; }

    public static GsiEnsemble Assemble(string space, List<(GsiName Name, GsiFile File)> files, CycleContext cycle)
    {
        var spread = files.Find(file => file.File.Kind == GsiKind.Spread).File;
        var diagnostics = OneRun(files.FindAll(file => file.File.Kind != GsiKind.Spread), space, cycle);
        if (spread is not null && !diagnostics.Exists(file => file.Name.Loop == GsiName.Guess))
        {
            throw new InputException(spread.Path,
                $"it is EnKF's spread file, which needs the ensemble mean's diag_{space}_ges file beside it");
        }
        var last = diagnostics.Max(file => file.Name.Loop);
        var prior = Stage(diagnostics.Where(file => file.Name.Loop == GsiName.Guess), cycle);
        var posterior = Stage(diagnostics.Where(file => last > GsiName.Guess && file.Name.Loop == last), cycle);
        var ensemble = new GsiEnsemble(space, prior, posterior, spread);
        ensemble.CheckRows();
        return ensemble with { Scaling = GsiScaling.Of(ensemble.First) };
    }

    // A deterministic analysis often lies beside the ensemble. It has other rows of the same observations, so only one can count.
    private static List<(GsiName Name, GsiFile File)> OneRun(List<(GsiName Name, GsiFile File)> files, string space, CycleContext cycle)
    {
        var ensemble = files.FindAll(file => file.Name.Member is not null);
        var control = files.FindAll(file => file.Name.Member is null);
        if (ensemble.Count == 0 || control.Count == 0)
            return files;
        cycle.Add(Note.Info(NoteKinds.DeterministicRun,
            $"{space} comes from both an ensemble and a single analysis. {control[0].File.Path} and its like are left out."));
        return ensemble;
    }

    private static GsiStage Stage(IEnumerable<(GsiName Name, GsiFile File)> files, CycleContext cycle)
    {
        var byMember = new SortedDictionary<int, GsiFile>();
        foreach (var (name, file) in files)
        {
            var member = name.Member ?? MemberInPath.Mean;
            if (!byMember.TryAdd(member, file))
            {
                cycle.Add(Note.Warning(NoteKinds.DuplicateObservations,
                    $"{file.Path} is left out: {byMember[member].Path} already gives that state. "
                    + "If they differ, put ges or anl and a member such as mem001 in their names."));
            }
            InputLimits.Check(file.Path, "the number of members", byMember.Count - 1, InputLimits.Members);
        }
        byMember.Remove(MemberInPath.Mean, out var state);
        return new GsiStage([.. byMember.Values], [.. byMember.Keys], state);
    }

    private void CheckRows()
    {
        ulong[]? keys = null;
        foreach (var file in Prior.Files.Concat(Posterior.Files).Skip(1))
            RowKeys.CheckAligned(keys ??= First.Keys(), First.Path, file.Keys(), file.Path, "position, time or type");
    }
}
