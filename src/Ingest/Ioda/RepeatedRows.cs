using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.Runs;

namespace EnsMon.Ingest.Ioda;

/// <summary>Finds the locations of an obs space that earlier files gave: those of a halo, or all of a second pass over them.</summary>
internal sealed class RepeatedRows(string space, CycleContext cycle)
{
    // A few equal rows in different files are reports that really came twice. More are a halo, or another run's copy.
    private const double ShareOfRepeats = 0.01;

    private readonly List<(string Name, bool IsRank)> passes = [];
    private readonly Dictionary<ulong, int> firstPass = [];
    private readonly HashSet<ulong> inRanks = [];

    /// <summary>Null where all are to be read.</summary>
    /// <param name="isRank">It is one of the rank files of a pass over the observations.</param>
    /// <param name="others">The other batches of its rank.</param>
    public bool[]? Find(IodaBatch batch, bool isRank, IEnumerable<IodaBatch> others)
    {
        var (keys, own) = (batch.Keys, (Name: RunPaths.NameOf(batch.First.File.Path), isRank));
        if (!passes.Contains(own) || !isRank)
            passes.Add(own);
        var pass = passes.LastIndexOf(own);
        // Ranks tell the levels of a column apart. Passes do not, since a filter can derive the level from the background.
        var detailed = isRank ? IodaMetaData.KeysWithAllPlaces(batch.First.File, keys) : null;
        var repeats = new bool[keys.Length];
        int? earlier = null;
        for (var i = 0; i < keys.Length; i++)
        {
            if (!firstPass.TryGetValue(keys[i], out var first))
                continue;
            repeats[i] = first != pass || inRanks.Contains(detailed![i]);
            earlier ??= repeats[i] ? first : null;
        }
        foreach (var key in keys)
            firstPass.TryAdd(key, pass);
        inRanks.UnionWith(detailed ?? []);
        if (repeats.Count(repeat => repeat) <= ShareOfRepeats * repeats.Length)
            return isRank ? null : OwnHalo(batch, others);
        Explain(batch, pass, earlier!.Value);
        return repeats;
    }

    // A file that was joined from ranks with halos has rows twice that another pass has once.
    private static bool[]? OwnHalo(IodaBatch batch, IEnumerable<IodaBatch> others)
    {
        if (others.FirstOrDefault(other => other.Keys.Length < batch.Keys.Length && other.Keys.ToHashSet().SetEquals(batch.Keys)) is null)
            return null;
        var seen = new HashSet<ulong>();
        return Array.ConvertAll(IodaMetaData.KeysWithAllPlaces(batch.First.File, batch.Keys), key => !seen.Add(key));
    }

    private void Explain(IodaBatch batch, int pass, int earlier)
    {
        var (own, other) = (passes[pass].Name, passes[earlier].Name);
        if (pass == earlier)
        {
            cycle.Add(Note.Info(NoteKinds.DuplicateObservations,
                $"The files of {space} share locations, as those of a halo distribution do. Each counts once."));
        }
        else if (batch.First.Prior.AnyGroup is null)
        {
            cycle.Add(Note.Info(NoteKinds.DuplicateObservations, $"{space} has a second posterior. The one beside its prior is read."));
        }
        else if (!RunPaths.AreObserverAndSolver(own, other) && !RunPaths.AreCombinedAndMembers(own, other))
        {
            cycle.Add(Note.Warning(NoteKinds.DuplicateObservations,
                $"{batch.First.File.Path} repeats observations of {space} that another file gave. They count once."));
        }
    }
}
