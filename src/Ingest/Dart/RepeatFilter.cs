using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Dart.Sequences;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Dart;

/// <summary>
/// Drops observations that an earlier file of the cycle has given. Fingerprints find whole twins only,
/// and DART's tools also write parts: one time bin, one region, or fewer copies.
/// </summary>
internal sealed class RepeatFilter(CycleContext cycle)
{
    private readonly Dictionary<ulong, (uint Prior, uint Posterior, int File)> seen = [];
    private readonly List<string> paths = [];

    public IEnumerable<DartObservation[]> Apply(string path, CopyLayout layout, IEnumerable<DartObservation[]> batches)
    {
        var file = paths.Count;
        paths.Add(path);
        int? twin = null, rival = null;
        long repeats = 0;
        bool IsNew(DartObservation observation)
        {
            var (identity, prior, posterior) = ObservationDigest.Of(observation, layout);
            if (layout.StatusOf(observation) is null || seen.TryAdd(identity, (prior, posterior, file)) || seen[identity].File == file)
                return true;
            var known = seen[identity];
            if (known.Prior != prior || (known.Posterior != posterior && known.Posterior != 0 && posterior != 0))
                rival ??= known.File;
            else
                (twin, repeats) = (twin ?? known.File, repeats + 1);
            return false;
        }
        foreach (var batch in batches)
            yield return Array.FindAll(batch, IsNew);
        if (twin is { } first)
            cycle.Add(Repeated(path, paths[first], repeats));
        if (rival is { } other)
            cycle.Add(Mixed(path, paths[other]));
    }

    private static Note Repeated(string path, string earlier, long count) =>
        Note.Warning(NoteKinds.DuplicateObservations, $"{path} repeats {count:N0} observations of {earlier}; they count once.");

    private static Note Mixed(string path, string earlier) =>
        Note.Warning(NoteKinds.MixedExperiments, $"{path} and {earlier} hold the same observations with different ensemble values, "
            + "as two experiments would. They count once, with the latter's values. "
            + "Give one of them alone, or compare them with 'ensmon compare'.");
}
