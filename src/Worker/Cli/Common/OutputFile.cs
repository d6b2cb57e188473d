using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Common;

internal static class OutputFile
{
    /// <summary>The ending of the file that --out names, in lower case and with its dot.</summary>
    public static string EndingOf(string output) => output.Length == 0 || Directory.Exists(output) || Path.EndsInDirectorySeparator(output)
        ? throw new UsageException($"--out names the file to write, and '{output}' is not a file.")
        : Path.GetExtension(output).ToLowerInvariant();
}
