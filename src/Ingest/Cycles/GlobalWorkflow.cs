using System.Text.RegularExpressions;

namespace EnsMon.Ingest.Cycles;

/// <summary>
/// NOAA's global workflow keeps several runs side by side, each in folders named RUN.YYYYMMDD. The cycled ensemble is enkfgdas.
/// The deterministic runs, and the early ensemble enkfgfs, assimilate much the same observations, at other times of day.
/// </summary>
internal static partial class GlobalWorkflow
{
    private const string CycledEnsemble = "enkfgdas";

    public static bool Holds(string path) => RunFolder().IsMatch(path);

    /// <summary>Tells the files of the other runs, in the trees where the cycled ensemble has observations.</summary>
    public static Func<InputFile, bool> SideRuns(IEnumerable<InputFile> files)
    {
        var trees = files.Where(file => file.Kind == InputKind.Observations).Select(file => RunOf(file.Path))
            .Where(run => run?.Name == CycledEnsemble).Select(run => run!.Value.Tree).ToHashSet();
        return file => trees.Count > 0 && RunOf(file.Path) is { Name: not CycledEnsemble } run && trees.Contains(run.Tree);
    }

    /// <summary>Whether a file is from the analysis of snow, ocean, ice or aerosol, which may end long before the atmosphere's.</summary>
    public static bool IsOfComponent(string path) => RunFolder().Match(path) is { Success: true } run
        && ComponentFolder().IsMatch(path, run.Index);

    private static (string Tree, string Name)? RunOf(string path) =>
        RunFolder().Match(path) is { Success: true } run ? (path[..run.Index], run.Groups["run"].Value) : null;

    [GeneratedRegex(@"/(?<run>(enkf)?(gdas|gfs)|gcdas)\.[0-9]{8}/", RegexOptions.ExplicitCapture)]
    private static partial Regex RunFolder();

    [GeneratedRegex("/(snow|land|ocean|ice|chem)/")]
    private static partial Regex ComponentFolder();
}
