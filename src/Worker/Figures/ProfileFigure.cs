using EnsMon.Diagnostics.Tuning.Figures;
using OxyPlot;
using OxyPlot.Series;

namespace EnsMon.Worker.Figures;

/// <summary>Departures and spread by level, with a panel for each profile and the count of each level at its side.</summary>
internal static class ProfileFigure
{
    private static readonly Curve[] Curves =
    [
        new("O−B RMS", PrintStyle.Blue, LineStyle.Solid, MarkerType.Circle, level => level.OmbRms.Value, level => level.OmbRms),
        new("O−A RMS", PrintStyle.Vermilion, LineStyle.Solid, MarkerType.Square, level => level.Figures.OmaRms),
        new("Total spread", OxyColors.Black, LineStyle.Dot, MarkerType.Cross, level => level.Figures.TotalSpread),
        new("O−B bias", PrintStyle.Blue, LineStyle.Dash, MarkerType.Triangle, level => level.OmbBias.Value, level => level.OmbBias),
        new("O−A bias", PrintStyle.Vermilion, LineStyle.Dash, MarkerType.Diamond, level => level.Figures.OmaBias),
    ];

    /// <param name="unit">Of the observations, which their files seldom give.</param>
    public static Sheet Draw(IReadOnlyList<Profile> profiles, string? unit)
    {
        var sheet = new Sheet("Departures and spread by level");
        var curves = Array.FindAll(
            Curves, curve => profiles.SelectMany(profile => profile.Levels).Any(level => curve.Value(level) is not null));
        DrawLegend(sheet, curves);
        var panels = new ProfilePanels(sheet, profiles.Count);
        foreach (var profile in profiles)
        {
            var vertical = new LevelAxis(profile.Coordinate, [.. profile.Levels.Select(level => level.Level)]);
            var counts = profile.Levels.Select(level => (level.Level, level.Figures.Used));
            panels.Add(profile.Type, profile.Region, Panel(profile, curves, vertical, unit), vertical, counts);
        }
        return sheet;
    }

    private static PlotModel Panel(Profile profile, Curve[] curves, LevelAxis vertical, string? unit)
    {
        var ends =
            from level in profile.Levels
            from curve in curves
            from end in (double?[])[curve.Value(level), curve.Interval?.Invoke(level).Low, curve.Interval?.Invoke(level).High]
            select end;
        var title = $"Departure or spread ({unit ?? "observations' unit"})";
        var model = PrintStyle.Panel(PrintStyle.ValueAxis(title, ends.OfType<double>(), steps: 6), vertical);
        model.Annotations.Add(PrintStyle.ZeroLine());
        foreach (var curve in Enumerable.Reverse(curves))
        {
            var line = curve.Line();
            line.Points.AddRange(
                profile.Levels.Select(level => new DataPoint(curve.Value(level) ?? double.NaN, vertical.PlaceOf(level.Level))));
            model.Series.Add(line);
            var intervals =
                from level in profile.Levels
                let interval = curve.Interval?.Invoke(level)
                where interval?.Low is not null
                select (interval.Low!.Value, interval.High!.Value, vertical.PlaceOf(level.Level));
            model.Series.Add(PrintStyle.Whiskers(intervals, curve.Colour));
        }
        return model;
    }

    private static void DrawLegend(Sheet sheet, Curve[] curves)
    {
        var x = Sheet.Margin + PrintStyle.LeftOfAxis;
        var y = Sheet.Margin + 5;
        foreach (var curve in curves)
        {
            var box = new OxyRect(x, y - 4, 22, 8);
            sheet.Draw(box.Bottom, canvas => curve.Line().RenderLegend(canvas, box));
            sheet.Text(box.Right + 3, y, curve.Name);
            x = box.Right + 10 + PrintFont.Room(curve.Name, Sheet.TextSize);
        }
    }

    private sealed record Curve(
        string Name, OxyColor Colour, LineStyle Style, MarkerType Marker, Func<ProfileLevel, double?> Value,
        Func<ProfileLevel, Ranged>? Interval = null)
    {
        // O−A often lies on O−B, which then shows through its open markers.
        public LineSeries Line()
        {
            var line = PrintStyle.Line(Colour, Style, Marker);
            if (Colour == PrintStyle.Vermilion)
            {
                line.MarkerFill = OxyColors.Transparent;
                line.MarkerSize = 2.5;
            }
            return line;
        }
    }
}
