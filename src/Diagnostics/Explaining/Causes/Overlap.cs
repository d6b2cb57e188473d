using EnsMon.Diagnostics.Explaining.Changes;
using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining.Causes;

/// <summary>Sums are kept by channel, by level and by box, but not by two at once. So what two places share is an estimate.</summary>
internal static class Overlap
{
    // Channels, levels and boxes cut across each other, but not evenly.
    private const double Unevenness = 3;

    /// <summary>The share of one place's observations that may lie in another of the same type.</summary>
    public static double Of(Change place, Change inside, Period period)
    {
        var most = Math.Min(1, inside.Share / place.Share);
        var across = Math.Min(most, Unevenness * inside.Share);
        bool IsNear(Change box, Change station) =>
            period.PositionOf(station.Place) is not { } at || box.Place.Patch!.IsNear(at.Latitude, at.Longitude);
        return (place.Place.Scope, inside.Place.Scope) switch
        {
            (_, Scope.Type) => 1,
            (Scope.Box, Scope.Box) => place.Place.Patch!.Touches(inside.Place.Patch!) ? most : 0,
            var (one, other) when one == other => place.Place == inside.Place ? 1 : 0,
            (Scope.Station, Scope.Box) => IsNear(inside, place) ? 1 : across,
            (Scope.Box, Scope.Station) => IsNear(place, inside) ? most : across,
            (Scope.Box or Scope.Region, Scope.Channel or Scope.Level) => across,
            (Scope.Channel or Scope.Level, Scope.Box or Scope.Region) => across,
            _ => most,
        };
    }
}
