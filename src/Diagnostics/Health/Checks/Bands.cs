using EnsMon.Diagnostics.Health.Tracks;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>The usual level and allowed range of spread and innovations in each region, for all types together and for each.</summary>
internal static class Bands
{
    private const string All = "all";

    public static IEnumerable<BaselineBand> Of(Evidence evidence)
    {
        foreach (var scope in Scopes(evidence.Falls, evidence.SpreadTracks))
        {
            var statistic = scope.IsState ? "state_spread" : "spread_ratio";
            if (Band(statistic, scope, power: 2, evidence.Fall(scope).LimitFactor, evidence.Rise(scope).LimitFactor) is { } band)
                yield return band;
        }
        foreach (var scope in Scopes(evidence.Misfits, evidence.InnovationTracks))
        {
            var limit = evidence.Misfit(scope).LimitFactor;
            if (Band("innovation_ratio", scope, power: 1, 1 / limit, limit) is { } band)
                yield return band;
        }
    }

    // State variables have different units, so there is no band for all of them.
    private static IEnumerable<Scope> Scopes(IEnumerable<Shift> shifts, IEnumerable<GroupTrack> tracks) => shifts
        .Select(shift => shift.Scope)
        .Where(scope => !scope.IsAlone && !scope.IsState)
        .Concat(tracks.Where(track => !track.Group.IsPatchy && track.Group.Name != All)
            .Select(track => new Scope([track], IsAlone: true)));

    private static BaselineBand? Band(string statistic, Scope scope, int power, double low, double high)
    {
        if (scope.Pooled(power) is not var (value, usual))
            return null;
        var subject = scope.IsAlone ? scope.Subjects[0] : All;
        return new BaselineBand(statistic, subject, scope.Region, value, usual, usual * low, Math.Min(usual * high, double.MaxValue));
    }
}
