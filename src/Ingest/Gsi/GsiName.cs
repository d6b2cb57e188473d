using System.Globalization;
using System.Text.RegularExpressions;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Gsi;

/// <summary>
/// What the path of a GSI diagnostic file says. Its content does not tell a guess from an analysis, or one member from another.
/// </summary>
/// <param name="Space">Such as <c>conv_t</c> or <c>amsua_n19</c>; null where the name is not one of GSI's.</param>
/// <param name="Loop">The outer loop. The highest above <see cref="Guess"/> is the analysis.</param>
/// <param name="Task">The MPI task of an unmerged file.</param>
internal sealed partial record GsiName(string? Space, int Loop, int? Member, int? Task)
{
    public const int Guess = 1, Analysis = 100;

    public static GsiName Of(string path, NetCdfInputSettings settings)
    {
        var name = Path.GetFileName(path);
        var match = Standard().Match(name);
        int? Number(string group) => int.TryParse(match.Groups[group].Value, CultureInfo.InvariantCulture, out var number) ? number : null;
        var loop = Glob.SelectsFile(settings.Prior, path) ? Guess
            : Glob.SelectsFile(settings.Posterior, path) || AnalysisWord().IsMatch(name) ? Analysis
            : Math.Max(Guess, Number("loop") ?? Guess);
        return new GsiName(match.Success ? match.Groups["space"].Value : null, loop, MemberInPath.Find(path), Number("task"));
    }

    [GeneratedRegex(@"(diag_|^pe(?<task>[0-9]{4,6})\.)(?<space>[^.]+?)_(ges|anl|(?<loop>0[0-9]))([._]|$)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Standard();

    [GeneratedRegex("(?<![a-z0-9])(anl|analysis|posterior)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex AnalysisWord();
}
