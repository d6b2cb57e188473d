using EnsMon.Diagnostics.Observations;
using OxyPlot.Axes;

namespace EnsMon.Worker.Figures;

/// <summary>The vertical axis of a profile, with up at the top. Pressure is logarithmic, and the ticks are the levels themselves.</summary>
internal sealed class LevelAxis : LinearAxis
{
    private const int MostLabels = 16;

    private readonly VerticalCoordinate coordinate;
    private readonly Dictionary<double, double> labelled = [];

    /// <param name="levels">In Pa or metres.</param>
    public LevelAxis(VerticalCoordinate coordinate, IReadOnlyList<double> levels)
    {
        this.coordinate = coordinate;
        var places = levels.Select(PlaceOf).ToList();
        var room = places.Max() > places.Min() ? 0.04 * (places.Max() - places.Min()) : 1;
        Minimum = places.Min() - room;
        Maximum = places.Max() + room;
        var isPressure = coordinate == VerticalCoordinate.Pressure;
        Title = isPressure ? "Pressure (hPa)" : coordinate == VerticalCoordinate.Depth ? "Depth (m)" : "Height (m)";
        // From the surface on, so that the lowest level has a label.
        foreach (var level in isPressure ? levels.OrderDescending() : levels.Order())
        {
            if (labelled.Keys.All(place => Math.Abs(place - PlaceOf(level)) >= (Maximum - Minimum) / MostLabels))
                labelled[PlaceOf(level)] = isPressure ? level / 100 : level;
        }
        LabelFormatter = place => PrintStyle.Number(labelled.GetValueOrDefault(place));
    }

    public double PlaceOf(double level) => coordinate switch
    {
        VerticalCoordinate.Pressure => -Math.Log(level),
        VerticalCoordinate.Depth => -level,
        _ => level,
    };

    /// <summary>Levels that lie close together cannot all have a label.</summary>
    public bool IsLabelled(double level) => labelled.ContainsKey(PlaceOf(level));

    /// <summary>From 0 at the bottom of the axis to 1 at its top.</summary>
    public double HeightOf(double level) => (PlaceOf(level) - Minimum) / (Maximum - Minimum);

    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        majorLabelValues = [.. labelled.Keys];
        majorTickValues = majorLabelValues;
        minorTickValues = [];
    }
}
