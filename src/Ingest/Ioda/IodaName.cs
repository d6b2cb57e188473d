using System.Text.RegularExpressions;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Ioda;

/// <summary>What the path of an IODA file says. The file itself does not name its obs space.</summary>
/// <param name="Space">The file's name without what changes from cycle to cycle, or between the files of one obs space.</param>
/// <param name="Rank">Such as <c>_0003</c>; empty for a whole file.</param>
internal sealed partial record IodaName(string Space, string Rank, bool SaysPosterior)
{
    private static readonly char[] Separators = ['_', '.', '-'];

    public static IodaName Of(string path)
    {
        var stem = Extension().Replace(Path.GetFileName(path), "");
        var rank = RankSuffix().Match(stem).Value;
        var name = MemberInPath.Token().Replace(Stamp().Replace(stem[..^rank.Length], ""), "");
        var saysPosterior = PosteriorWord().IsMatch(name)
            || path.Split('/').SkipLast(1).TakeLast(3).Any(folder => folder is "getkf_post" or "dbAna" or "posterior");
        name = Prefix().Replace(Gap().Replace(RoleWord().Replace(name, ""), "$1").Trim(Separators), "");
        return new IodaName(name.Length == 0 ? "obs" : name, rank, saysPosterior);
    }

    [GeneratedRegex(@"(\.(nc4?|h5|hdf5?|ioda|gz))+$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();

    [GeneratedRegex(@"(_[0-9]{4}){1,2}$")]
    private static partial Regex RankSuffix();

    // 2020121500, 20201215T000000Z, 2020-12-15_00.00.00, gdas.t00z and cycle_12.
    [GeneratedRegex("""
        (?<![0-9])[12][0-9]{3}[_-]?[01][0-9][_-]?[0-3][0-9]([T_.-]?[0-2][0-9]([:._-]?[0-5][0-9]){0,2})?Z?(?![0-9])
        | ^([a-z0-9]+\.)?t[0-9]{2}z\. | (?<![a-z0-9])(t[0-9]{2}z|cycle[_-]?[0-9]+)(?![a-z0-9])
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Stamp();

    [GeneratedRegex("(?<![a-z0-9])(lobs|solv|observer|solver|prior|ges|post|posterior|anl)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex RoleWord();

    [GeneratedRegex("(?<![a-z0-9])(post|posterior|anl)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex PosteriorWord();

    [GeneratedRegex("^(j?diag|obsout(_(da|hofx|variational|enkf))?)([_.]|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Prefix();

    [GeneratedRegex("([_.-])[_.-]+")]
    private static partial Regex Gap();
}
