using System.Text.RegularExpressions;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>What the words in a state file's path and description say it holds.</summary>
internal static partial class StageNames
{
    private const int SettingsRank = 4, MostFolders = 5;

    private static readonly HashSet<string> SummaryWords =
    [
        "mean", "ensmean", "ensstat", "sd", "std", "stdev", "stddev", "spread", "sprd", "ensspread", "variance",
        "inf", "priorinf", "postinf", "inflation",
    ];

    private static readonly HashSet<string> IncrementWords =
        ["inc", "incr", "increment", "increments", "atminc", "ratminc", "sfcinc", "atmi", "ratmi", "sfci"];

    private static readonly HashSet<string> StaticWords = ["grid", "oro", "mosaic", "static", "invariant", "topog"];

    public static (Stage Stage, int Rank)? FromSettings(string path, StateSettings settings) =>
        Glob.SelectsFile(settings.Analysis, path) ? (Stage.Analysis, SettingsRank)
        : Glob.SelectsFile(settings.Prior, path) ? (Stage.Prior, SettingsRank)
        : null;

    /// <summary>From the file's name, else its description, else its folders up to the one above the member's.</summary>
    public static (Stage Stage, int Rank)? FromWords(string path, string part, string? description)
    {
        var folders = part.Split('/').SkipLast(1).Reverse().Where(TellsSomething).Take(MostFolders).ToList();
        var reach = folders.FindLastIndex(name => name.Contains(MemberNames.Placeholder, StringComparison.Ordinal)) + 2;
        // A folder named input or output says nothing of the stage.
        return Find(Path.GetFileName(path)) ?? Find(description ?? "")
            ?? folders.Take(reach).Select(Find).FirstOrDefault(found => found?.Rank > 1);
    }

    /// <summary>The stage that a variable such as T_prior names, and its name without that.</summary>
    public static (Stage? Stage, string Name) OfVariable(string name)
    {
        var words = name.Split('_').ToList();
        var index = words.FindIndex(word => StageWords.NamesStage(word.ToLowerInvariant()));
        if (index < 0)
            return (null, name);
        var stage = StageWords.Find(words[index].ToLowerInvariant())?.Stage;
        words.RemoveAt(index);
        return (stage, words.Count > 0 ? string.Join('_', words) : "state");
    }

    /// <summary>A mean, a spread or an inflation field.</summary>
    public static bool IsSummary(string text) => WordsOf(text).Any(SummaryWords.Contains);

    public static bool IsIncrement(string text) => WordsOf(text).Any(IncrementWords.Contains);

    public static bool IsStatic(string name) => WordsOf(name).Any(StaticWords.Contains);

    /// <summary>
    /// The global workflow writes forecasts for several hours of the window. Only the one at its centre is the cycle's prior.
    /// </summary>
    public static bool IsOtherLead(string name) => OtherLead().IsMatch(name);

    // In prior/2024031812/members/, the stage stands above the time.
    private static bool TellsSomething(string folder) => !StageWords.IsNeutral(folder) && !CycleName().IsMatch(folder);

    private static (Stage Stage, int Rank)? Find(string text) =>
        WordsOf(text).Select(StageWords.Find).FirstOrDefault(found => found is not null);

    private static IEnumerable<string> WordsOf(string text) => Word().Matches(text.ToLowerInvariant()).Select(match => match.Value);

    [GeneratedRegex("^(cyc(le)?)?[-_.:0-9TZ]+$")]
    private static partial Regex CycleName();

    [GeneratedRegex("[a-z]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(atm|sfc)\.?f(?!006)[0-9]{3}")]
    private static partial Regex OtherLead();
}
