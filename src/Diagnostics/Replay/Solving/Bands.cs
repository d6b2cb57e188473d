using EnsMon.Diagnostics.Replay.Cycle;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Solving;

/// <summary>The three bands of latitude that may have cut-offs of their own.</summary>
internal static class Bands
{
    public const string South = "sh", Tropics = "tropics", North = "nh";

    private const int FewestSites = 5;

    public static IReadOnlyList<string> All { get; } = [South, Tropics, North];

    /// <summary>The bands that hold enough of the sites to show their cut-off.</summary>
    public static IEnumerable<string> Among(IReadOnlyList<ReplaySite> sites, double edge) =>
        All.Where(band => Count(sites, band, edge) >= FewestSites);

    public static int Count(IReadOnlyList<ReplaySite> sites, string band, double edge) =>
        sites.Count(site => Of(site.Place.Latitude, edge) == band);

    /// <summary>The cut-off at a latitude, over the common one.</summary>
    public static double Factor(FilterModel model, double latitude)
    {
        if (model.Bands is not { } bands)
            return 1;
        var beyondEdge = Math.Abs(latitude) - bands.Edge;
        var outerShare = bands.Blend > 0 ? Math.Clamp(0.5 + beyondEdge / bands.Blend, 0, 1) : beyondEdge > 0 ? 1 : 0;
        var inner = bands.Cutoffs.GetValueOrDefault(Tropics, model.Cutoff);
        var outer = bands.Cutoffs.GetValueOrDefault(latitude > 0 ? North : South, model.Cutoff);
        return double.Lerp(inner, outer, outerShare) / model.Cutoff;
    }

    public static string Of(double latitude, double edge) => latitude > edge ? North : latitude < -edge ? South : Tropics;
}
