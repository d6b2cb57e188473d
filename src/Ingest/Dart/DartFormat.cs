using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Dart.Sequences;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.Text;

namespace EnsMon.Ingest.Dart;

/// <summary>The observation sequences that DART's filter writes.</summary>
internal sealed class DartFormat : IObservationFormat
{
    private const string SplitTrait = "split_by_time", SubsetTrait = "members_are_subset";

    private const string ObsDiagProblem =
        "it is the output of DART's obs_diag, binned statistics with no observations. Use the obs_seq.final that it was made from";

    private readonly SplitFileCache cache = new(budgetBytes: 128 << 20);

    public string Name => "dart";

    public InputFile? Describe(FileProbe probe, InputSettings settings)
    {
        using var sequence = Open(probe);
        if (sequence is null)
            return IsObsDiagOutput(probe) ? probe.As(InputKind.Unusable, Name) with { Problem = ObsDiagProblem } : null;
        var layout = new CopyLayout(sequence.Header);
        if (WhyUnusable(sequence.Header, layout) is { } problem)
            return probe.As(InputKind.Unusable, Name) with { Problem = problem };
        InputLimits.Check(probe.Path, "the number of members", layout.Fullest.Members.Length, InputLimits.Members);
        var survey = new SequenceSurvey(sequence, layout, settings.Cycles);
        // The filter ran and had nothing to assimilate. Only the path can tell when.
        if (survey.Processed == 0 && probe.As(InputKind.Observations, Name) is { Times.Count: > 0 } empty)
            return empty with { HoldsWholeCycle = true };
        if (survey.Processed == 0)
            return probe.As(InputKind.Unusable, Name) with { Problem = WhyEmpty(sequence.Header) };
        var traits = new Dictionary<string, string>();
        var file = probe.As(InputKind.Observations, Name).WithObserved(survey.First, survey.Last) with
        {
            Fingerprint = survey.Fingerprint,
            Richness = Richness(layout, survey, sequence),
            Samples = [Sample(probe, layout).AsSetFor(probe.Path, settings)],
            HoldsWholeCycle = true,
            Traits = traits,
        };
        if (survey.MembersAreSubset)
            traits[SubsetTrait] = "yes";
        if (survey.Times is not { Count: > 1 } times)
            return file;
        traits[SplitTrait] = "yes";
        return file with { Times = times, TimeSource = TimeSource.Observations, Observed = null };
    }

    public IEnumerable<ObservationBlock> Read(IReadOnlyList<InputFile> files, CycleContext cycle)
    {
        var ofAnalysis = files.Where(file => IsOfAnalysis(file, cycle.Settings)).ToList();
        var priors = files.Except(ofAnalysis).OrderByDescending(file => file.Richness).ToList();
        var repeats = priors.Count > 1 ? new RepeatFilter(cycle) : null;
        var posteriorBlocks = ofAnalysis.SelectMany(file => Read(file, cycle, repeats: null));
        if (priors.Count == 0)
        {
            cycle.Add(Note.Warning(NoteKinds.PosteriorOnly, $"{files[0].Path} is from a run on the analysis, and the cycle has no prior."));
            return posteriorBlocks.Select(SeparatePosterior.Alone);
        }
        var posterior = new SeparatePosterior(posteriorBlocks);
        return priors.SelectMany(file => Read(file, cycle, repeats)).Select(posterior.Complete);
    }

    /// <summary>Null where the content is no observation sequence.</summary>
    public static ObsSequence? Open(FileProbe probe) =>
        BinarySequence.Recognises(probe.Head) ? new BinarySequence(probe.Path, probe.IsGzipped)
        : TextHeader.Recognises(probe.Head) ? new TextSequence(probe.Path, probe.IsGzipped, TextEncoding.Wide(probe.Head))
        : probe.NetCdf is { } file && EpochSequence.Recognises(file) ? new EpochSequence(probe.Path)
        : null;

    private static RowSample Sample(FileProbe probe, CopyLayout layout)
    {
        using var sequence = Open(probe)!;
        return DartSample.Of(sequence, layout);
    }

    private static bool IsOfAnalysis(InputFile file, InputSettings settings) =>
        file.Roles?.GetValueOrDefault(file.Path)?.IsPosterior == true || FileRole.IsSetAsPosterior(file.Path, settings);

    private static ObsSequence Reopen(string path)
    {
        using var probe = new FileProbe(path);
        return Open(probe) ?? throw InputException.Changed(path, "it changed while it was read, and is no obs_seq file now");
    }

    private IEnumerable<ObservationBlock> Read(InputFile file, CycleContext cycle, RepeatFilter? repeats)
    {
        using var sequence = Has(file, SplitTrait) ? null : Reopen(file.Path);
        var (header, cached) = sequence is null ? cache.Get(file, cycle.Plan.Time, () => Reopen(file.Path)) : (sequence.Header, []);
        var layout = new CopyLayout(header);
        if (layout.DartQc is null)
        {
            cycle.Add(Note.Warning(NoteKinds.NoQualityControl, $"{file.Path} has no 'DART quality control' field, so every observation "
                + "with a prior counts as assimilated."));
        }
        var batches = sequence?.ReadBatches() ?? [cached];
        foreach (var block in new DartBlocks(layout, Has(file, SubsetTrait)).From(repeats?.Apply(file.Path, layout, batches) ?? batches))
        {
            cycle.Advance(file.Size * block.Count / Math.Max(1, sequence is null ? cached.Length : header.Count));
            yield return block;
        }
    }

    private static bool IsObsDiagOutput(FileProbe probe) =>
        probe.NetCdf?.Variables is { } variables && variables.ContainsKey("CopyMetaData") && variables.ContainsKey("region_names");

    // Members count most, then the posterior, then channels. An obs_epoch file comes last, as it is made from one of the others.
    private static int Richness(CopyLayout layout, SequenceSurvey survey, ObsSequence sequence) =>
        8 * (layout.Prior.Members.Length + layout.Posterior.Members.Length)
        + (layout.Posterior.IsPresent ? 4 : 0) + (survey.HasChannels ? 2 : 0) + (sequence is EpochSequence ? 0 : 1);

    private static bool Has(InputFile file, string trait) => file.Traits?.ContainsKey(trait) == true;

    private static string? WhyUnusable(SequenceHeader header, CopyLayout layout) =>
        header.Copies.Count == 0 ? "it is a DART obs_seq.in, which only says where and when to observe. Use filter's obs_seq.final"
        : !layout.Prior.IsPresent ? "it is a DART obs_seq.out: observations with no ensemble values. Use filter's obs_seq.final"
        : layout.Observed is null ? "it is a DART obs_seq file with no observed values. Keep its 'observation' copy"
        : null;

    private static string WhyEmpty(SequenceHeader header) => header.Count == 0
        ? "it is a DART obs_seq file with no observations"
        : $"filter processed none of the {header.Count:N0} observations in this DART file. Check the time window in &filter_nml";
}
