using EnsMon.Diagnostics.Explaining;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Explain;

internal static class ExplanationText
{
    public static void Print(Explanation explanation)
    {
        var findings = explanation.Findings.Count == 0 ? "no warning" : string.Join(", ", explanation.Findings);
        Line($"Cycle {Time(explanation.Cycle)}: {findings}", new Style(decoration: Decoration.Bold));
        Line(explanation.Summary);
        foreach (var (index, cause) in explanation.Causes.Index())
        {
            var certainty = cause.StandardErrors is { } errors ? $", by {Number(errors, 2)} standard errors" : "";
            Line();
            Line($"{index + 1,2}. {cause.Message}");
            Line($"    Since {Time(cause.Onset)} ({Count(cause.Cycles)} {(cause.Cycles == 1 ? "cycle" : "cycles")}){certainty}.");
            foreach (var effect in cause.Effects)
                Line($"    With it: {effect}");
        }
        if (explanation.Limits.Count > 0)
            Line();
        foreach (var limit in explanation.Limits)
            Line($"Note: {limit.Message} {limit.Remedy}");
    }
}
