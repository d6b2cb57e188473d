using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Worker.Cli.Compare;

/// <summary>The cells of a comparison's tables.</summary>
internal static class ChangeText
{
    public const string Absent = "–";

    public const string Legend =
        "▲ better, ▼ worse, allowing for the number of cells; △ ▽ at 95 % only; ↑ ↓ higher, lower; ? may be due to rejections.";

    /// <summary>A percentage, or a bias's change in its own unit, and then the outcome's mark.</summary>
    public static string Cell(ComparisonRow? row) => row is null
        ? $"{Absent}  "
        : $"{(row.Statistic == ComparedStatistic.OmbBias.Name ? Signed(row.Change, 2) : Percent(row.ChangePercent))} {Mark(row)}";

    public static string Percent(double? percent) => percent switch
    {
        null => Absent,
        > -10 and < 10 => $"{percent:+0.00;-0.00;0.00}",
        _ => Signed(percent),
    };

    public static string Signed(double? value, int digits = 3) => (value > 0 ? "+" : "") + Readable.Number(value, digits);

    public static string Interval(ComparisonRow row) => row.Low is null ? Absent : $"{Percent(row.Low)} to {Percent(row.High)}";

    /// <summary>Its level or channel. Empty for a whole type.</summary>
    public static string Part(ComparisonRow row) => row switch
    {
        { Channel: { } channel } => $"channel {channel}",
        { Level: { } level, Coordinate: VerticalCoordinate.Pressure } => $"{level / 100:0.###} hPa",
        { Level: { } level, Coordinate: VerticalCoordinate.Depth } => $"{level:#,0.##} m deep",
        { Level: { } level } => $"{level:#,0.##} m",
        _ => "",
    };

    public static char Mark(ComparisonRow row) => row.Outcome switch
    {
        ChangeOutcome.Better => row.Firm ? '▲' : '△',
        ChangeOutcome.Worse => row.Firm ? '▼' : '▽',
        ChangeOutcome.Higher => '↑',
        ChangeOutcome.Lower => '↓',
        ChangeOutcome.Doubtful => '?',
        _ => ' ',
    };
}
