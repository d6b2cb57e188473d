using System.Globalization;

namespace EnsMon.Diagnostics.Health.Checks;

internal static class Wording
{
    private const int MostNames = 4;

    public static string Number(double? value) => value switch
    {
        null => "unknown",
        >= 1000 and < 1e9 => value.Value.ToString("N0", CultureInfo.InvariantCulture),
        _ => value.Value.ToString("G3", CultureInfo.InvariantCulture).Replace("E", "e"),
    };

    /// <summary>To two digits.</summary>
    public static string Rough(double value) =>
        Number(double.Parse(value.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    /// <summary>A ratio to the usual level, as "54 % of" or "2.5 times".</summary>
    public static string Factor(double factor) => factor < 1 ? $"{Percent(factor)} of" : $"{Number(factor)} times";

    public static string Percent(double share) => share is > 0 and < 0.01 ? "under 1 %" : $"{100 * share:0} %";

    public static string List<T>(IReadOnlyList<T> names) =>
        string.Join(", ", names.Take(MostNames)) + (names.Count > MostNames ? $" and {names.Count - MostNames} more" : "");
}
