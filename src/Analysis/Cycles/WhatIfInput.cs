using EnsMon.Analysis.Errors;
using EnsMon.Analysis.Settings;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Accumulation;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Cycles;

/// <summary>The cycle that <c>whatif</c> studies, and whatever in it makes the saturation mislead.</summary>
internal sealed class WhatIfInput(CyclePlan cycle, StreamSettings stream)
{
    private readonly CycleInput input = new(cycle, stream.Input);
    private readonly CycleErrors errors = new ObservationErrors(stream with { Desroziers = new() { Enabled = false } }).ForCycle();
    private readonly CycleAccumulator accumulator = new(stream.ToGroups());
    private bool isRead;

    public IEnumerable<CentredBlock> Read()
    {
        foreach (var block in CycleAnalyzer.Centre(input, errors))
        {
            if (!isRead)
            {
                accumulator.Add(block);
                errors.Add(block);
            }
            yield return block;
        }
        isRead = true;
    }

    /// <summary>Once the cycle has been read.</summary>
    public List<Note> Notes()
    {
        // The global analysis's own notes are about estimators that are not shown here.
        var report = errors.Complete(accumulator.Report(cycle.Time) with { Notes = [] });
        var warnings = report.Notes.Where(note => note.IsWarning);
        return [.. input.Notes, .. warnings, .. OfMembers(report.MemberFaults), .. OfSpread(report.Totals)];
    }

    private static IEnumerable<Note> OfMembers(IReadOnlyList<MemberFault> all)
    {
        var faults = all.Where(fault => !fault.InPosterior && fault.Members.Count > 0).ToLookup(fault => fault.Kind);
        string Members(MemberFaultKind kind) => ShortList.Of(faults[kind].SelectMany(fault => fault.Members).Distinct().Order());
        if (faults.Contains(MemberFaultKind.NonFinite))
        {
            var types = ShortList.Of(faults[MemberFaultKind.NonFinite].Select(fault => fault.Where));
            yield return Note.Warning(NoteKinds.NonFiniteMembers,
                $"Members are not finite: {Members(MemberFaultKind.NonFinite)}, in {types}. "
                + "Observations that lack a prior member are left out, which understates the saturation.");
        }
        if (faults.Contains(MemberFaultKind.Duplicate))
        {
            yield return Note.Warning(NoteKinds.DuplicateMembers,
                $"Members are identical: {Members(MemberFaultKind.Duplicate)}. They count in K, which understates the saturation.");
        }
    }

    private IEnumerable<Note> OfSpread(ObservationSums totals)
    {
        var innovation = StatisticCatalog.InnovationRatio.Of(totals);
        var spread = StatisticCatalog.SpreadRatio.Of(totals);
        var sign = innovation > stream.Health.MaxInnovationRatio
            ? $"The innovation ratio is {Readable.Number(innovation)}, where a consistent filter has 1."
            : spread < stream.Health.MinSpreadRatio ? $"The spread is {Readable.Number(spread)} times the observation error." : null;
        if (sign is not null)
        {
            yield return Note.Warning(NoteKinds.TooLittleSpread,
                $"{sign} Too little spread hides saturation: widen no cut-off on these figures.");
        }
    }
}
