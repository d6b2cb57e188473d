using EnsMon.Ingest.Cycles;

namespace EnsMon.Ingest.State;

/// <summary>Lets a command read one cycle's states that tell no time. A watcher must not: files that do tell it may follow.</summary>
public static class UndatedStates
{
    /// <summary>Dates them by their last change, unless there are other inputs, or numbered ensembles that may be other cycles.</summary>
    public static IReadOnlyList<InputFile> DateByModification(IReadOnlyList<InputFile> files)
    {
        var states = files.Where(IsState).ToList();
        if (states.Count == 0 || states.Exists(file => file.Times.Count > 0) || files.Any(file => file.Kind == InputKind.Observations))
            return files;
        var series = EnsembleFiles.Among(states).CountBy(ensemble =>
            (ensemble.Stage, MemberNames.Domain(ensemble.Name), string.Concat(ensemble.Name.Where(char.IsLetter))));
        if (series.Any(ensembles => ensembles.Value > 1))
            return files;
        var newest = states.Max(file => file.Modified);
        var time = newest.AddTicks(-(newest.Ticks % TimeSpan.TicksPerSecond));
        InputFile Dated(InputFile file) => file with { Times = [time], TimeSource = TimeSource.Modified };
        return [.. files.Select(file => IsState(file) ? Dated(file) : file)];
    }

    private static bool IsState(InputFile file) => file.Kind == InputKind.State && GridFile.KeyOf(file) is null;
}
