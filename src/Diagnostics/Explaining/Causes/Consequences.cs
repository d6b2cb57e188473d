using EnsMon.Diagnostics.Explaining.Changes;
using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining.Causes;

/// <summary>What one change does to the other figures of a filter.</summary>
internal sealed class Consequences(Period period)
{
    // Onsets are uncertain, so an effect may seem to lead its cause. Spread and RMS may take ten days to follow.
    private const int Lead = 4, Lag = 40;

    // The analysis follows a bias in part, which gives other observations a smaller one of the other sign.
    private const double Echo = 0.4;

    // At most 1/(K − 1) of a member's move, for three members or more.
    private const double LeftBehind = 0.55;

    public static bool IsInTime(int cause, int effect) => effect >= cause - Lead && effect <= cause + Lag;

    /// <summary>A change of the whole filter, rather than of some observations.</summary>
    public static bool IsOfTheFilter(Change change) =>
        change.Measure == Measure.Spread || change.Measure == Measure.Dfs || (change.Measure == Measure.Rms && change.Types() > 2);

    public bool Follows(Change effect, Change cause)
    {
        if (effect.Measure == Measure.Dfs)
            return cause.IsBroad && IsInTime(cause.Onset, effect.Onset);
        if (IsOfTheFilter(cause) && cause.Types() > 1)
            return effect.Onset >= cause.Onset - Lag && FollowsTheFilter(effect, cause);
        return IsInTime(cause.Onset, effect.Onset)
            && cause.WithAlike.DistinctBy(one => one.Place.Type).Any(one => FollowsOne(effect, one, cause));
    }

    // A filter that has lost its way is wrong here and there, in every figure.
    private static bool FollowsTheFilter(Change effect, Change cause) =>
        IsOfTheFilter(effect) || effect.Measure == Measure.Rejected
        || (IsOfDepartures(effect) && (effect.Place.Scope is Scope.Type or Scope.Region or Scope.Box || cause.Measure == Measure.Rms));

    private bool FollowsOne(Change effect, Change cause, Change whole)
    {
        var inSameType = effect.Place.Type == cause.Place.Type;
        if (cause.Place.Scope == Scope.Member)
            return FollowsMember(effect, cause);
        if (cause.Measure == Measure.Error)
            return (whole.IsBroad && IsOfTheFilter(effect)) || (inSameType && effect.Measure == Measure.Rejected);
        if (cause.Measure == Measure.Used)
            return (whole.IsBroad && IsOfTheFilter(effect) && !effect.HasSignOf(cause)) || (inSameType && FollowsTheMix(effect, whole));
        if (!IsOfDepartures(cause))
            return cause.Measure == Measure.Spread && cause.Size < 0 && inSameType && FollowsTheFilter(effect, cause);
        if (effect.Measure == Measure.Bias && cause.Measure == Measure.Bias)
            return !effect.HasSignOf(cause) && IsEcho(effect, cause);
        if (!inSameType)
            return whole.IsBroad && (IsOfTheFilter(effect) || (effect.Measure == Measure.Rms && effect.Place.Scope == Scope.Type));
        var overlap = whole.WithAlike.Where(one => one.Place.Type == effect.Place.Type).Sum(one => Overlap.Of(effect, one, period));
        return effect.Measure == Measure.Rejected ? overlap > 0 : IsOfDepartures(effect) && 3 * overlap * Squares(cause) >= Squares(effect);
    }

    // A member that moves by δ takes the mean δ/K along, and so leaves the other members and the observations behind.
    private static bool FollowsMember(Change effect, Change cause)
    {
        if (effect.Place.Scope == Scope.Member)
            return effect.Place.Number == cause.Place.Number || -effect.Size / cause.Size is > 0 and < LeftBehind;
        if (effect.Measure == Measure.Bias)
            return effect.Place.Type == cause.Place.Type && -effect.Amount / cause.Amount is > 0 and < LeftBehind;
        return IsOfTheFilter(effect) || effect.Measure == Measure.Rejected;
    }

    // With other channels or levels in it, a type has other figures.
    private static bool FollowsTheMix(Change effect, Change cause)
    {
        if (cause.Place.Scope == Scope.Type)
            return cause.IsPresence || effect.Measure == Measure.Used;
        if (effect.Place.Scope == cause.Place.Scope)
            return cause.WithAlike.Any(one => one.Place == effect.Place);
        var isSmall = Math.Abs(effect.Size) < 2 * Math.Sqrt(cause.WithAlike.Sum(one => one.Share));
        return effect.Measure == Measure.Used || effect.Measure == Measure.Rejected
            || (isSmall && effect.Place.Scope is Scope.Type or Scope.Region);
    }

    private static bool IsEcho(Change effect, Change cause)
    {
        if (effect.Place.Patch is { } patch && cause.Place.Patch is { } other)
            return patch.Touches(other);
        return effect.Place.Type == cause.Place.Type
            ? Math.Abs(effect.Size) < Echo * Math.Abs(cause.Size)
            : cause.IsBroad && effect.Place.Scope is Scope.Type or Scope.Region;
    }

    private static bool IsOfDepartures(Change change) => change.Measure == Measure.Bias || change.Measure == Measure.Rms;

    // What the change adds to the mean square of the departures, in units of the usual one.
    private static double Squares(Change change) =>
        change.Measure == Measure.Bias ? change.Size * change.Size : Math.Abs(Math.Pow(1 + change.Size, 3) - 1);
}
