using System.Globalization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Ioda;

/// <summary>Reads all the files of one obs space in a cycle, so that each observation counts once.</summary>
internal sealed class IodaSpace(string space, MemberRoll members, CycleContext cycle)
{
    private readonly RepeatedRows repeated = new(space, cycle);

    /// <param name="ranks">The files of each rank, with whole files first.</param>
    public IEnumerable<ObservationBlock> Read(IReadOnlyList<IGrouping<string, Source>> ranks)
    {
        ReportMissingRanks([.. ranks.Select(rank => rank.Key)]);
        ReportMemberZero(ranks.SelectMany(rank => rank));
        // The first file to give an observation decides what is known of it. An observer and its solver may deal their rows to the ranks
        // differently, so the fullest batch of every rank comes before the others of any.
        var unfinished = new List<IGrouping<string, Source>>();
        foreach (var rank in ranks.OrderByDescending(rank => rank.Any(source => source.HasPosterior)))
        {
            using var files = new OpenFiles(cycle);
            var batches = Assemble(rank, files);
            if (batches.Count == 0 && ranks.Count == 1)
                cycle.Add(Note.Info(NoteKinds.EmptyObsSpace, $"{space} has no observations in this cycle."));
            if (batches.Count > 1 && ranks.Count > 1)
                unfinished.Add(rank);
            foreach (var batch in ranks.Count > 1 ? batches.Take(1) : batches)
            {
                var repeats = ranks.Count > 1 || batches.Count > 1 ? repeated.Find(batch, rank.Key.Length > 0, batches) : null;
                foreach (var block in Read(batch, repeats, files))
                    yield return block;
            }
        }
        foreach (var rank in unfinished)
        {
            using var files = new OpenFiles(cycle);
            foreach (var batch in Assemble(rank.Select(source => source with { Size = 0 }), files).Skip(1))
            {
                foreach (var block in Read(batch, repeated.Find(batch, rank.Key.Length > 0, []), files))
                    yield return block;
            }
        }
    }

    private List<IodaBatch> Assemble(IEnumerable<Source> sources, OpenFiles files) => IodaBatch.Assemble(sources
        .Select(source => (File: new IodaFile(files.Open(source)), source.Role)).Where(source => source.File.Locations > 0)
        .Select(source => IodaRun.Of(source.File, cycle.Settings.Netcdf, source.Role)));

    private IEnumerable<ObservationBlock> Read(IodaBatch batch, bool[]? repeats, OpenFiles files)
    {
        if (repeats?.Contains(false) == false)
            yield break;
        members.Check(space, batch.First.File.Path, [.. batch.Priors.SelectMany(paired => paired.Run.Prior.Members.Keys)],
            [.. batch.Posteriors.SelectMany(paired => paired.Run.Posterior.Members.Keys)]);
        Explain(batch);
        var variables = batch.First.Variables;
        double unread = variables.Sum(variable => variable.Width) * batch.First.File.Locations ?? 0;
        foreach (var variable in variables)
        {
            var type = $"{space}/{variable.Name}";
            using var reordering = new Reordering();
            var columns = new IodaColumns(batch, variable, reordering);
            foreach (var range in columns.Ranges)
            {
                var block = columns.Read(type, range, cycle.ReadsStations);
                files.Advance(unread / block.Count);
                unread -= block.Count;
                string? UnlessRepeated(int i) => repeats![range.First + i / variable.Width] ? null : type;
                foreach (var part in repeats is null ? [block] : BlockRows.Split(block, UnlessRepeated))
                    yield return part;
            }
        }
    }

    private void Explain(IodaBatch batch)
    {
        var first = batch.First;
        if (first.File.File.Attributes.Text("comment") == SimulatedData.Notice)
            cycle.Add(Note.Info(NoteKinds.SimulatedData, SimulatedData.Notice));
        if (first.FlagGroup is null)
        {
            cycle.Add(Note.Info(NoteKinds.NoQcFlags,
                $"{space} has no EffectiveQC. Observations with a valid error count as used, passive ones included."));
        }
        if (first.ErrorsAreOverwritten)
        {
            cycle.Add(Note.Warning(NoteKinds.PosteriorErrors,
                $"{space} has no EffectiveError0. Its ObsError is that of the posterior pass, and may not be what was assimilated."));
        }
        if (first.Prior.AnyGroup is null)
        {
            cycle.Add(Note.Warning(NoteKinds.PosteriorOnly,
                $"{space} has a posterior and no prior. Its flags and errors may not be those that were assimilated."));
        }
        if (first.File.Groups.Contains("hofxm0_1_1"))
        {
            cycle.Add(Note.Info(NoteKinds.ModulatedEnsemble,
                "GETKF's modulated members are left out: prior DFS and the transform are those of the original members."));
        }
        if (batch.Priors.Count > 1)
        {
            cycle.Add(Note.Info(NoteKinds.MemberFiles,
                "Members come in separate files. An observation counts as used where all used it, with the first one's error."));
        }
    }

    private void ReportMemberZero(IEnumerable<Source> sources)
    {
        if (sources.Any(source => MemberInPath.IsNumberedZero(source.Name)) && sources.Any(source => MemberInPath.Find(source.Name) > 0))
            cycle.Add(Note.Info(NoteKinds.MeanFile, "The files of member 0 are taken for the ensemble mean. Members count from 1."));
    }

    private void ReportMissingRanks(string[] ranks)
    {
        int[] numbers =
            [.. ranks.Where(rank => rank.Length > 0).Select(rank => int.Parse(rank.AsSpan(1, 4), CultureInfo.InvariantCulture)).Distinct()];
        if (numbers.Length >= 2 && !ranks.Contains("")
            && Enumerable.Range(0, numbers.Max()).Except(numbers).ToList() is [var lowest, ..] absent)
        {
            cycle.Add(Note.Warning(NoteKinds.MissingRankFiles,
                $"{space} lacks {absent.Count} of its rank files, the first being _{lowest:D4}. Its counts and DFS are too low."));
        }
    }
}
