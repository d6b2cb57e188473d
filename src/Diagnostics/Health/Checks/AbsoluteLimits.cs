using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Tracks;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>The limits that need no baseline, for a run that is bad from its start. Most types must agree that one is passed.</summary>
internal sealed class AbsoluteLimits
{
    private const int DivergenceCycles = 3;
    private const int ExplosionCycles = 8;
    private const int SteadyCycles = 8;
    private const double RecoveredShare = 0.8;

    // Departures this far below the assumed errors are those of clear air, where members rightly agree.
    private const double QuietInnovationRatio = 0.1;

    // A cold start's innovations shrink by at least this over a few cycles, and a diverged filter's do not.
    private const double ConvergingFactor = 0.7;

    // With so little spread against the observation error, a filter that has lost the truth cannot find it again.
    private const double HopelessSpreadRatio = 0.03;

    private readonly Timeline timeline;
    private readonly HealthSettings settings;
    private readonly IReadOnlyList<GroupHistory> types;
    private readonly double[] disturbance;
    private readonly Track? overMaxInnovation;

    public AbsoluteLimits(Timeline timeline, Disturbances disturbances)
    {
        (this.timeline, settings) = (timeline, timeline.Settings);
        types = timeline.Types;
        disturbance = disturbances.OfRises;
        overMaxInnovation = Over(Measure.Innovation, MaxInnovationRatio);
        Balance = Weigh();
        SpreadRatio = Pool(group => group.SpreadRatio * group.SpreadRatio, group => group.Used) is { } square ? Math.Sqrt(square) : null;
        InnovationRatio = Pool(group => group.InnovationRatio, group => group.Used + (group.Outliers ?? 0));
    }

    /// <summary>Of the judged cycle, over all types that are not ignored.</summary>
    public double? SpreadRatio { get; }

    public double? InnovationRatio { get; }

    public Balance? Balance { get; }

    /// <summary>A diverged run with no baseline has collapsed where its spread ratio is below this.</summary>
    public double CollapsedSpreadRatio =>
        Math.Max(HopelessSpreadRatio, settings.CriticalCollapseRatio * timeline.Previous?.OpeningSpreadRatio ?? 0);

    public double? OutlierShare =>
        Pool(group => (double)(group.Outliers ?? 0) / (group.Used + (group.Outliers ?? 0)), group => group.Used + (group.Outliers ?? 0));

    public bool HasNoSpread =>
        Over(Measure.Spread, type => type.MinSpreadRatio ?? settings.MinSpreadRatio)?.Latest < 0
            && !(InnovationRatio < QuietInnovationRatio);

    /// <summary>Whether there are state variables, and the members agree exactly in all of them.</summary>
    public bool HasNoStateSpread => timeline.Groups.Where(group => group.IsState).Max(group => group.Cycles[^1]?.Spread) == 0;

    public bool HasTooMuchSpread
    {
        get
        {
            var excess = Over(Measure.Spread, type => type.MaxSpreadRatio ?? settings.MaxSpreadRatio);
            return excess?.Change(1, ExplosionCycles) > 0 && excess.Change(1, 2) > 0
                && Over(Measure.Innovation, _ => settings.MinInnovationRatio)?.Change(-1, ExplosionCycles) > 0;
        }
    }

    /// <summary>Whether the judged cycle alone is so far beyond the limit that it is worth a word before more have come.</summary>
    public bool LooksDiverged => overMaxInnovation is { } excess && excess.Latest > Math.Log(2) + (settings.Sigmas * excess.Noise(1));

    /// <summary>From twice the limit, and then until the innovations are back within it.</summary>
    public bool IsFarDiverged => overMaxInnovation is { } excess
        && (excess.Change(1, 2) > Math.Log(2) || (timeline.WasCritical(FindingKinds.Divergence) && excess.Lingering(1) > 0));

    /// <param name="usual">The whole ensemble's innovations against their baseline, where there is one.</param>
    public bool IsDiverged(Scope? usual)
    {
        if (overMaxInnovation is not { } excess)
            return false;
        var mark = Mark(usual);
        bool IsBeyond(int window) => excess.Change(1, window) > mark + (settings.Sigmas / 2 * excess.Noise(window, disturbance));
        return excess.Change(1, 2) > mark && (IsBeyond(DivergenceCycles) || IsBeyond(Track.LongestWindow)) && !IsConverging(excess);
    }

    /// <summary>Whether the limit was passed of late, and the innovations have not come well back from it.</summary>
    public bool IsStillDiverged(Scope? usual) => overMaxInnovation is { } excess
        && excess.Highest > Mark(usual) && excess.Lingering(1) > Mark(usual) + Math.Log(RecoveredShare);

    // Observation errors that are assumed too small give a high ratio from the start. Where they may be the cause, twice the limit counts.
    private double Mark(Scope? usual)
    {
        var usualExcess = usual?.Mean(type => type.Baseline.Level - Math.Log(MaxInnovationRatio(type.Group.Thresholds)));
        var hasRisen = usualExcess < Math.Log(RecoveredShare) || overMaxInnovation!.Climb > Math.Log(2);
        return hasRisen || Balance?.BlamesTheFilter != false ? 0 : Math.Log(2);
    }

    private double MaxInnovationRatio(TypeThresholds type) => type.MaxInnovationRatio ?? settings.MaxInnovationRatio;

    private Balance? Weigh()
    {
        double Median(Measure measure) => Math.Exp(Over(measure, _ => 1)!.Median);
        if (overMaxInnovation is not { Length: > 0 } excess)
            return null;
        var isSteady = timeline.Settled && excess.Length >= SteadyCycles && excess.Climb < Math.Log(settings.DivergenceRatio);
        var gain = Median(Measure.Gain);
        return new Balance(Median(Measure.Innovation), Median(Measure.Spread), double.IsNaN(gain) ? null : gain, excess.Median, isSteady);
    }

    private bool IsConverging(Track excess)
    {
        var age = timeline.Previous?.Age ?? 0;
        var hasShrunk = excess.Latest < excess.Highest + Math.Log(ConvergingFactor);
        return age < settings.SpinUpCycles && (age < Baseline.FewestSamples || hasShrunk);
    }

    // The limit takes the place of a baseline, and only sampling noise is allowed for.
    private Track? Over(Measure measure, Func<TypeThresholds, double> limit) =>
        types.Count == 0 ? null : Track.Combine([.. types.Select(type => Over(measure, type, limit(type.Thresholds)))]);

    private Track Over(Measure measure, GroupHistory type, double limit)
    {
        var (first, length) = (Math.Max(0, type.Cycles.Length - Track.LongestWindow), type.Cycles.Length);
        double[] excess = new double[length], sampling = new double[length];
        Array.Fill(excess, double.NaN);
        for (var i = first; i < length; i++)
        {
            excess[i] = Robust.Log(type.Cycles[i] is { } cycle ? measure.Value(cycle) : null) - Math.Log(limit);
            sampling[i] = measure.VariancePerObservation / Math.Max(1, type.Counts[i]);
        }
        return new Track(timeline, excess, sampling, new double[length], samples: 0);
    }

    private double? Pool(Func<GroupVitals, double?> value, Func<GroupVitals, long?> count)
    {
        var present = types.Select(type => type.Cycles[^1]).OfType<GroupVitals>()
            .Where(group => count(group) > 0 && value(group) is not null).ToList();
        return present.Count > 0 ? present.Sum(group => value(group) * count(group)) / present.Sum(count) : null;
    }
}
