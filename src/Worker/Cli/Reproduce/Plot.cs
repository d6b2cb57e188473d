using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace EnsMon.Worker.Cli.Reproduce;

/// <param name="IsReference">Drawn dashed and without markers: an optimum, a bound or a truth.</param>
internal sealed record Curve(string Name, IEnumerable<(double X, double Y)> Points, bool IsReference = false);

/// <summary>A line plot.</summary>
/// <param name="Name">Part of its file's name.</param>
internal sealed record Plot(string Name, string Title, string XTitle, string YTitle, IReadOnlyList<Curve> Curves)
{
    private const int MostMarkers = 20;

    // Okabe and Ito's colours, which stay distinct for the colour-blind.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    // Open and of different shapes, so that a curve shows where another lies on it.
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Cross, MarkerType.Square, MarkerType.Triangle];

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    public string ToSvg()
    {
        var model = new PlotModel { Title = Title, TitleFontSize = 15, DefaultFont = "Arial", Background = OxyColors.White };
        model.Axes.Add(Axis(AxisPosition.Bottom, XTitle, LogX));
        model.Axes.Add(Axis(AxisPosition.Left, YTitle, LogY));
        model.Legends.Add(new Legend { LegendPlacement = LegendPlacement.Outside, LegendLineSpacing = 4 });
        foreach (var (index, curve) in Curves.Index())
            model.Series.Add(Line(curve, OxyColor.Parse(Colours[index % Colours.Length]), Markers[index % Markers.Length]));
        return SvgExporter.ExportToString(model, width: 820, height: 440, isDocument: true, new GenerousMeasure());
    }

    private static Axis Axis(AxisPosition position, string title, bool logarithmic)
    {
        Axis axis = logarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = title;
        axis.AxisTitleDistance = 10;
        axis.MinimumPadding = 0.03;
        axis.MaximumPadding = 0.03;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColors.Gainsboro;
        return axis;
    }

    private static LineSeries Line(Curve curve, OxyColor colour, MarkerType marker)
    {
        var line = new LineSeries { Title = curve.Name, Color = colour, MarkerStroke = colour };
        line.MarkerFill = OxyColors.Transparent;
        line.MarkerSize = 5;
        line.MarkerStrokeThickness = 1.5;
        line.Points.AddRange(curve.Points.Select(point => new DataPoint(point.X, point.Y)));
        line.LineStyle = curve.IsReference ? LineStyle.Dash : LineStyle.Solid;
        line.MarkerType = curve.IsReference || line.Points.Count > MostMarkers ? MarkerType.None : marker;
        return line;
    }

    /// <summary>OxyPlot clips a legend to the width that it measured, and its own measure is narrower than browsers' fonts.</summary>
    private sealed class GenerousMeasure() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.65 * fontSize * text.Length, 1.2 * fontSize);
    }
}
