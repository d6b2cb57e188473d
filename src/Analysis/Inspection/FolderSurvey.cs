using System.Text.RegularExpressions;
using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest;
using EnsMon.Ingest.Covariance;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Inspection;

/// <summary>What the newest files of a folder suggest for its configuration.</summary>
/// <param name="Latest">Null where no cycle could be read.</param>
/// <param name="Marker">The name of a file that looks like a completion marker.</param>
internal sealed partial record FolderSurvey(
    string Folder,
    IReadOnlyList<InputFile> Files,
    IReadOnlyList<DateTime> Times,
    CycleReport? Latest,
    string? Marker,
    IReadOnlyList<string> Matrices)
{
    private const int MostFiles = 2000;
    private const int MostMatrices = 50;

    public Workflow? Workflow =>
        Workflow.Of(Files.Where(file => file.Kind is InputKind.Observations or InputKind.State).Select(file => file.Path));

    public static FolderSurvey Of(string folder, Action<double> progress)
    {
        var settings = new StreamSettings();
        var found = InputFinder.Find(folder, settings.Input);
        var newest = found.OrderByDescending(file => file.Modified).Take(MostFiles).ToList();
        var files = new List<InputFile>();
        foreach (var file in newest)
        {
            files.Add(InputCatalog.Describe(file.Path, settings.Input));
            progress(0.9 * files.Count / newest.Count);
        }
        var cycles = CyclePlanner.Plan(files).Cycles;
        var latest = cycles.Count > 0 ? new CycleAnalyzer(settings).Analyze(cycles[^1]).Report : null;
        var marker = newest.Select(file => Path.GetFileName(file.Path)).FirstOrDefault(name => MarkerName().IsMatch(name));
        var likelyMatrices = found.Select(file => file.Path).Where(path => MatrixName().IsMatch(path)).Take(MostMatrices);
        List<string> matrices = [.. likelyMatrices.Where(IsMatrix).DistinctBy(Path.GetFileName)];
        var fullPath = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        return new FolderSurvey(fullPath, files, [.. cycles.Select(cycle => cycle.Time)], latest, marker, matrices);
    }

    private static bool IsMatrix(string path)
    {
        try
        {
            return MatrixFile.Read(path) is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"(^|[._-])(complete|completed|done|finished|success)(\.txt)?$", RegexOptions.IgnoreCase)]
    private static partial Regex MarkerName();

    [GeneratedRegex(@"(rcov|covar|correl|obserr)[^/]*(/[^/]*)?$|\.csv$", RegexOptions.IgnoreCase)]
    private static partial Regex MatrixName();
}
