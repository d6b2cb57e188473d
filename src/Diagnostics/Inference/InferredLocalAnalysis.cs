using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Inference;

/// <summary>Local analyses with the settings of a cycle's fit. Those are known only once it has been read, so it is read again.</summary>
/// <param name="readAgain">Reads the cycle's blocks once more, in the same order.</param>
/// <param name="lastFit">That of an earlier cycle, which holds the frame of its map.</param>
internal sealed class InferredLocalAnalysis(
    LocalSettings configured, Groups groups, Func<IEnumerable<CentredBlock>> readAgain, FilterFit? lastFit)
{
    private readonly NetworkExtent extent = new();

    public void Add(CentredBlock block) => extent.Add(block.Source);

    /// <param name="report">With its fit.</param>
    public CycleReport Complete(CycleReport report)
    {
        if (report.Totals.Total == 0)
            return report;
        if (report.Filter is not { Cutoff: { } cutoff } fit)
        {
            var unframed = report.Filter is null ? null : report.Filter with { Frame = lastFit?.Frame };
            return report with { Filter = unframed, Notes = [.. report.Notes, InferredNotes.WhyNone(report.Filter)] };
        }
        var settings = InferredSettings.From(configured, fit);
        var frame = !configured.Grid.HasBox && extent.Box() is { } network ? MapFraming.Next(lastFit?.Frame, network, cutoff.Value) : null;
        if (frame is not null)
            settings = settings with { Grid = InferredSettings.Within(configured.Grid, frame) };
        var analysis = new LocalAnalysis(settings, groups, readAgain);
        foreach (var block in readAgain())
            analysis.Add(block);
        var solved = analysis.Complete(report with { Filter = fit with { Frame = frame } });
        return solved.Local is { } local
            ? solved with { Local = local with { IsInferred = true }, Notes = [.. solved.Notes, InferredNotes.Inferred(settings, fit)] }
            : solved;
    }
}
