using System.Globalization;
using EnsMon.Diagnostics.Covariance;

namespace EnsMon.Analysis.Text;

/// <summary>Numbers and times as people read them, in notes and in tables alike.</summary>
internal static class Readable
{
    private const string Absent = "–";

    /// <summary>At least <paramref name="digits"/> significant digits, with an exponent only for the very small and very large.</summary>
    public static string Number(double? value, int digits = 3)
    {
        if (value is not { } number || double.IsNaN(number))
            return Absent;
        if (number == 0)
            return "0";
        var size = Math.Abs(number);
        if (size is < 1e-3 or >= 1e9)
            return number.ToString($"0.{new string('0', digits - 1)}e0", CultureInfo.InvariantCulture);
        var decimals = Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        return number.ToString($"N{decimals}", CultureInfo.InvariantCulture);
    }

    public static string Count(long? value) => value?.ToString("N0", CultureInfo.InvariantCulture) ?? Absent;

    public static string Percent(double? share) => share is null ? Absent : $"{Number(100 * share)} %";

    public static string Time(DateTime time) =>
        time.ToString(time.Second == 0 ? "yyyy-MM-dd HH:mm'Z'" : "yyyy-MM-dd HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    /// <summary>The condition number, or why there is none.</summary>
    public static string Condition(double? conditionNumber, Definiteness? definiteness) => definiteness switch
    {
        Definiteness.Singular => "singular",
        Definiteness.Indefinite => "indefinite",
        _ => Number(conditionNumber, 4),
    };

    /// <summary>With a space for each code that a terminal would obey.</summary>
    public static string WithoutControls(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
