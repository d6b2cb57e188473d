using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Runs;

namespace EnsMon.Ingest.Cycles;

/// <summary>Files of one cycle with the same observations and the same values of them.</summary>
internal static class TwinFiles
{
    /// <summary>Keeps the richest of each set of twins, and adds a note on each of the others.</summary>
    public static List<InputFile> Remove(List<InputFile> files, List<Note> notes)
    {
        var repeats = new HashSet<string>();
        foreach (var twins in files.Where(MayBeTwin).GroupBy(file => file.Fingerprint))
        {
            var kept = twins.MaxBy(file => (file.Richness, file.TimeSource == TimeSource.Path))!;
            foreach (var twin in twins.Where(file => file.Path != kept.Path && repeats.Add(file.Path)))
            {
                notes.Add(new Note(NoteKinds.DuplicateFile, $"{twin.Path} holds the same observations as {kept.Path}; they count once.",
                    IsWarning: !RunPaths.AreObserverAndSolver(twin.Path, kept.Path)));
            }
        }
        return files.FindAll(file => !repeats.Contains(file.Path));
    }

    // A posterior that equals its prior, or a member that equals another, is a fault to be reported.
    private static bool MayBeTwin(InputFile file) => file is { Fingerprint: not null, Roles: null };
}
