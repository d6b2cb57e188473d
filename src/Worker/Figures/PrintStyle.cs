using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace EnsMon.Worker.Figures;

/// <summary>What the figures share. No line is thinner, and no letter smaller, than journals accept at the printed size.</summary>
internal static class PrintStyle
{
    public const double ThinLine = 0.5;

    /// <summary>The room that the labels and the title of a horizontal axis take.</summary>
    public const double BelowAxis = 32;

    public const double LeftOfAxis = 38;

    // Okabe and Ito's colours, which stay distinct for the colour-blind.
    public static OxyColor Blue { get; } = OxyColor.Parse("#0072B2");

    public static OxyColor LightBlue { get; } = OxyColor.Parse("#56B4E9");

    public static OxyColor Vermilion { get; } = OxyColor.Parse("#D55E00");

    public static PlotModel Panel(Axis horizontal, Axis vertical)
    {
        var model = new PlotModel
        {
            DefaultFont = PrintFont.Name,
            DefaultFontSize = Sheet.TextSize,
            Padding = new OxyThickness(0),
            PlotAreaBorderThickness = new OxyThickness(ThinLine),
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        model.Axes.Add(Styled(horizontal, AxisPosition.Bottom));
        model.Axes.Add(Styled(vertical, AxisPosition.Left));
        return model;
    }

    /// <summary>An axis from one round number to another, which holds all the values and 0.</summary>
    public static LinearAxis ValueAxis(string title, IEnumerable<double> values, int steps = 5)
    {
        var all = values.Append(0).ToList();
        var span = all.Max() - all.Min() is > 0 and var range ? range : 1;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(span / steps)));
        var step = decade * ((double[])[1, 2, 5, 10]).First(factor => span / (factor * decade) <= steps * (1 + 1e-9));
        var minimum = step * Math.Floor(all.Min() / step);
        return new LinearAxis
        {
            Title = title,
            Minimum = minimum,
            Maximum = Math.Max(minimum + step, step * Math.Ceiling(all.Max() / step)),
            MajorStep = step,
            MinorStep = step,
            LabelFormatter = value => Number(Math.Round(value / step) * step),
            MajorGridlineStyle = LineStyle.Solid,
        };
    }

    /// <summary>With a true minus sign.</summary>
    public static string Number(double value) =>
        (value + 0).ToString(Math.Abs(value) is 0 or (>= 1e-4 and < 1e6) ? "0.######" : "0.###e0", CultureInfo.InvariantCulture)
            .Replace('-', '−');

    /// <summary>A horizontal line for each interval, with a stroke across each end.</summary>
    public static Series Whiskers(IEnumerable<(double Low, double High, double At)> intervals, OxyColor colour) =>
        new WhiskerSeries([.. intervals], colour);

    public static LineAnnotation ZeroLine() => new()
    {
        Type = LineAnnotationType.Vertical,
        Color = OxyColors.Gray,
        LineStyle = LineStyle.Solid,
        StrokeThickness = ThinLine,
        Layer = AnnotationLayer.BelowSeries,
    };

    /// <summary>The marker tells curves apart where the page is printed in grey.</summary>
    public static LineSeries Line(OxyColor colour, LineStyle style, MarkerType marker) => new()
    {
        Color = colour,
        LineStyle = style,
        StrokeThickness = 0.9,
        MarkerType = marker,
        MarkerSize = 1.7,
        MarkerFill = colour,
        MarkerStroke = colour,
        MarkerStrokeThickness = ThinLine,
        EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
    };

    public static string RegionName(string region) => region switch
    {
        "nh" => "northern extratropics",
        "sh" => "southern extratropics",
        _ => region,
    };

    /// <summary>(a), (b) and so on, by which a caption refers to panels.</summary>
    public static string Letter(int panel) => panel < 26 ? $"({(char)('a' + panel)})" : $"({panel + 1})";

    private static Axis Styled(Axis axis, AxisPosition position)
    {
        axis.Position = position;
        axis.MajorTickSize = 2.5;
        axis.MinorTickSize = 0;
        axis.AxisTickToLabelDistance = 2;
        axis.MajorGridlineThickness = ThinLine;
        axis.MajorGridlineColor = OxyColors.Gainsboro;
        return axis;
    }

    private sealed class WhiskerSeries(List<(double Low, double High, double At)> intervals, OxyColor colour) : XYAxisSeries
    {
        public override void Render(IRenderContext rc)
        {
            var cap = new ScreenVector(0, 1.8);
            foreach (var (low, high, at) in intervals)
            {
                var left = Transform(new DataPoint(low, at));
                var right = Transform(new DataPoint(high, at));
                ScreenPoint[] ends = [left, right, left - cap, left + cap, right - cap, right + cap];
                rc.DrawLineSegments(ends, colour, 0.6, EdgeRenderingMode.PreferGeometricAccuracy);
            }
        }

        public override void RenderLegend(IRenderContext rc, OxyRect legendBox)
        {
        }
    }
}
