using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdf.Opening;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Ioda;

/// <summary>The observation files that JEDI writes.</summary>
internal sealed class IodaLayout : INetCdfLayout
{
    public string Name => "ioda";

    public Contents? Describe(NetCdfFile netCdf, InputSettings settings)
    {
        var file = new IodaFile(netCdf);
        if (file.Locations == 0)
            return new Contents { IsEmpty = true };
        if (!file.Groups.Contains("ObsValue") && !file.Groups.Contains("DerivedObsValue"))
        {
            return file.Groups.FirstOrDefault(group => group is "ombg" or "hofx" or "hofx0" or "hofx0_1" or "hofx1_1") is { } simulated
                ? throw new InputException(file.Path, $"it is JEDI output with the group {simulated}, but the group ObsValue is missing")
                : null;
        }
        var run = IodaRun.Of(file, settings.Netcdf, role: null);
        if (run.Variables.Count == 0)
        {
            return Contents.Unusable("it is a JEDI IODA file with observations but no H(x) (no hofx, ombg or oman group), "
                + "so an input to JEDI. Give the files that `obsdataout` names");
        }
        if (run.ErrorGroup is null)
        {
            throw new InputException(file.Path,
                "it has no observation errors: the groups EffectiveError0, EffectiveError and ObsError are all missing");
        }
        // Several obs spaces may read one input and each use another part of it, so what was used belongs to the identity.
        var observations = Digest(run, variable => [file.Column("ObsValue", variable), run.UsedValues(variable)]);
        var identity = Fingerprint.Of(observations, [file.MetaColumn("latitude")]);
        string?[] groups = [run.Prior.AnyGroup, run.Posterior.AnyGroup];
        var states = Digest(run, variable => groups.OfType<string>().Select(group => file.Column(group, variable)));
        var fingerprint = Fingerprint.Of($"{Name} {identity} {Role(run.Prior)} {Role(run.Posterior)} {states}", []);
        var sample = IodaSample.Of(run).AsSetFor(file.Path, settings);
        return IodaMetaData.WithTimes(new Contents { Identity = identity, Fingerprint = fingerprint, Sample = sample }, file);
    }

    public IEnumerable<ObservationBlock> Read(IReadOnlyList<Source> sources, CycleContext cycle)
    {
        var members = new MemberRoll(cycle);
        var files = sources.Select(source => (Source: source, Name: NameOf(source)))
            .OrderBy(file => file.Name.Rank, StringComparer.Ordinal).ToList();
        var aliases = Aliases(files);
        foreach (var space in files.GroupBy(file => aliases[file.Name.Space]).OrderBy(space => space.Key, StringComparer.Ordinal))
        {
            var ranks = space.GroupBy(file => file.Name.Rank, file => file.Source).ToList();
            foreach (var block in new IodaSpace(space.Key, members, cycle).Read(ranks))
                yield return block;
        }
    }

    private static IodaName NameOf(Source source) => source.Role?.Partner is { } prior
        ? IodaName.Of(source.Name) with { Space = IodaName.Of(prior).Space }
        : IodaName.Of(source.Name);

    // Obs spaces whose files all hold the same observations are one, whatever they are called. It takes the first of their names.
    private static Dictionary<string, string> Aliases(List<(Source Source, IodaName Name)> files)
    {
        var (aliases, firstWith) = (new Dictionary<string, string>(), new Dictionary<string, string>());
        foreach (var space in files.GroupBy(file => file.Name.Space, file => file.Source.Identity)
            .OrderBy(space => space.Key, StringComparer.Ordinal))
        {
            var identity = string.Concat(space.Distinct().Order(StringComparer.Ordinal));
            aliases[space.Key] = identity.Length == 0 || firstWith.TryAdd(identity, space.Key) ? space.Key : firstWith[identity];
        }
        return aliases;
    }

    // The variables' names, and so their order, differ between IODA's versions.
    private static string Digest(IodaRun run, Func<IodaVariable, IEnumerable<Column?>> columnsOf) =>
        string.Concat(run.Variables.Select(variable => Fingerprint.Of("", columnsOf(variable))).Order(StringComparer.Ordinal));

    private static string Role(IodaStage stage) => stage.State ?? string.Join(',', stage.Members.Keys.Order());
}
