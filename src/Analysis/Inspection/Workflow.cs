using System.Text.RegularExpressions;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Inspection;

/// <summary>A suite that is known by how it names its folders and files.</summary>
/// <param name="Name">A stable snake_case name, for programs.</param>
/// <param name="Layout">What ensmon makes of its tree, in a sentence or two.</param>
internal sealed partial record Workflow(string Name, string Title, string Layout)
{
    public static readonly Workflow Global = new(
        "global_workflow",
        "NOAA's global workflow",
        "The ensemble is in enkfgdas.YYYYMMDD/HH. A cycle's prior states are the last cycle's 6-hour forecasts.");

    public static readonly Workflow Rrfs = new(
        "rrfs_workflow",
        "NOAA's RRFS workflow",
        "With JEDI, the observer and the run on the analyses leave their files in getkf_observer and getkf_post.");

    public static readonly Workflow Mpas = new(
        "mpas_workflow",
        "NCAR's MPAS-Workflow",
        "Each cycle is a folder of CyclingDA, with the observer's files in dbOut and the states in bg and an.");

    public static readonly Workflow Swell = new(
        "swell",
        "NASA's swell",
        "Each cycle is a folder of run. Its observation files are named for the start of the window.");

    public static readonly Workflow Cesm = new(
        "cesm",
        "CESM with several instances",
        "Each instance is a member, and DART's files are named CASE.dart.e.*.");

    /// <summary>The workflow that most of the paths belong to; null where none does.</summary>
    public static Workflow? Of(IEnumerable<string> paths) =>
        paths.Select(OfPath).OfType<Workflow>().CountBy(workflow => workflow).OrderByDescending(count => count.Value).FirstOrDefault().Key;

    private static Workflow? OfPath(string path) =>
        GlobalWorkflow.Holds(path) ? Global
        : RrfsPath().IsMatch(path) ? Rrfs
        : MpasPath().IsMatch(path) ? Mpas
        : SwellPath().IsMatch(path) ? Swell
        : CesmPath().IsMatch(path) ? Cesm
        : null;

    [GeneratedRegex(@"/((enkf)?rrfs[a-z_]*\.[0-9]{8}|getkf_(observer|solver|observer_solver|post))/")]
    private static partial Regex RrfsPath();

    [GeneratedRegex("/Cycling(DA|FC)/[0-9]{10}/")]
    private static partial Regex MpasPath();

    [GeneratedRegex("/[0-9]{8}T[0-9]{6}Z/geos_[a-z]+/")]
    private static partial Regex SwellPath();

    [GeneratedRegex(@"\.(dart\.e|(cam|clm2|pop|cice|mom6|mosart)_[0-9]{4})\.[^/]*$")]
    private static partial Regex CesmPath();
}
