using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using EnsMon.Ingest;

namespace EnsMon.Worker.Configuration;

/// <summary>Reads single values the way people type them, and refuses what could mean two things.</summary>
internal static partial class ScalarParser
{
    public static bool Handles(Type type) =>
        type.IsPrimitive || type.IsEnum || type == typeof(string) || type == typeof(TimeSpan) || type == typeof(DateTime);

    public static string ChoiceName(string enumName) => JsonNamingPolicy.KebabCaseLower.ConvertName(enumName);

    public static object Parse(Type type, ScalarNode node, string key, PathSettingAttribute? path)
    {
        var text = node.Text!.Trim();
        if (type == typeof(string))
            return path is null ? text : ResolvePath(text, node.Folder, path);
        if (AmbiguousComma().IsMatch(text))
            throw node.Error($"{key}: in '{text}' the comma could mark decimals or thousands; write it with a point or with no separator");
        var (value, expected) = type switch
        {
            { IsEnum: true } => (Choice(type, text), $"one of {string.Join(", ", Enum.GetNames(type).Select(ChoiceName))}"),
            _ when type == typeof(bool) => (Boolean(text), "true or false"),
            _ when type == typeof(double) => (Number(text), "a number"),
            _ when type == typeof(TimeSpan) => (Duration(text), "a duration such as 30s, 5m, 6h or 2d"),
            _ when type == typeof(DateTime) => (Time(text), "a time such as 2024-03-18T12:00Z"),
            _ => (WholeNumber(type, text), "a whole number"),
        };
        return value ?? throw node.Error($"{key}: '{text}' is not {expected}");
    }

    private static string ResolvePath(string text, string? folder, PathSettingAttribute path)
    {
        if (text.Length == 0 || (path.OrConnectionString && (text.Contains('=') || text.Contains("://"))))
            return text;
        return text.StartsWith("~/", StringComparison.Ordinal)
            ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), text[2..])
            : Path.GetFullPath(text, folder ?? Environment.CurrentDirectory);
    }

    private static object? Choice(Type type, string text)
    {
        var found = Array.Find(Enum.GetNames(type), name => SettingNode.Fold(name) == SettingNode.Fold(text));
        return found is null ? null : Enum.Parse(type, found);
    }

    private static bool? Boolean(string text) => text.ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "ON" or "1" => true,
        "FALSE" or "NO" or "OFF" or "0" => false,
        _ => null,
    };

    private static double? Number(string text) =>
        double.TryParse(text.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number) ? number : null;

    private static object? WholeNumber(Type type, string text)
    {
        var largest = type == typeof(long) ? 9e15 : int.MaxValue;
        return Number(text) is { } number && double.IsInteger(number) && Math.Abs(number) <= largest
            ? Convert.ChangeType(number, type, CultureInfo.InvariantCulture)
            : null;
    }

    private static TimeSpan? Duration(string text)
    {
        var number = text.TrimEnd("smhdinSMHDIN".ToCharArray());
        var seconds = Number(number) * text[number.Length..].ToUpperInvariant() switch
        {
            "MS" => 0.001,
            "" or "S" => 1,
            "M" or "MIN" => 60,
            "H" => 3600,
            "D" => 86400,
            _ => double.NaN,
        };
        return seconds is >= 0 and < 1e10 ? TimeSpan.FromSeconds(seconds.Value) : null;
    }

    // Only year-first dates: 01/02/2024 means two things.
    private static DateTime? Time(string text) =>
        text is [_, _, _, _, '-', ..] && DateTime.TryParse(text, CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var time) ? time : null;

    [GeneratedRegex(@"^[+-]?[1-9]\d{0,2},\d{3}\s*[a-zA-Z]*$")]
    private static partial Regex AmbiguousComma();
}
