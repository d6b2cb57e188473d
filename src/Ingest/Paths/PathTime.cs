using System.Globalization;
using System.Text.RegularExpressions;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Cycles;

/// <summary>The cycle time that a path states. The deepest date wins, since the folders above it may be named for anything.</summary>
public static partial class PathTime
{
    private const string Month = "(?<M>0[1-9]|1[0-2])", Day = "(?<d>0[1-9]|[12][0-9]|3[01])";
    private const string Hour = "(?<H>[01][0-9]|2[0-3])", Minute = "(?<m>[0-5][0-9])", Second = "(?<s>[0-5][0-9])";

    /// <param name="pattern">A <see cref="TimePattern"/>, which replaces the built-in forms.</param>
    public static DateTime? Find(string path, string? pattern = null)
    {
        if (pattern is not null)
            return TimePattern.Find(pattern, path);
        var name = path.LastIndexOf('/') + 1;
        DateTime? found = null;
        for (var stamp = Stamp().Match(path); stamp.Success; stamp = stamp.NextMatch())
            found = Interpret(stamp, path, name, found) ?? found;
        // A forecast is the prior of the cycle at which it is valid.
        return found is not null && Lead().Match(path, name) is { Success: true } lead
            ? found.Value.AddHours(Number(lead, "hours"))
            : found;
    }

    /// <summary>Whether the file's name, or a folder named as cycles are, states the time. Another may name an experiment.</summary>
    internal static bool IsFirm(string path, DateTime time) => IsInName(path, time) || CycleFolder().IsMatch(path);

    internal static bool IsInName(string path, DateTime time) => Find(Path.GetFileName(path)) == time;

    /// <summary>
    /// The time of the cycle's folder that a file lies in, whatever its name says. A folder that is named by a day or for an
    /// experiment may hold many cycles, so it counts only for a file that is named for an earlier time.
    /// </summary>
    internal static DateTime? OfFolder(string path)
    {
        var folder = path[..(path.LastIndexOf('/') + 1)];
        return Find(folder) is { } time && (CycleFolder().IsMatch(folder) || Find(path) < time) ? time : null;
    }

    internal static int Number(Match match, string group) =>
        match.Groups[group] is { Success: true } digits ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    /// <summary>From the groups H, m and s, each 0 where absent.</summary>
    internal static DateTime? ToTime(int year, int month, int day, Match clock)
    {
        if (year is < 1 or >= 9999 || month is < 1 or > 12)
            return null;
        if (day < 1 || day > DateTime.DaysInMonth(year, month))
            return null;
        var timeOfDay = new TimeSpan(Number(clock, "H"), Number(clock, "m"), Number(clock, "s"));
        return new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc) + timeOfDay;
    }

    private static DateTime? Interpret(Match stamp, string path, int name, DateTime? above)
    {
        var start = path.LastIndexOf('/', stamp.Index) + 1;
        var end = stamp.Index + stamp.Length;
        var inName = end > name;
        if (ToTime(Number(stamp, "y"), Number(stamp, "M"), Number(stamp, "d"), stamp) is not { } time)
            return null;
        if (!inName && IsRandom(path, stamp))
            return null;
        var fillsFolder = !inName && start == stamp.Index && path[end] == '/';
        if (stamp.Groups["H"].Success || stamp.Groups["s"].Success)
        {
            // A folder stamped with an odd minute or second tells when a job was started.
            return inName || time.TimeOfDay.TotalSeconds % (fillsFolder ? 30 : 300) == 0 ? time : null;
        }
        if (CycleHour().Match(path, start) is { Success: true } hour)
            return time.AddHours(Number(hour, "H"));
        // A bare date is a daily cycle only in the file's name, or as the whole name of a folder that holds no experiments.
        var isDaily = inName || (fillsFolder && StaysInCycle(path[end..]));
        return isDaily && above?.Date != time ? time : null;
    }

    /// <summary>Whether a path leads only through folders that part one cycle's files, by stage or by member.</summary>
    private static bool StaysInCycle(string path) => MemberInPath.HomeOf(path)
        .Split('/', StringSplitOptions.RemoveEmptyEntries)
        .All(folder => StageWords.NamesStage(folder) || StageWords.IsNeutral(folder));

    // Digits amid further letters and digits, as in a hash.
    private static bool IsRandom(string path, Match stamp) =>
        path.AsSpan(0, stamp.Index).TrimEnd(Letters) is [.., >= '0' and <= '9']
        || path.AsSpan(stamp.Index + stamp.Length).TrimStart(Letters) is [>= '0' and <= '9', ..];

    private static ReadOnlySpan<char> Letters => "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    [GeneratedRegex($$"""
        (?<![0-9])
        (?: (?<y>(?:19|20)[0-9]{2}) {{Month}} {{Day}}
          | (?<y>[12][0-9]{3}) (?<dash>[-_./]) {{Month}} \k<dash> {{Day}} )
        (?: (?(dash) - (?<s>[0-8][0-9]{4}) | (?!) )                                    # CESM: seconds of the day
          | (?: [Tt] {{Hour}} - | [-_.Tt\ ] {{Hour}} h ) {{Minute}} [Zz]? (?! - [0-5][0-9] (?![0-9]) )
          | [-_.Tt\ ] {{Hour}} (?: : {{Minute}} (?: : {{Second}} )?
                                 | (?<dot>[-_.]) {{Minute}} \k<dot> {{Second}} ) [Zz]?
          | (?: [-_.\ ]? [Tt]? ) {{Hour}} (?: {{Minute}} {{Second}}? )? [Zz]?
          | / [Tt]? {{Hour}} {{Minute}}? [Zz]? (?=/) )?
        (?![0-9])
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Stamp();

    [GeneratedRegex("""
        (?: / (?:cyc(?:le)? | [a-z]*(?:gdas|gfs))? [-_.=]? [0-9]{4} [-_./]? [0-9]{2} [-_./]? [0-9]{2} [-_.T\ ]?
          | [0-9]{4} [-_./]? [0-9]{2} [-_./]? [0-9]{2} / T? )
        [0-9]{2} [-_.:h0-9]* Z? /
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex CycleFolder();

    [GeneratedRegex($"(?<![A-Za-z0-9])[Tt]?{Hour}[Zz](?![A-Za-z0-9])")]
    private static partial Regex CycleHour();

    [GeneratedRegex("(?:atm|sfc|ocn|ice|dyn|phy|[._0-9])f(?<hours>[0-9]{3})(?=[._]|$)")]
    private static partial Regex Lead();
}
