namespace EnsMon.Diagnostics.Health.Tracks;

/// <summary>A rise or fall of a scope's level, by a ratio.</summary>
internal sealed record Shift(Scope Scope, ShiftTest Test)
{
    /// <summary>There are many types and regions, and each is a chance of a false alarm, so their limits are wider.</summary>
    public const double TypeStrictness = 1.8;
    private const double RegionStrictness = 1.4;

    /// <summary>A rise by more than this factor is as grave in one type or region as in the whole ensemble.</summary>
    public double BlowUpFactor { get; init; } = double.PositiveInfinity;

    /// <summary>For a region, the same test on its change less that of the other regions.</summary>
    public ShiftTest? AgainstOthers { get; init; }

    /// <summary>The latest cycle's level over the usual one.</summary>
    public double Factor => Math.Exp(Scope.Track.Latest);

    /// <summary>The same at the limit, for a change that lasts two cycles.</summary>
    public double LimitFactor => Math.Exp(Test.Bound);

    // A region that only lags while the others rise has not changed, so its own level must have moved too.
    public bool Starts =>
        Test.Holds || ((Scope.IsWhole || Factor > BlowUpFactor) && Test.IsGross) || (Test.Lingers && AgainstOthers?.Holds == true);

    /// <summary>The logarithm of the least ratio to the usual level that counts in a scope.</summary>
    /// <param name="own">The ratio of a type that has its own.</param>
    public static double Least(Scope scope, double common, Func<TypeThresholds, double?> own) =>
        scope.Mean(group => Math.Log(own(group.Group.Thresholds) ?? common));

    public static double Strictness(Scope scope, Func<TypeThresholds, double?> own)
    {
        if (scope.IsAlone)
            return own(scope.Groups[0].Group.Thresholds) is null ? TypeStrictness : 1;
        return scope.IsWhole ? 1 : RegionStrictness;
    }
}
