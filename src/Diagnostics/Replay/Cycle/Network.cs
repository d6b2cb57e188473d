using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Replay.Cycle;

/// <summary>The size and density of a cycle's network, judged from a sample of its places.</summary>
internal sealed class Network(ReplayInput input)
{
    private const int Centres = 24;

    private readonly IReadOnlyList<Place> places = input.Sample.Sketch;

    /// <summary>About the distance between the two farthest observations.</summary>
    public double Extent =>
        Distances.OfChordSquared(input.Domain, places.Take(Centres).Max(centre => places.Max(place => centre.ChordSquaredTo(place))));

    /// <summary>The configured axis where a vertical cut-off is configured, else that of most observations. Null without levels.</summary>
    public VerticalCoordinate? Axis => input.Local.VerticalCutoffs.Any()
        ? input.Local.VerticalCoordinate
        : places.Where(place => place.Coordinate is not (VerticalCoordinate.None or VerticalCoordinate.Surface))
            .CountBy(place => place.Coordinate).OrderByDescending(entry => entry.Value).Select(entry => (VerticalCoordinate?)entry.Key)
            .FirstOrDefault();

    /// <summary>How far the levels reach on an axis; 0 where there are none.</summary>
    public double Depth(VerticalCoordinate axis)
    {
        var levels = places.Select(place => place.LevelOn(axis)).Where(float.IsFinite).DefaultIfEmpty().ToList();
        return levels.Max() - levels.Min();
    }

    /// <summary>How many rows lie within a distance of a row, on average.</summary>
    public double Neighbours(double distance)
    {
        var limit = Distances.ToChordSquared(input.Domain, distance);
        var others = places.Take(Centres).Average(centre => places.Count(place => centre.ChordSquaredTo(place) <= limit) - 1);
        return 1 + others * input.Rows!.Count / places.Count;
    }
}
