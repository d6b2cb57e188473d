using EnsMon.Diagnostics.Health.Verdicts;
using Spectre.Console;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Common;

internal static class VerdictText
{
    public static void Print(Assessment assessment, IEnumerable<DateTime> misdated)
    {
        Line($"Verdict: {assessment.Text}", new Style(ColorOf(assessment.Level), decoration: Decoration.Bold));
        foreach (var reason in Explanations(assessment, misdated))
        {
            Line($"  {reason.Message}");
            Line($"    {reason.Remedy}");
        }
    }

    /// <summary>The verdict's reasons, and a word on each misdated cycle that is not among them.</summary>
    public static IEnumerable<UnknownReason> Explanations(Assessment assessment, IEnumerable<DateTime> misdated) =>
        assessment.Reasons.Union(misdated.Select(UnknownReason.Misdated));

    private static Color ColorOf(VerdictLevel level) => level switch
    {
        VerdictLevel.Critical => Color.Red,
        VerdictLevel.Warning => Color.Yellow,
        VerdictLevel.Healthy => Color.Green,
        _ => Color.Default,
    };
}
