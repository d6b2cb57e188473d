using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Ingest.Paths;

/// <summary>A user's own form of the time in paths, in the codes of strftime, with * for any characters within one name.</summary>
internal static partial class TimePattern
{
    private const string None = "none";

    // One entry for each configured stream.
    private static readonly ConcurrentDictionary<string, Regex> Compiled = new();

    /// <summary>Null where the pattern is sound.</summary>
    public static string? Fault(string pattern)
    {
        if (IsNone(pattern))
            return null;
        var codes = Token().Matches(pattern).Select(token => token.Value).Where(token => token[0] == '%').ToList();
        if (codes.Find(code => Translate(code) is null) is { } unknown)
            return $"{unknown} is not one of %Y %y %m %d %j %H %M %S";
        if (!codes.Contains("%Y") && !codes.Contains("%y"))
            return "it needs a year, %Y or %y";
        if (!codes.Contains("%j") && !codes.Contains("%m"))
            return "it needs a month, %m, or a day of the year, %j";
        return null;
    }

    public static DateTime? Find(string pattern, string path)
    {
        if (IsNone(pattern) || Compiled.GetOrAdd(pattern, Compile).Match(path) is not { Success: true } match)
            return null;
        int Number(string group, int absent) => match.Groups[group].Success ? PathTime.Number(match, group) : absent;
        // Two-digit years follow POSIX: 69 is 1969, and 68 is 2068.
        var year = Number("year", 1969 + (Number("yy", 0) + 31) % 100);
        var time = PathTime.ToTime(year, Number("month", 1), Number("day", 1), match)?.AddDays(Number("ordinal", 1) - 1);
        return time?.Year == year ? time : null;
    }

    private static bool IsNone(string pattern) => pattern.Equals(None, StringComparison.OrdinalIgnoreCase);

    // A code at either end must not take its digits out of a longer number.
    private static Regex Compile(string pattern)
    {
        var before = pattern is ['%', ..] ? "(?<![0-9])" : "";
        var body = Token().Replace(pattern, token => Translate(token.Value) ?? "");
        var after = pattern is [.., '%', _] ? "(?![0-9])" : "";
        return new Regex(before + body + after, RegexOptions.RightToLeft);
    }

    private static string? Translate(string token) => token switch
    {
        "%Y" => "(?<year>[0-9]{4})",
        "%y" => "(?<yy>[0-9]{2})",
        "%m" => "(?<month>0[1-9]|1[0-2])",
        "%d" => "(?<day>[0-3][0-9])",
        "%j" => "(?<ordinal>(?!000)[0-3][0-9]{2})",
        "%H" => "(?<H>[01][0-9]|2[0-3])",
        "%M" => "(?<m>[0-5][0-9])",
        "%S" => "(?<s>[0-5][0-9])",
        ['*', ..] => "[^/]*",
        ['%', ..] => null,
        _ => Regex.Escape(token),
    };

    [GeneratedRegex(@"%.?|\*+|[^%*]+")]
    private static partial Regex Token();
}
