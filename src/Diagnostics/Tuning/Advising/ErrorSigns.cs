using EnsMon.Diagnostics.Tuning.Figures;

namespace EnsMon.Diagnostics.Tuning.Advising;

/// <summary>When a diagnosed error shows that the assigned one is wrong. <see cref="Consistency"/> gives the reasoning.</summary>
internal static class ErrorSigns
{
    /// <summary>Errors within this factor of the diagnosed ones count as right: the analysis hardly feels such a difference.</summary>
    public const double Tolerance = 1.2;

    // The interval must rule out this factor.
    private const double Margin = 1.1;

    // In units of σ.
    private const double LargeBias = 0.5;
    private const int FewestObservations = 200;

    /// <summary>Each type as a whole where all its levels or channels show the sign, and else those of them that do.</summary>
    public static IEnumerable<ErrorRow> Showing(IEnumerable<ErrorRow> types, Func<ErrorRow, bool> shows) =>
        types.Where(IsLargeEnough).SelectMany(type =>
        {
            var parts = (type.Channels ?? type.Levels ?? []).Where(IsLargeEnough).ToList();
            var showing = parts.FindAll(part => shows(part));
            // Where no part is sure by itself, the type may be, as long as they all lean its way.
            var isWhole = showing.Count == parts.Count || parts.TrueForAll(part => IsAlike(part, type));
            return shows(type) && isWhole ? [type] : showing;
        });

    public static bool IsBiased(ErrorRow row) => row.ScaledBias > LargeBias && row.ScaledBias > row.Ratio!.Value / 3;

    /// <summary>Too little spread raises the diagnosed error too, but it raises the background's ratio as much or more.</summary>
    public static bool IsTooSmall(ErrorRow row) => row.Ratio is { Value: > Tolerance, Low: > Margin }
        && (row.Consistency.Background is not { } background || background.High < row.Consistency.Errors!.Value / Margin);

    /// <summary>Too much spread lowers the diagnosed error too, but it cannot make the departures smaller than the errors.</summary>
    public static bool IsTooLarge(ErrorRow row) => row.Ratio is { Value: < 1 / Tolerance, High: < 1 / Margin }
        && (row.Consistency.Background is not { } background
            || background.Low > row.Consistency.Errors!.Value * Margin
            || row.ScaledDepartures < 1 / Tolerance);

    public static bool Differs(ErrorRow row) =>
        IsLargeEnough(row) && row.Ratio is { Value: > Tolerance, Low: > Margin } or { Value: < 1 / Tolerance, High: < 1 / Margin };

    public static bool Agrees(ErrorRow row) => IsLargeEnough(row)
        && row.Ratio is { Value: > 1 / Tolerance and < Tolerance, Low: > 1 / (Tolerance * Tolerance), High: < Tolerance * Tolerance };

    private static bool IsLargeEnough(ErrorRow row) => row.Ratio is not null && row.Count >= FewestObservations;

    private static bool IsAlike(ErrorRow part, ErrorRow type) =>
        part.Ratio!.Value / type.Ratio!.Value is > 1 / Margin and < Margin && Math.Abs(part.ScaledBias - type.ScaledBias) < LargeBias / 2;
}
