using System.Text.RegularExpressions;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Ingest.State;

/// <summary>Which of a cycle's ensembles serves, where several of one stage hold a variable.</summary>
internal static partial class EnsembleOrder
{
    // A file that is dated further from its cycle counts time in a way of its own.
    private static readonly TimeSpan LongestOffset = TimeSpan.FromHours(12);

    public static List<EnsembleFiles> Sort(IEnumerable<EnsembleFiles> ensembles, DateTime cycle) =>
        [.. ensembles.OrderBy(ensemble => Key(ensemble, cycle))];

    /// <summary>Whether nothing speaks for one of the two, so that the user should choose.</summary>
    public static bool AreEquals(EnsembleFiles one, EnsembleFiles other, DateTime cycle) => Key(one, cycle) == Key(other, cycle);

    /// <summary>From the cycle to the time at which the files are valid.</summary>
    public static TimeSpan Offset(EnsembleFiles ensemble, DateTime cycle)
    {
        var file = ensemble.First;
        var valid = file.Observed?.First ?? (file.TimeSource == TimeSource.Path ? PathTime.Find(Path.GetFileName(file.Path)) : null);
        return valid - cycle is { } offset && offset.Duration() < LongestOffset ? offset : TimeSpan.Zero;
    }

    /// <summary>The global workflow's enkfgfs updates some of the members of enkfgdas, under other numbers.</summary>
    public static bool IsEarlyRun(EnsembleFiles ensemble) => ensemble.Name.Contains("/enkfgfs.", StringComparison.Ordinal);

    // The user's choice, the cycle's own time, the best word, the latest start of a forecast, and then the workflow's main copy.
    private static (bool, TimeSpan, int, TimeSpan, int) Key(EnsembleFiles ensemble, DateTime cycle)
    {
        var age = cycle - ensemble.First.FolderTime is { Ticks: > 0 } lead ? lead : TimeSpan.Zero;
        var copies = SecondCopy().Count(ensemble.Name) + (IsEarlyRun(ensemble) ? 2 : 0) - (Recentred().IsMatch(ensemble.Name) ? 1 : 0);
        return (ensemble.Rank < StageNames.SettingsRank, Offset(ensemble, cycle).Duration(), -ensemble.Rank, age, copies);
    }

    [GeneratedRegex("""
          cubed_sphere_grid | csg_ | avg\.f[0-9]                    # the global workflow's other grid, and its time means
        | _\{member\}\.r?h[0-9a-z]*\. | cam_\{member\}\.rs?\.       # CESM's histories, and the restarts beside CAM's initial files
        | /mem\{member\}_[^/]*_-?[0-9]+\.nc$                        # EnKF-C's forecasts for other times of the window
        | /CyclingInflation/ | /diag\.[^/]*$                        # MPAS-Workflow
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex SecondCopy();

    [GeneratedRegex("(ratm|recent(er|r)ed)[^/]*$")]
    private static partial Regex Recentred();
}
