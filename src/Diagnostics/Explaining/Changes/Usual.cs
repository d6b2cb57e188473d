using EnsMon.Diagnostics.Explaining.Steps;
using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining.Changes;

/// <summary>The size of a place's departures and its count in the earlier cycles, which set the scale of its changes.</summary>
/// <param name="IsScaled">Its departures are judged by their scaled sums, in which one wild report counts little.</param>
internal sealed record Usual(double Deviation, double Rms, double Used, bool IsScaled)
{
    // A place with few observations leans on its type, as if that gave it so many more.
    private const double Borrowed = 20;

    /// <summary>The deviation over the one that the filter expects: below 1 where the assumed errors are generous.</summary>
    private double Consistency { get; init; } = 1;

    /// <param name="ofType">Null for the type itself.</param>
    public static Usual Of(Place place, Tally[] history, Usual? ofType)
    {
        var held = Array.FindAll(history, tally => tally.Total + tally.Count > 0);
        var cycles = Math.Max(Math.Min(1, held.Length), Series.Early(held.Length));
        var early = Tally.Pool(held.AsSpan(0, cycles));
        if (place.Scope is Scope.Station or Scope.Member)
        {
            var ordinary = place.Scope == Scope.Station && ofType?.Consistency > 0 ? ofType.Consistency : 1;
            var rms = Math.Sqrt((early.ScaledSquares + Borrowed * ordinary * ordinary) / (early.Count + Borrowed));
            return new Usual(ordinary, rms, 0, IsScaled: true);
        }
        var borrowed = ofType is not null && early.Count < 5 * Borrowed ? Borrowed * (1 - early.Count / (5 * Borrowed)) : 0;
        var lent = borrowed > 0 ? borrowed * ofType!.Deviation * ofType.Deviation : 0;
        var aboutMean = early.Count > 0 ? early.Squares - early.Sum * early.Bias : 0;
        var deviation = Math.Sqrt((aboutMean + lent) / (early.Count + borrowed));
        return new Usual(deviation, Math.Sqrt((early.Squares + lent) / (early.Count + borrowed)), early.Used / cycles, IsScaled: false)
        {
            Consistency = deviation / double.Hypot(early.Error, early.SpreadCount > 0 ? early.Spread : 0),
        };
    }
}
