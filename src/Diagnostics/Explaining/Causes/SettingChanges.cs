using EnsMon.Diagnostics.Explaining.Sums;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.Checks;
using EnsMon.Diagnostics.Health.FilterChanges;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Explaining.Causes;

/// <summary>Changes in what the replay recovers. Fits are compared as for <c>filter_changed</c>, but with those before any onset.</summary>
internal sealed class SettingChanges(Period period, HealthSettings health)
{
    private const int FitsBefore = 15;

    private readonly List<(int Cycle, FittedCycle Fit)> fits =
    [
        .. period.Cycles.Index().Where(cycle => cycle.Item.Vitals.Filter is not null)
            .Select(cycle => (cycle.Index, new FittedCycle(cycle.Item.Vitals, cycle.Item.Vitals.Filter!))),
    ];

    public IEnumerable<Cause> Settings()
    {
        var isRing = fits is [.., { Fit.Fit.Domain: Domain.Periodic }];
        Cause?[] found =
        [
            Find(isRing ? "ringCutoff" : "cutoffKm", history => CutoffChanges.Horizontal(history).OfType<Change>().FirstOrDefault()),
            Find("verticalCutoff", CutoffChanges.Vertical),
            Find("maxObservations", CutoffChanges.Cap),
            Find("relaxation", FilterChangeCheck.Relaxation),
        ];
        return found.OfType<Cause>();
    }

    /// <summary>That the replay explains less of the increments than it did.</summary>
    public Cause? Unexplained() => Find("explained", FilterChangeCheck.Unexplained);

    // The onset is the first fit that differs from those before it, as most later ones and one of the latest do too.
    private Cause? Find(string statistic, Func<FitHistory, Change?> compare)
    {
        const int Latest = 3, Following = 10;
        for (var onset = 1; onset < fits.Count; onset++)
        {
            var domain = fits[onset].Fit.Fit.Domain;
            var earlier = fits[..onset].TakeLast(FitsBefore).Select(one => one.Fit).Where(one => one.Fit.Domain == domain).ToList();
            Change? Against((int Cycle, FittedCycle Fit) later) =>
                later.Fit.Fit.Domain == domain ? compare(new FitHistory(later.Fit, earlier, health)) : null;
            if (Against(fits[onset]) is null)
                continue;
            var following = fits[onset..].Take(Following).ToList();
            var latest = fits[onset..].TakeLast(Latest).Select(Against).ToList();
            var isStanding = latest[^1] is not null || latest.Count(change => change is not null) > 1;
            if (!isStanding || 2 * following.Count(later => Against(later) is not null) <= following.Count)
                continue;
            var change = latest.OfType<Change>().Last();
            return new Cause(statistic, change.Sentence, period.Cycles[fits[onset].Cycle].Time)
            {
                Before = change.Usual?.Value,
                After = change.Now?.Value,
                Cycles = period.Count - fits[onset].Cycle,
            };
        }
        return null;
    }
}
