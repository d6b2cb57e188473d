using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdf.Opening;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Dwd;

/// <summary>Reads the observations that one file holds, or that the files of an ensemble's members hold alike.</summary>
internal sealed class FeedbackBlocks(CycleContext cycle)
{
    private readonly MemberRoll roll = new(cycle);

    /// <param name="sources">One file, or one for each member in the order of their numbers.</param>
    public IEnumerable<ObservationBlock> Read(List<FeedbackSource> sources)
    {
        using var open = new OpenFiles(cycle);
        using var reordering = new Reordering();
        var files = sources.ConvertAll(source => Feedback(open.Open(Source.Of(source.File))));
        var file = files[0];
        var (prior, status) = files.Count == 1 ? (file.Runs.Prior, FeedbackStatus.Of(file)) : Join(files, sources, reordering);
        var (posterior, error) = (file.Runs.Posterior, ErrorOf(file));
        roll.Check(Path.GetFileName(file.Path), file.Path, [.. prior.Numbers ?? []], [.. posterior.Numbers ?? []]);
        var (types, places) = (new FeedbackTypes(file), new FeedbackPlaces(file));
        foreach (var range in Sites.Blocks(file.Rows, places.ChannelOrder, prior.Members.Count + posterior.Members.Count))
        {
            var names = types.Read(range);
            var whole = new ObservationBlock(names[0], range.Count)
            {
                MarksOutliers = file.Has("check"),
                Prior = prior.Read(range),
                Posterior = posterior.Read(range),
                Stations = cycle.ReadsStations ? file.Stations(range) : null,
            };
            file.Body("obs").Read(range.First, whole.Value);
            error.Read(range.First, whole.Error);
            Array.ConvertAll(status.Read(range), code => (ObservationStatus)code).CopyTo(whole.Status);
            places.Fill(whole, range);
            foreach (var block in BlockRows.Split(whole, row => names[row]))
                yield return block;
            open.Advance((double)(file.Rows - range.First) / range.Count);
        }
    }

    private static FeedbackFile Feedback(NetCdfFile file) =>
        FeedbackFile.Recognises(file) ? new FeedbackFile(file) : throw InputException.Changed(file.Path);

    /// <summary>Puts each member's rows in the first one's order. An observation is used only where every member accepted it.</summary>
    private static (EnsembleColumns Prior, Column Status) Join(
        List<FeedbackFile> files, List<FeedbackSource> sources, Reordering reordering)
    {
        var wanted = RowKeys.Of(files[0].Identity, files[0].Rows, files[0].Path);
        var (members, statuses) = (new List<Column>(), new List<Column>());
        foreach (var file in files)
        {
            var found = RowKeys.Of(file.Identity, file.Rows, file.Path);
            var order = RowKeys.FirstDifference(wanted, found) < 0
                ? null
                : RowKeys.Match(wanted, found) ?? throw InputException.Changed(file.Path);
            members.Add(reordering.Apply(file.Runs.Prior.Mean ?? throw InputException.Changed(file.Path), order, file.Path));
            statuses.Add(reordering.Apply(FeedbackStatus.Of(file), order, file.Path));
        }
        var prior = new EnsembleColumns(members) { Numbers = sources.ConvertAll(source => source.Member!.Value) };
        return (prior, statuses.Aggregate(FeedbackStatus.Both));
    }

    private Column ErrorOf(FeedbackFile file)
    {
        if (!file.HasRelativeErrors)
            return file.Body("e_o");
        cycle.Add(Note.Warning(NoteKinds.RelativeErrors,
            "The radar operator's files give only relative errors, so their observations are not used. Add the LETKF's ekf files."));
        return new ConstantColumn(file.Rows, double.NaN);
    }
}
