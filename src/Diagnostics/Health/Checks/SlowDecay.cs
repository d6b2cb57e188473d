using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Tracks;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>
/// A slow decay drags the baseline down with it, so spread is also held against the highest level that the baseline has had.
/// A fall that more observations explain, or that the errors have shared, is no decay.
/// </summary>
/// <param name="gain">Of the whole ensemble.</param>
internal sealed class SlowDecay(Timeline timeline, IReadOnlyList<GroupTrack> spread, Scope? gain, Disturbances disturbances)
{
    // A peak halves in 5,000 cycles, so that years of improvement are not taken for a decay.
    private static readonly double Forgetting = Math.Log(2) / 5000;

    // The standard error of a baseline's level is about its scatter times √(this/samples), since cycles are not independent.
    private const double CyclesPerSample = 12;

    // A spin-up has levelled off once the latest cycles are no further than this below the baseline.
    private const double LevelFall = 0.1;

    // A spin-up slows down, and a decay does not: its later fall is at least this share of its earlier one.
    private const double SteadyShare = 0.8;
    private const int FewestSteadySamples = 48;

    // A shorter baseline has not seen the spread swing, and has had no time to be dragged down.
    private const int FewestSamples = 2 * Track.LongestWindow;

    private const int Window = 5;
    private const double Release = 0.7;

    private readonly Dictionary<(string, bool), SpreadPeak> peaks = (timeline.Previous?.Peaks ?? [])
        .ToDictionary(peak => (peak.Subject, peak.IsState));

    /// <summary>The peaks after a healthy cycle. What is left of a high first spread makes none.</summary>
    public List<SpreadPeak> NextPeaks()
    {
        var keepsOld = !HaveErrorsFallenToo();
        var tracks = spread.Where(track => track.Group.IsGlobal && (PeakOf(track) is not null || HasLevelledOff(track)));
        return [.. tracks.Select(track => NextPeak(track, keepsOld ? PeakOf(track) : null))];
    }

    /// <summary>How far a scope's baseline surely lies below a level that it once held, as a logarithm.</summary>
    public double Sag(Scope scope) => Math.Max(scope.Mean(BelowPeak), BelowStart(scope));

    /// <summary>The fall from the peak that counts, as a logarithm.</summary>
    public double Limit(Scope scope, double[]? disturbance = null)
    {
        // A type that may fall further from its baseline may do so from its peak.
        var least = scope.Mean(track => Math.Log(Math.Min(track.Group.Thresholds.CollapseRatio ?? 1, timeline.Settings.SlowDecayRatio)));
        // The sag already has a margin for noise, so fewer sigmas are needed here.
        var noise = timeline.Settings.Sigmas * 2 / 3 * scope.Track.Noise(Window, disturbance);
        return double.Hypot(least, noise) * (scope.IsWhole ? 1 : Shift.TypeStrictness);
    }

    public bool IsAlarming(Scope scope)
    {
        var sag = Sag(scope);
        if (scope.Track.Samples < FewestSamples || (sag == 0 && scope.Groups.All(track => PeakOf(track) is null)))
            return false;
        var open = timeline.Previous?.Alarm(FindingKinds.SpreadCollapse);
        return open is { Region: null } && open.Subjects.SequenceEqual(scope.Subjects)
            ? scope.Track.Lingering(-1) + sag >= Release * Limit(scope)
            : Math.Min(scope.Track.Change(-1, Window), scope.Track.Change(-1, 2)) + sag >= Limit(scope, disturbances.OfFalls);
    }

    private double BelowPeak(GroupTrack track)
    {
        if (PeakOf(track) is not { } peak)
            return 0;
        var fall = Math.Min(peak.Ratio - track.Baseline.Level, peak.Spread - Witness(track).Level);
        // Spread falls at most as the square root of the number of observations.
        var byNetwork = Math.Max(0, (disturbances.Network?.Level - peak.Network ?? 0) / 2);
        return Math.Max(0, fall - byNetwork - Margin(track, peak.Samples));
    }

    // Where the analysis removes a share f of the variance, and a share s² of that variance is left while the errors stay as they were,
    // the gain rises by 1/(1 − f(1 − s²)). If it surely has not, the errors have fallen with the spread, as they do in a calm season.
    private bool HaveErrorsFallenToo()
    {
        double expected = 0, rise = 0, samples = 0, types = 0;
        foreach (var track in spread)
        {
            if (PeakOf(track) is not { Gain: { } then } peak || GainOf(track) is not { } now)
                continue;
            var f = track.Group.Cycles[^1]?.Reduction ?? 0;
            var left = Math.Exp(2 * Math.Min(0, track.Baseline.Mean - peak.Ratio));
            expected -= Math.Log(1 - (f * (1 - left)));
            rise += now - then;
            samples += peak.Samples;
            types++;
        }
        return types > 0 && rise < expected / 2
            && (expected - rise) / types > 2 * Math.Sqrt(gain!.Track.Variance * CyclesPerSample * types / samples);
    }

    private double? GainOf(GroupTrack track) =>
        gain?.Groups.FirstOrDefault(other => ReferenceEquals(other.Group, track.Group))?.Baseline.Mean;

    // A run that decays from its first cycles has no sure peak. Where the fall does not slow, the baseline's first third stands in.
    private static double BelowStart(Scope scope) => scope.IsWhole
        ? Math.Min(BelowStart(scope, track => track.Baseline), BelowStart(scope, Witness))
        : 0;

    private static double BelowStart(Scope scope, Func<GroupTrack, Baseline> baseline)
    {
        double Third(int part) => scope.Mean(track => baseline(track).Departures is { Length: >= FewestSteadySamples } all
            ? all[(part * all.Length / 3)..((part + 1) * all.Length / 3)].Average()
            : 0);
        double first = Third(0), middle = Third(1), last = Third(2);
        var isSteady = first > middle && middle - last >= SteadyShare * (first - middle);
        return isSteady ? Math.Max(0, first - scope.Mean(track => StandardError(track, track.Baseline.Samples))) : 0;
    }

    private static Baseline Witness(GroupTrack track) => track.WitnessBaseline ?? track.Baseline;

    // From today's scatter, which is known better than when the peak was set.
    private static double Margin(GroupTrack track, int samples) => 2 * StandardError(track, samples);

    private static double StandardError(GroupTrack track, int samples) => Math.Sqrt(track.Track.Variance * CyclesPerSample / samples);

    private SpreadPeak? PeakOf(GroupTrack track) =>
        track.Group.IsGlobal ? peaks.GetValueOrDefault((track.Group.Name, track.Group.IsState)) : null;

    private static double Fall(GroupTrack track) =>
        Math.Max(0, track.Track.Change(-1, Math.Min(track.Baseline.Samples, Track.LongestWindow)));

    private bool HasLevelledOff(GroupTrack track) =>
        timeline.Previous is not { SpunDown: true } last
        || (last.Age >= timeline.Settings.SpinUpCycles && track.Baseline.Samples >= FewestSamples && Fall(track) < LevelFall);

    private SpreadPeak NextPeak(GroupTrack track, SpreadPeak? old)
    {
        // The older cycles of a baseline that is on its way down do not count.
        var (samples, fall) = (track.Baseline.Samples, Fall(track));
        var next = new SpreadPeak(track.Group.Name, track.Group.IsState, track.Baseline.Mean - fall, Witness(track).Mean - fall, samples)
        {
            Gain = Round(GainOf(track)),
            Network = Round(disturbances.Network?.Level),
        };
        double Lead(SpreadPeak peak) => Math.Min(peak.Ratio - next.Ratio, peak.Spread - next.Spread);
        if (old is not null && Lead(old) > Margin(track, old.Samples) - Margin(track, samples))
            next = old with { Ratio = old.Ratio - Forgetting, Spread = old.Spread - Forgetting };
        return next with { Ratio = Math.Round(next.Ratio, 6), Spread = Math.Round(next.Spread, 6) };
    }

    private static double? Round(double? value) => value is { } number ? Math.Round(number, 6) : null;
}
