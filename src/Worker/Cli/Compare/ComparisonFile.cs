using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Ingest;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Cli.Export;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Web;

namespace EnsMon.Worker.Cli.Compare;

/// <summary>The file of <c>compare --out</c>. Its ending chooses the format.</summary>
internal static class ComparisonFile
{
    public const string Endings = ".html, .csv, .nc, .svg or .pdf";

    /// <summary>Checks the name, so that a slip shows before the work is done.</summary>
    public static Action<ComparisonReport> WriterOf(string path, ComparisonFigure figure = ComparisonFigure.Scorecard)
    {
        if (TableFile.IsNamed(path))
            TableFile.CheckTarget(path, []);
        return OutputFile.EndingOf(path) switch
        {
            ".html" or ".htm" => report => AtomicFile.Write(path, temporary => File.WriteAllText(temporary, ComparisonHtml.Of(report))),
            ".csv" or ".nc" => report => ComparisonExport.WriteTable(path, report),
            ".svg" or ".pdf" => report => ComparisonExport.WriteFigure(path, report, figure),
            _ => throw new UsageException($"--out {path}: the name must end in {Endings}."),
        };
    }
}
