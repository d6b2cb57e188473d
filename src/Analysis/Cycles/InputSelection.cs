using EnsMon.Ingest;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.State;

namespace EnsMon.Analysis.Cycles;

internal static class InputSelection
{
    /// <summary>Describes every file of the paths on a command line. One that is named but cannot serve is refused.</summary>
    public static IReadOnlyList<InputFile> Describe(IEnumerable<string> paths, InputSettings settings)
    {
        var files = paths.SelectMany(path => Directory.Exists(path) ? DescribeFolder(path, settings) : [DescribeNamed(path, settings)]);
        return UndatedStates.DateByModification([.. files.DistinctBy(file => file.Path)]);
    }

    private static IEnumerable<InputFile> DescribeFolder(string folder, InputSettings settings) =>
        InputFinder.Find(folder, settings).Select(file => InputCatalog.Describe(file.Path, settings));

    private static InputFile DescribeNamed(string path, InputSettings settings)
    {
        if (!File.Exists(path))
            return new InputFile(path, 0, default, InputKind.Refused) { Problem = "there is no such file or folder" };
        var file = InputCatalog.Describe(Path.GetFullPath(path), settings);
        return file.Kind is InputKind.Unrelated or InputKind.Unusable ? file with { Kind = InputKind.Refused } : file;
    }
}
