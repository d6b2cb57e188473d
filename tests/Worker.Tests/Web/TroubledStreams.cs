using System.Globalization;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Watching;

namespace EnsMon.Worker.Tests.Web;

/// <summary>Small streams, each with one kind of trouble, in which every type is observed in nh and in a custom region.</summary>
internal static class TroubledStreams
{
    public const string Incident = "incident", Vanishing = "vanishing", CustomRegion = "south pole";
    public const int Cycles = 50, Onset = 30, WorstCycle = 34, FirstWithoutIasi = 25, RefusedCycle = 10, MissingCycle = 15;

    /// <summary>The share of the spread that is left, from <see cref="Onset"/> on.</summary>
    private static readonly double[] Collapse = [0.55, 0.55, 0.55, 0.45, 0.37, 0.45, 0.55, 0.89];

    private static readonly SyntheticSuite Calendar = new(0);

    public static DateTime TimeOf(int cycle) => Calendar.TimeOf(cycle);

    public static string Iso(int cycle) => Site.Iso(TimeOf(cycle));

    public static string Shown(int cycle) => TimeOf(cycle).ToString("yyyy-MM-dd HH:mm'Z'", CultureInfo.InvariantCulture);

    /// <summary>The spread collapses and recovers.</summary>
    public static List<CycleReport> IncidentReports() => Reports((cycle, type) =>
        type.Scale(spread: cycle - Onset is >= 0 and var step && step < Collapse.Length ? Collapse[step] : 1));

    public static async Task<EngineSite> WithIncidentAsync(this Engines engines, Provider provider)
    {
        var site = await engines.OnAsync(provider);
        await site.StoreOnceAsync(Incident, IncidentReports);
        return site;
    }

    /// <summary>One cycle is wholly refused, one never came, and then IASI vanishes for good.</summary>
    public static async Task<EngineSite> WithVanishingAsync(this Engines engines, Provider provider)
    {
        var site = await engines.OnAsync(provider);
        await site.StoreOnceAsync(Vanishing, () =>
            Reports((cycle, type) => type.Name == "iasi" && cycle >= FirstWithoutIasi ? type.Scale(count: 0) : type)
                .Where((_, cycle) => cycle is not (RefusedCycle or MissingCycle)));
        await site.RefuseAsync(Vanishing, RefusedCycle);
        return site;
    }

    public static Task RefuseAsync(this EngineSite site, string stream, int cycle) => new RefusalStore(site.Database, stream)
        .RecordAsync([new Refusal("/cut/obs_seq.final", 1, TimeOf(cycle), "It is cut short.", TimeOf(cycle), TimeOf(cycle))], default);

    private static List<CycleReport> Reports(Func<int, SyntheticType, SyntheticType> change)
    {
        var suite = new SyntheticSuite(1);
        var network = SyntheticSuite.Network
            .SelectMany(type => new[] { type with { Region = "nh" }, type with { Region = CustomRegion } }).ToList();
        return [.. Enumerable.Range(0, Cycles).Select(cycle => suite.Report(cycle, network.Select(type => change(cycle, type))))];
    }
}
