using System.CommandLine;
using System.Globalization;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Common;

internal static class FlagValues
{
    private static readonly string[] CompactTimes =
        ["yyyyMMddHH", "yyyyMMddHHmm", "yyyyMMdd'T'HHK", "yyyyMMdd'T'HHmmK", "yyyy-MM-dd'T'HHK"];

    /// <summary>A flag's value, read as a setting of that type would be.</summary>
    public static T? Read<T>(this ParseResult parsed, Option<string> flag) where T : struct => parsed.GetValue(flag) is { } text
        ? (T)ScalarParser.Parse(typeof(T), new ScalarNode("the command line", text), flag.Name, null)
        : null;

    /// <summary>Also takes the forms in which workflow managers write a cycle, such as 2024031812 and 20240318T1200Z.</summary>
    public static DateTime? ReadCycle(this ParseResult parsed, Option<string> flag) => DateTime.TryParseExact(
        parsed.GetValue(flag), CompactTimes, CultureInfo.InvariantCulture,
        DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var time)
        ? time
        : parsed.Read<DateTime>(flag);
}
