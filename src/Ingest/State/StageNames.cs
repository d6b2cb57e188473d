using System.Globalization;
using System.Text.RegularExpressions;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>What the words in a state file's path and description say it holds.</summary>
internal static partial class StageNames
{
    public const int SettingsRank = 4;

    private const int MostFolders = 5;

    private static readonly HashSet<string> SummaryWords =
    [
        "mean", "ensmean", "ensstat", "sd", "std", "stdev", "stddev", "spread", "sprd", "ensspread", "variance",
        "inf", "priorinf", "postinf", "inflation", "ensvar",
    ];

    private static readonly HashSet<string> StaticWords =
        ["grid", "gridspec", "hgrid", "geometry", "mesh", "oro", "mosaic", "static", "invariant", "topog"];

    public static (Stage Stage, int Rank)? FromSettings(string path, StateSettings settings) =>
        Glob.SelectsFile(settings.Analysis, path) ? (Stage.Analysis, SettingsRank)
        : Glob.SelectsFile(settings.Prior, path) ? (Stage.Prior, SettingsRank)
        : null;

    /// <summary>From the file's name, else its description, else its folders up to the one above the member's.</summary>
    public static (Stage Stage, int Rank)? FromWords(string path, string part, string? description)
    {
        var name = Path.GetFileName(path);
        // A folder named input or output says nothing of the stage.
        return Find(name) ?? FromLead(name) ?? Find(description ?? "")
            ?? NearFolders(part).Select(Find).FirstOrDefault(found => found?.Rank > 1)
            ?? (DartOutput().IsMatch(name) ? (Stage.Analysis, 1) : null);
    }

    /// <summary>Whether the nearest of the folders that name anything is named for increments, and the file for no stage.</summary>
    public static bool IsInIncrementFolder(string part) => Find(Path.GetFileName(part)) is null
        && NearFolders(part).FirstOrDefault(folder => IsIncrement(folder) || Find(folder) is not null) is { } named
        && IncrementWord().IsMatch(named);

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

    public static bool IsIncrement(string text) => WordsOf(text).Any(IncrementWord().IsMatch);

    /// <summary>The global workflow calls its states on the model's own grid cubed_sphere_grid.</summary>
    public static bool IsStatic(string name) => !name.Contains("cubed_sphere_grid", StringComparison.Ordinal)
        && WordsOf(name).Any(StaticWords.Contains) && !(Find(name)?.Rank > 1);

    /// <summary>
    /// The global workflow writes forecasts, analyses and increments for several hours of the window. The cycle's own is hour 6.
    /// </summary>
    public static bool IsOtherLead(string name) => OtherLead().IsMatch(name);

    /// <summary>The hours of a forecast's name, as in f006.</summary>
    public static int? LeadOf(string name) =>
        Lead().Match(name) is { Success: true } lead ? int.Parse(lead.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : null;

    // A forecast starts from the analysis.
    private static (Stage Stage, int Rank)? FromLead(string name) => LeadOf(name) switch
    {
        null => null,
        0 => (Stage.Analysis, 1),
        _ => (Stage.Prior, StageWords.UsualRank),
    };

    private static IEnumerable<string> NearFolders(string part)
    {
        var folders = part.Split('/').SkipLast(1).Reverse().Where(TellsSomething).Take(MostFolders).ToList();
        return folders.Take(folders.FindLastIndex(name => name.Contains(MemberNames.Placeholder, StringComparison.Ordinal)) + 2);
    }

    // In prior/2024031812/members/, the stage stands above the time.
    private static bool TellsSomething(string folder) => !StageWords.IsNeutral(folder) && !CycleName().IsMatch(folder);

    private static (Stage Stage, int Rank)? Find(string text) =>
        WordsOf(text).Select(StageWords.Find).FirstOrDefault(found => found is not null);

    private static IEnumerable<string> WordsOf(string text) =>
        Word().Matches(CesmCase().Replace(text, "").ToLowerInvariant()).Select(match => match.Value);

    // CESM starts each name with that of the case, which may hold any word.
    [GeneratedRegex(@"^[^ ]*(?=\.[a-z][a-z0-9]*_([0-9]{4}|\{member\})\.[a-z][a-z0-9.]*\.[0-9]{4}-[0-9]{2})")]
    private static partial Regex CesmCase();

    [GeneratedRegex("^(cyc(le)?)?[-_.:0-9TZ]+$")]
    private static partial Regex CycleName();

    [GeneratedRegex("[a-z]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"((atm|sfc)\.?[fai]|^enkfg(das|fs)\..*(\.|ocn|ice)[fai]|increment\.i)(?!006)[0-9]{3}")]
    private static partial Regex OtherLead();

    [GeneratedRegex("(?:atm|sfc|ocn|ice|dyn|phy|[._0-9])f([0-9]{3})(?=[._]|$)")]
    private static partial Regex Lead();

    [GeneratedRegex("^((r?atm|sfc|ocn|ice|snow|soil|land|aero|an[al]?)?(inc|incr|increments?)|r?atmi|sfci)$")]
    private static partial Regex IncrementWord();

    [GeneratedRegex("filter_(restart|ic_new)|assim_model_state_ic")]
    private static partial Regex DartOutput();
}
