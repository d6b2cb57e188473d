using EnsMon.Analysis.Errors;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Accumulation;
using EnsMon.Diagnostics.Inference;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Replay;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Tuning.Sampling;
using EnsMon.Ingest;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Files;
using EnsMon.Ingest.State;

namespace EnsMon.Analysis.Cycles;

/// <param name="Report">Null where none of the cycle's files could be read.</param>
/// <param name="Refused">Files that turned out to be bad while they were read. Nothing of them is in the report.</param>
internal sealed record CycleOutcome(CycleReport? Report, IReadOnlyList<InputFile> Refused);

/// <summary>The one analysis that every command runs: a stream's files for one cycle in, a report out.</summary>
/// <param name="finish">What the caller does with each report, such as writing a file from it. It may add notes.</param>
internal sealed class CycleAnalyzer(StreamSettings settings, Func<CycleReport, CycleReport>? finish = null)
{
    private readonly ObservationErrors errors = new(settings);

    public StreamSettings Settings => settings;

    /// <summary>Starts again without a file that proves bad, and marks the cycle partial.</summary>
    /// <param name="replay">Also recovers the filter's settings, unless that is turned off. A cut-off of auto does so anyway.</param>
    /// <param name="lastFit">That of the cycle before, for the replay to start from.</param>
    public CycleOutcome Analyze(CyclePlan plan, IProgress<double>? progress = null, bool replay = false, FilterFit? lastFit = null)
    {
        var refused = new List<InputFile>();
        while (plan.Files.Count > 0)
        {
            try
            {
                var tuning = replay ? new TuningSampler(settings.Local.Seed, plan.Time) : null;
                var report = Read(plan, progress, (replay || settings.Local.Infers) && settings.Replay.Enabled, lastFit, tuning);
                return new CycleOutcome(finish?.Invoke(report) ?? report, refused);
            }
            catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException or InvalidDataException)
            {
                var bad = Blame(plan, failure);
                refused.AddRange(bad);
                var sound = plan.Files.ExceptBy(bad.Select(file => file.Path), file => file.Path);
                plan = plan with { Files = [.. sound], Refused = [.. plan.Refused, .. bad] };
            }
        }
        return new CycleOutcome(null, refused);
    }

    // A failure that names none of the cycle's files spoils them all.
    private static List<InputFile> Blame(CyclePlan plan, Exception failure)
    {
        var named = plan.Files.FirstOrDefault(file => file.Path == (failure as InputException)?.Path);
        var problem = named is null ? failure.Message : ((InputException)failure).Cause;
        var blamed = named is null ? plan.Files : [named];
        var fault = Faults.KindOf(failure);
        return [.. blamed.Select(file => file with { Kind = InputKind.Refused, Problem = problem, Fault = fault })];
    }

    private CycleReport Read(CyclePlan plan, IProgress<double>? progress, bool replays, FilterFit? lastFit, TuningSampler? tuning)
    {
        var input = new CycleInput(plan, settings.Input) { Progress = progress };
        input.ReadsStations = settings.Detail is { Enabled: true, Stations: > 0 };
        var groups = settings.ToGroups();
        var cycleErrors = errors.ForCycle();
        var accumulator = new CycleAccumulator(groups, settings.Detail);
        var local = new LocalAnalysis(settings.Local.For(plan), groups, () => Centre(input, cycleErrors));
        var inferred = settings.Local.Infers
            ? new InferredLocalAnalysis(settings.Local, groups, () => Centre(input, cycleErrors), lastFit)
            : null;
        var replay = replays
            ? new FilterReplay(settings.Replay, settings.Local.For(plan), () => Centre(input, cycleErrors), lastFit)
            : null;
        foreach (var block in Centre(input, cycleErrors))
        {
            accumulator.Add(block);
            cycleErrors.Add(block);
            local.Add(block);
            inferred?.Add(block);
            replay?.Add(block);
            tuning?.Add(block);
        }
        input.ReadsStations = false;
        var state = StateEnsembles.ReadSpread(input, groups.Regions);
        var report = cycleErrors.Complete(accumulator.Report(plan.Time));
        report = replay?.Complete(report) ?? report;
        report = inferred?.Complete(report) ?? local.Complete(report);
        report = report with { Headline = HeadlineEstimator.Choose(report) };
        return report with
        {
            Members = report.Members ?? (report.Totals.Total == 0 ? state.Max(spread => (int?)spread.Members) : null),
            State = state,
            Detail = report.Detail is { } detail ? detail with { State = input.StateMaps } : null,
            MemberFaults = [.. input.MemberFaults, .. report.MemberFaults],
            Notes = [.. plan.Refused.Select(NoteRefused), .. input.Notes, .. report.Notes, .. ImpossibleDfs.Notes(report)],
            Sources = [.. plan.Files.Select(file => new SourceFile(file.Path, file.Format, file.Size, file.Modified))],
            Partial = plan.Refused.Count > 0 || report.Partial || UnfinishedCycles.Awaited(plan) is not null,
            Tuning = tuning?.Report(accumulator.TypesFoundCorrelated),
            Signs = WithState(report, input),
        };
    }

    private static CycleSigns? WithState(CycleReport report, CycleInput input)
    {
        if (report.Signs is not { } signs || input.StateSigns is not { } state)
            return report.Signs;
        // A filter that had no observation to use, or no spread to use one with, rightly leaves the state as it was.
        var hadNothingToUse = report.Totals.Used == 0 && input.Plan.Files.Any(file => file.Kind == InputKind.Observations);
        var hadNoSpread = signs.Updates.Count > 0 && !signs.Updates.Any(update => update.IsIncrementDue);
        return signs with
        {
            DistantMembers = [.. signs.DistantMembers, .. state.DistantMembers],
            UnchangedState = hadNothingToUse || hadNoSpread ? [] : state.UnchangedState,
            CollapsedState = state.CollapsedState,
            StateJumps = state.StateJumps,
        };
    }

    private static Note NoteRefused(InputFile file) =>
        Note.Warning(NoteKinds.RefusedFile, $"This cycle is partial. {file.Path}: {file.Problem}").About(file.Path);

    /// <summary>Each block is valid until the next is asked for.</summary>
    public static IEnumerable<CentredBlock> Centre(CycleInput input, CycleErrors errors)
    {
        foreach (var centred in ReadAhead.Blocks(input))
        {
            using var block = centred;
            block.Correlated = errors.Weigh(block);
            yield return block;
        }
    }
}
