using EnsMon.Diagnostics.Comparing.Results;
using OxyPlot;

namespace EnsMon.Worker.Figures;

/// <summary>A row for each type and region, and a column for each statistic. A cell has the change, and a mark where it is clear.</summary>
internal static class ScorecardFigure
{
    private const double RowHeight = 9.5;
    private const double CellWidth = 44;
    private const double RegionWidth = 34;
    private const double MarkSize = 2.8;
    private const double Size = Sheet.SmallTextSize;

    private static readonly (ChangeOutcome Outcome, bool IsFirm, string Text)[] Key =
    [
        (ChangeOutcome.Better, true, "better"),
        (ChangeOutcome.Worse, true, "worse"),
        (ChangeOutcome.Better, false, ""),
        (ChangeOutcome.Worse, false, ""),
        (ChangeOutcome.Higher, false, "at 95 % only"),
        (ChangeOutcome.Higher, true, "changed, neither good nor bad"),
        (ChangeOutcome.Doubtful, false, "may be due to rejections"),
    ];

    /// <param name="cells">Rows with no level or channel.</param>
    /// <param name="text">A cell's change in figures.</param>
    public static Sheet Draw(IReadOnlyList<ComparisonRow> cells, IReadOnlyList<ComparedStatistic> columns, Func<ComparisonRow, string> text)
    {
        var sheet = new Sheet("Scorecard of an experiment against its control");
        var left = sheet.Width - Sheet.Margin - columns.Count * CellWidth;
        var y = Sheet.Margin + 4;
        foreach (var (place, statistic) in columns.Index())
        {
            var right = left + (place + 1) * CellWidth - 2;
            sheet.Text(right, y, statistic.Label, HorizontalAlignment.Right, Size);
            sheet.Text(right, y + 8, statistic.IsSigned ? "(unit)" : "(%)", HorizontalAlignment.Right, Size);
        }
        y += 14;
        foreach (var type in cells.GroupBy(cell => cell.Type))
        {
            Rule(sheet, y);
            y = DrawName(sheet, type.Key, y + 1, left - RegionWidth - Sheet.Margin);
            foreach (var region in type.GroupBy(cell => cell.Region))
            {
                var middle = y + RowHeight / 2;
                sheet.Text(left - 2, middle, PrintFont.Fitted(region.Key, Size, RegionWidth - 2), HorizontalAlignment.Right, Size);
                foreach (var (place, statistic) in columns.Index())
                {
                    var box = new OxyRect(left + place * CellWidth, y, CellWidth, RowHeight);
                    DrawCell(sheet, box, region.FirstOrDefault(cell => cell.Statistic == statistic.Name), text);
                }
                y += RowHeight;
            }
            y += 1;
        }
        Rule(sheet, y);
        DrawKey(sheet, y + 9);
        return sheet;
    }

    /// <summary>A name too wide for its column gets a line of its own. Returns the top of the first row of cells.</summary>
    private static double DrawName(Sheet sheet, string type, double top, double room)
    {
        var name = PrintFont.Fitted(type, Size, sheet.Width - 2 * Sheet.Margin);
        sheet.Text(Sheet.Margin, top + RowHeight / 2, name, size: Size);
        return PrintFont.Room(name, Size) <= room ? top : top + RowHeight;
    }

    private static void DrawCell(Sheet sheet, OxyRect box, ComparisonRow? cell, Func<ComparisonRow, string> text)
    {
        if (cell is { Firm: true, Outcome: ChangeOutcome.Better or ChangeOutcome.Worse })
        {
            var tint = OxyColor.Interpolate(OxyColors.White, ColourOf(cell.Outcome), 0.18);
            var inner = box.Inflate(-0.5, -0.3);
            sheet.Draw(box.Bottom, canvas => canvas.FillRectangle(inner, tint, EdgeRenderingMode.PreferGeometricAccuracy));
        }
        sheet.Text(box.Right - 9, box.Center.Y, cell is null ? "–" : text(cell), HorizontalAlignment.Right, Size);
        if (cell is not null)
            Mark(sheet, new ScreenPoint(box.Right - 4.8, box.Center.Y), cell.Outcome, cell.Firm);
    }

    // The shape alone tells the outcome, so that the scorecard can be printed in grey.
    private static void Mark(Sheet sheet, ScreenPoint centre, ChangeOutcome outcome, bool isFirm)
    {
        (double X, double Y)[] corners = outcome switch
        {
            ChangeOutcome.Better => [(0, -1), (1, 1), (-1, 1)],
            ChangeOutcome.Worse => [(0, 1), (1, -1), (-1, -1)],
            ChangeOutcome.Higher or ChangeOutcome.Lower => [(0, -0.8), (0.8, 0), (0, 0.8), (-0.8, 0)],
            _ => [],
        };
        if (outcome == ChangeOutcome.Doubtful)
            sheet.Text(centre.X, centre.Y, "?", HorizontalAlignment.Center, Size);
        if (corners.Length == 0)
            return;
        var colour = ColourOf(outcome);
        sheet.Draw(centre.Y + MarkSize, canvas => canvas.DrawPolygon(
            [.. corners.Select(corner => centre + new ScreenVector(corner.X, corner.Y) * MarkSize)],
            isFirm ? colour : OxyColors.White, colour, PrintStyle.ThinLine, EdgeRenderingMode.PreferGeometricAccuracy));
    }

    private static void DrawKey(Sheet sheet, double y)
    {
        var x = Sheet.Margin + MarkSize;
        foreach (var (outcome, isFirm, text) in Key)
        {
            Mark(sheet, new ScreenPoint(x, y), outcome, isFirm);
            sheet.Text(x + 6, y, text, size: Size);
            x += text.Length == 0 ? 8 : 16 + PrintFont.Room(text, Size);
        }
    }

    private static void Rule(Sheet sheet, double y) => sheet.Draw(y, canvas => canvas.DrawLine(
        [new(Sheet.Margin, y), new(sheet.Width - Sheet.Margin, y)], OxyColors.Gray, PrintStyle.ThinLine,
        EdgeRenderingMode.PreferGeometricAccuracy));

    private static OxyColor ColourOf(ChangeOutcome outcome) => outcome switch
    {
        ChangeOutcome.Better => PrintStyle.Blue,
        ChangeOutcome.Worse => PrintStyle.Vermilion,
        _ => OxyColors.DimGray,
    };
}
