using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdf.Opening;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Gsi;

/// <summary>The NetCDF diagnostic files of GSI and its EnKF.</summary>
internal sealed class GsiLayout : INetCdfLayout
{
    public string Name => "gsi";

    public Contents? Describe(NetCdfFile netCdf, InputSettings settings)
    {
        var name = GsiName.Of(netCdf.Path, settings.Netcdf);
        var time = ContentTime.InAttribute(netCdf.Attributes, "date_time");
        if (GsiFile.Of(netCdf) is not { } file)
        {
            // A file without observations gets none of their variables.
            if (name.Space is null || time is null)
                return null;
            return netCdf.Variables.ContainsKey("Latitude")
                ? Contents.Unusable("it is a GSI diagnostic file without Obs_Minus_Forecast_adjusted, so it has no H(x)")
                : new Contents { IsEmpty = true, StatedTime = time };
        }
        if (file.Kind == GsiKind.Spread && name.Space is null)
            return Contents.Unusable("it is EnKF's spread file, and needs its own name, such as diag_conv_t_ges.ensmean_spread.nc4");
        Column?[] telling = [file.Optional("Latitude"), .. file.Prefixes.Select(file.Departures)];
        // A spread file has no positions, so only its name tells its observations.
        var role = $"{Name} {name.Loop} {name.Member}" + (file.Kind == GsiKind.Spread ? $" {name.Space}" : "");
        var fingerprint = file.Rows == 0 ? null : Fingerprint.Of(role, telling);
        var sample = GsiSample.Of(file, name).AsSetFor(file.Path, settings);
        return new Contents { StatedTime = time, Fingerprint = fingerprint, HasStandardName = name.Space is not null, Sample = sample };
    }

    public IEnumerable<ObservationBlock> Read(IReadOnlyList<Source> sources, CycleContext cycle)
    {
        var members = new MemberRoll(cycle);
        // Of two files for one state the first is read, and a renamed one may really be of another state.
        var named = sources.Select(source => (Source: source, Name: NameOf(source, cycle)))
            .OrderBy(file => file.Name.Space is null);
        foreach (var space in named.GroupBy(file => file.Name.Space ?? SpaceInContent(file.Source))
            .OrderBy(space => space.Key, StringComparer.Ordinal))
        {
            var tasks = space.GroupBy(file => file.Name.Task).OrderBy(task => task.Key).ToList();
            if (tasks is [{ Key: null } merged, _, ..])
            {
                cycle.Add(Note.Info(NoteKinds.DuplicateObservations,
                    $"{space.Key} is there both merged and as pe* files. Only the merged files are read."));
                tasks = [merged];
            }
            foreach (var block in tasks.SelectMany(task => Read(space.Key, task, members, cycle)))
                yield return block;
        }
    }

    private static GsiName NameOf(Source source, CycleContext cycle)
    {
        var name = GsiName.Of(source.Name, cycle.Settings.Netcdf);
        return source.Role?.IsPosterior == true ? name with { Loop = GsiName.Analysis } : name;
    }

    private static string SpaceInContent(Source source)
    {
        using var file = source.Open();
        return GsiFile.Of(file)?.Space ?? "gsi";
    }

    private static IEnumerable<ObservationBlock> Read(string space, IEnumerable<(Source Source, GsiName Name)> sources,
        MemberRoll members, CycleContext cycle)
    {
        using var open = new OpenFiles(cycle);
        var files = sources.Select(source => (source.Name, File: GsiFile.Of(open.Open(source.Source))!))
            .Where(file => file.File is not null).ToList();
        if (files.TrueForAll(file => file.File.Rows == 0))
            yield break;
        var ensemble = GsiEnsemble.Assemble(space, files, cycle);
        members.Check(space, ensemble.First.Path, ensemble.Prior.Numbers, ensemble.Posterior.Numbers);
        double unread = ensemble.First.Rows * ensemble.First.Prefixes.Count;
        foreach (var columns in ensemble.First.Prefixes.Select(prefix => new GsiColumns(ensemble, prefix)))
        {
            Explain(ensemble, columns.Spread, cycle);
            foreach (var range in columns.Ranges)
            {
                foreach (var block in columns.Read(range, cycle.ReadsStations))
                    yield return block;
                open.Advance(unread / range.Count);
                unread -= range.Count;
            }
        }
    }

    private static void Explain(GsiEnsemble ensemble, GsiSpread? spread, CycleContext cycle)
    {
        if (ensemble.Prior is { State: null, Members.Count: >= 2 })
        {
            cycle.Add(Note.Info(NoteKinds.MemberFiles,
                "There is no ensmean file. An observation counts as used where all members used it, with the first one's error."));
        }
        if (ensemble.Prior.Members.Count < 2 && spread is null)
        {
            cycle.Add(Note.Info(NoteKinds.NoSpread,
                "For GSI's ensemble spread, set write_spread_diag=.true. in EnKF; for members, lobsdiag_forenkf=.false. in GSI and EnKF."));
        }
        if (spread is { PriorVariance: null })
        {
            cycle.Add(Note.Info(NoteKinds.ScaledSpread, $"{ensemble.Space} has no spread: under use_correlated_oberrs, EnKF wrote that of "
                + "the channels as its R scaled and mixed them. Files of the members would give it."));
        }
        else if (spread is { PosteriorVariance: null })
        {
            cycle.Add(Note.Info(NoteKinds.NoPosteriorSpread,
                "EnKF_spread_anl is absent or zero throughout. Only EnKF's serial filter fills it in."));
        }
        if (!ensemble.Prior.Files.Any())
        {
            cycle.Add(Note.Warning(NoteKinds.PosteriorOnly,
                $"{ensemble.Space} has an anl file and no ges file. Its flags and errors may not be those that were assimilated."));
        }
        if (ensemble.Scaling is { MixesChannels: true })
        {
            cycle.Add(Note.Info(NoteKinds.CorrelatedErrors,
                $"GSI used a correlated R for {ensemble.Space}. It is taken as diagonal unless its Rcov file is configured."));
        }
    }
}
