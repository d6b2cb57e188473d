using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Dwd;

/// <summary>DWD's feedback files: ekf from the LETKF, fof from COSMO and ICON, and mon and cof from the variational analysis.</summary>
internal sealed class FeedbackFormat : IObservationFormat
{
    public string Name => "dwd";

    public InputFile? Describe(FileProbe probe, InputSettings settings)
    {
        if (probe.NetCdf is not { } netCdf || !FeedbackFile.Recognises(netCdf))
            return null;
        var file = new FeedbackFile(netCdf);
        var (prior, posterior) = (file.Runs.Prior, file.Runs.Posterior);
        // A suite keeps such files for its long forecasts, so they deserve no warning.
        if (prior.IsEmpty)
            return probe.As(InputKind.Unrelated, "") with { Problem = "it is a DWD feedback file with no first guess (veri_run_type 1)" };
        var traits = FeedbackSource.Traits(file);
        Column?[] values =
            [file.Body("obs"), file.Body("e_o"), prior.Mean, posterior.Mean, .. prior.Members.Take(1), .. posterior.Members.Take(1)];
        // The content's time outranks the path's, since a model names its file for the start of its run.
        return probe.As(InputKind.Observations, Name) with
        {
            Times = [file.Time],
            TimeSource = TimeSource.Attributes,
            Fingerprint = file.Rows == 0 ? null : Fingerprint.Of(string.Join(' ', traits.Values), values),
            Traits = traits,
        };
    }

    public IEnumerable<ObservationBlock> Read(IReadOnlyList<InputFile> files, CycleContext cycle)
    {
        var sources = files.Select(file => new FeedbackSource(file)).Where(source => !source.IsEmpty).ToList();
        return sources.Count == 0 ? [] : new FeedbackChoice(cycle).Among(sources).SelectMany(new FeedbackBlocks(cycle).Read);
    }
}
