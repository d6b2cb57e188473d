using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Exports;

namespace EnsMon.Worker.Cli.Export;

/// <summary>The file of a table, whose ending tells its format.</summary>
internal static class TableFile
{
    public static bool IsNamed(string output) => OutputFile.EndingOf(output) is ".csv" or ".nc";

    /// <summary>Refuses an output that is, or may be, an input.</summary>
    /// <param name="inputs">The files that the command line and the settings name.</param>
    public static void CheckTarget(string output, IEnumerable<string> inputs)
    {
        if (inputs.Any(input => File.Exists(input) && FilePaths.AreSame(input, output)))
            throw new UsageException($"{output} is an input, so it is not overwritten.");
        // The shell turns a slip such as `--out *.nc` into an input that is no longer among the paths. So does a link to one.
        var file = new FileInfo(output);
        if (file.Exists && (IsNetCdf(output) || file.LinkTarget is not null) && MayBeInput(file))
            throw new UsageException($"{output} exists and may be an input, so it is not overwritten. Remove it, or choose another name.");
    }

    public static void Write(string output, TableSpool table, string title)
    {
        if (IsNetCdf(output))
            NetCdfExport.Write(output, table, title);
        else
            CsvExport.Write(output, table);
    }

    private static bool IsNetCdf(string output) => OutputFile.EndingOf(output) == ".nc";

    private static bool MayBeInput(FileInfo file)
    {
        var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        return target is { Exists: true, Length: > 0 }
            && (IsNetCdf(file.Name) ? !OwnExport.Is(target.FullName) : target.Extension != file.Extension);
    }
}
