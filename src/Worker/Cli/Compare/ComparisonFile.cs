using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Ingest;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Web;

namespace EnsMon.Worker.Cli.Compare;

/// <summary>The file of <c>compare --out</c>. Its ending chooses the format.</summary>
internal static class ComparisonFile
{
    public const string Endings = ".html";

    /// <summary>Checks the name, so that a slip shows before the work is done.</summary>
    public static Action<ComparisonReport> WriterOf(string path)
    {
        if (Directory.Exists(path))
            throw new UsageException($"--out names the file to write, and '{path}' is a folder.");
        return Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".html" or ".htm" => report => AtomicFile.Write(path, temporary => File.WriteAllText(temporary, ComparisonHtml.Of(report))),
            _ => throw new UsageException($"--out {path}: the name must end in {Endings}."),
        };
    }
}
