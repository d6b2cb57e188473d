using System.Text.RegularExpressions;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Runs;

/// <summary>Where the paths of two runs part. Each ends with a slash, and has a star for what changes from cycle to cycle.</summary>
/// <param name="Depth">How many names they share.</param>
internal sealed record Fork(string One, string Other, int Depth);

/// <summary>What paths say of the run that wrote a file.</summary>
internal static partial class RunPaths
{
    /// <summary>The path without member and rank: equal for the files that between them hold one ensemble of one obs space.</summary>
    public static string NameOf(string path) =>
        string.Join('/', Rank().Replace(path, "").Split('/').Select(name => MemberInPath.Token().Replace(name, "*"))) + "/";

    public static Fork ForkOf(string one, string other)
    {
        var shared = one[..one.AsSpan().CommonPrefixLength(other)];
        var start = shared.LastIndexOf('/') + 1;
        string Branch(string name) => name[..Math.Max(start, name.IndexOf('/', start) + 1)];
        var (first, second) = (Branch(one), Branch(other));
        // Two experiments may be named for the days on which they were started.
        if (Undated(first) != Undated(second))
            (first, second) = (Undated(first), Undated(second));
        return new Fork(first, second, shared.Count('/'));
    }

    /// <summary>Every branch that a name lies under.</summary>
    public static IEnumerable<string> BranchesOf(string name) => ((string[])[name, Undated(name)])
        .SelectMany(path => Enumerable.Range(1, path.Length).Where(end => path[end - 1] == '/').Select(end => path[..end])).Distinct();

    /// <summary>Whether they are the two steps of one JEDI analysis, whose H(x) may differ as one of them linearises it.</summary>
    public static bool AreObserverAndSolver(string one, string other) => Step().Replace(one, "") == Step().Replace(other, "");

    /// <summary>Whether one is the other in the members' folders, as where MPAS-Workflow combines the members' files into one.</summary>
    public static bool AreCombinedAndMembers(string one, string other) => one.Replace("/*/", "/") == other.Replace("/*/", "/");

    /// <summary>Whether a branch has a word for the analysis that the other lacks, as dbAna has against dbOut.</summary>
    public static bool NamesAnalysis(string branch, string other)
    {
        static bool AnyIsAnalysis(IEnumerable<string> words) =>
            words.Any(word => StageWords.NamesStage(word) && StageWords.Find(word)?.Stage == Stage.Analysis);
        var (own, others) = (Words(branch), Words(other));
        // DART's users name experiments for their inflation, as in prior_inf and post_inf.
        if (own.Exists(word => word is "inf" or "infl" or "inflation"))
            return false;
        return AnyIsAnalysis(own.Except(others)) && !AnyIsAnalysis(others.Except(own));
    }

    public static string Undated(string path) => Stamp().Replace(path, "*");

    private static List<string> Words(string branch) =>
        [.. Word().Matches(Path.GetFileName(branch.TrimEnd('/'))).Select(word => word.Value.ToLowerInvariant())];

    // JEDI's _0003.nc, and GSI's pe0003.conv_t_01.
    [GeneratedRegex(@"(_[0-9]{4}){1,2}(?=(\.(nc4?|h5|hdf5?|ioda|gz))+$)|(?<=/pe)[0-9]{4,6}(?=\.)", RegexOptions.ExplicitCapture)]
    private static partial Regex Rank();

    [GeneratedRegex("""
        (?<![0-9])[12][0-9]{3}[_/-]?[01][0-9][_/-]?[0-3][0-9]([T_./-]?[0-2][0-9]([:._-]?[0-5][0-9]){0,2}|-[0-9]{5})?Z?(?![0-9])
        | (?<![a-z0-9])(t[0-9]{2}z|cycle[_-]?[0-9]+)(?![a-z0-9])
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Stamp();

    [GeneratedRegex("[_.-]?(?<![a-z0-9])(lobs|solv|observer|solver)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Step();

    [GeneratedRegex("[A-Z]?[a-z]+|[A-Z]+(?![a-z])")]
    private static partial Regex Word();
}
