using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdf.Opening;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.PlainNetCdf;

/// <summary>Any other NetCDF file: in the documented plain layout, or under the names that a mapping gives.</summary>
internal sealed class PlainLayout : INetCdfLayout
{
    public string Name => "netcdf";

    public Contents? Describe(NetCdfFile netCdf, InputSettings settings)
    {
        if (PlainFile.Of(netCdf, settings.Netcdf) is not { } file)
            return null;
        var contents = new PlainTimes(file, settings.Cycles).Describe();
        if (file.IsEmpty)
            return contents with { IsEmpty = true };
        var columns = new PlainColumns(file);
        if (columns.Prior.IsEmpty && columns.Posterior.IsEmpty)
            return Contents.Unusable("it has observations but no H(x): neither prior, posterior nor their means");
        var sample = PlainSample.Of(columns).AsSetFor(netCdf.Path, settings);
        var role = $"{Name} {new PlainTypes(file).Default} {MemberInPath.Find(netCdf.Path)}";
        return contents with { Fingerprint = Fingerprint.Of(role, columns.Telling), Sample = sample };
    }

    // Files whose paths differ only in the member's number hold one ensemble. Ensembles of the same observations complete each other.
    public IEnumerable<ObservationBlock> Read(IReadOnlyList<Source> sources, CycleContext cycle)
    {
        var roll = new MemberRoll(cycle);
        var ensembles = sources.GroupBy(source => MemberInPath.Token().Replace(source.Name, "*"))
            .Select(files => InOrder([.. files], roll, cycle)).ToList();
        return ensembles.GroupBy(files => ensembles.Count == 1 ? "" : Identity(files[0], cycle))
            .SelectMany(alike => Read([.. alike], cycle));
    }

    private static List<Source> InOrder(List<Source> files, MemberRoll roll, CycleContext cycle)
    {
        var members = files.Where(file => MemberInPath.Find(file.Name) != MemberInPath.Mean)
            .OrderBy(file => MemberInPath.Find(file.Name)).ToList();
        if (members.Count == 0)
            return files[..1];
        if (files.Except(members).FirstOrDefault() is { } mean)
            cycle.Add(Note.Info(NoteKinds.MeanFile, $"{mean.Path} is taken for the ensemble mean, and left out. Members count from 1."));
        int[] numbers = [.. members.Select(file => MemberInPath.Find(file.Name)).OfType<int>().Distinct()];
        roll.Check(Path.GetFileName(members[0].Path), members[0].Path, numbers, []);
        return members;
    }

    private static PlainFile Mapped(NetCdfFile file, CycleContext cycle) =>
        PlainFile.Of(file, cycle.Settings.Netcdf) ?? throw InputException.Changed(file.Path, "it changed while it was being read");

    private static PlainFile Open(Source source, OpenFiles open, CycleContext cycle)
    {
        var file = Mapped(open.Open(source), cycle);
        file.IsOfAnalysis = source.Role?.IsPosterior == true || FileRole.IsSetAsPosterior(source.Path, cycle.Settings);
        return file;
    }

    private static string Identity(Source source, CycleContext cycle)
    {
        using var netCdf = source.Open();
        var file = Mapped(netCdf, cycle);
        return file.IsEmpty ? "" : Fingerprint.Of($"{new PlainTypes(file).Default} {file.Steps?.Length}", new PlainColumns(file).Identity);
    }

    private static IEnumerable<ObservationBlock> Read(List<List<Source>> sources, CycleContext cycle)
    {
        using var open = new OpenFiles(cycle);
        var ensembles = sources.ConvertAll(files => files.ConvertAll(source => Open(source, open, cycle)));
        var first = ensembles[0][0];
        if (first.IsEmpty)
            yield break;
        var (times, types) = (new PlainTimes(first, cycle.Settings.Cycles), new PlainTypes(first));
        foreach (var columns in times.StepsOf(cycle.Plan.Time).Select(step => Join(ensembles, step, cycle)))
        {
            foreach (var range in columns.Ranges)
            {
                var wanted = times.RowsOf(cycle.Plan.Time, range);
                if (wanted?.Contains(true) == false)
                    continue;
                var names = types.Read(range);
                string? TypeOf(int row) => wanted?[row] == false ? null : names?[row] ?? types.Default;
                foreach (var block in BlockRows.Split(columns.Read(types.Default, range, cycle.ReadsStations), TypeOf))
                    yield return block;
                open.Advance((double)(first.Rows - range.First) / range.Count);
            }
        }
    }

    // The flags and errors are those that came with the prior.
    private static PlainColumns Join(List<List<PlainFile>> ensembles, int step, CycleContext cycle)
    {
        PlainColumns Members(List<PlainFile> files)
        {
            files.ForEach(file => file.Step = step);
            var columns = files.ConvertAll(file => new PlainColumns(file));
            columns[1..].ForEach(columns[0].AddMembers);
            return columns[0];
        }
        var joined = ensembles.Select(Members).OrderBy(columns => columns.Prior.IsEmpty).ToList();
        foreach (var other in joined[1..].Where(other => !joined[0].TryComplete(other)))
        {
            cycle.Add(Note.Warning(NoteKinds.DuplicateObservations,
                $"{other.Path} repeats the observations of {joined[0].Path}. They count once."));
        }
        return joined[0];
    }
}
