using System.Globalization;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Ioda;

/// <summary>The groups that hold the prior or the posterior: one for each member, or else one state.</summary>
internal sealed record IodaStage(IReadOnlyDictionary<int, string> Members, string? State)
{
    public static IodaStage None { get; } = new(new Dictionary<int, string>(), null);

    public string? AnyGroup => Members.Count > 0 ? Members[Members.Keys.Min()] : State;
}

/// <summary>What one run of a JEDI application left in a file.</summary>
internal sealed record IodaRun(IodaFile File, IodaStage Prior, IodaStage Posterior)
{
    /// <summary>Those that have H(x).</summary>
    public List<IodaVariable> Variables => field ??= (Prior.AnyGroup ?? Posterior.AnyGroup) is { } group ? File.Variables(group) : [];

    public string? FlagGroup => First(File, "EffectiveQC0", "EffectiveQC") ?? (Prior.AnyGroup is null ? First(File, "EffectiveQC1") : null);

    public string? ErrorGroup => First(File, "EffectiveError0", "EffectiveError", "ObsError");

    /// <summary>Every observer pass overwrites ObsError, so after a posterior pass it may no longer be what was assimilated.</summary>
    public bool ErrorsAreOverwritten => ErrorGroup == "ObsError" && File.Groups.Contains("hofx1_1");

    public static IodaRun Of(IodaFile file, NetCdfInputSettings settings, FileRole? role)
    {
        var lastLoop = Numbered(file, "hofx").Where(loop => loop.Key > 0).OrderBy(loop => loop.Key).LastOrDefault().Value;
        var member = MemberInPath.Find(role?.NamedAs ?? file.Path);
        var prior = Stage(Numbered(file, "hofx0_"), First(file, "hofx0", "hofx_y_mean_xb0", "ombg", "hofx"), member);
        var analysis = lastLoop ?? First(file, "hofx_y_mean_xb1", "oman");
        var posterior = Stage(Numbered(file, "hofx1_"), analysis, prior.Members.Count > 1 ? null : member);
        var run = new IodaRun(file, prior, posterior);
        return role?.IsPosterior == true || run.ObservedTheAnalysis(settings) ? new IodaRun(file, IodaStage.None, prior) : run;
    }

    /// <summary>H(x) from a group, which may hold it as a departure.</summary>
    public Column Simulated(string group, IodaVariable variable)
    {
        var column = File.Required(group, variable).AsSimulated();
        // In an ensemble of variational analyses, departures are from the perturbed observations.
        return group is "ombg" or "oman"
            ? new CombinedColumn(File.Column("EffectiveObsValue", variable) ?? File.Required("ObsValue", variable), column, (y, d) => y - d)
            : column;
    }

    /// <summary>The observed values, missing where the flags, or else the errors, show that they were not used.</summary>
    public Column? UsedValues(IodaVariable variable)
    {
        if (File.Column("ObsValue", variable) is not { } values || File.Column(FlagGroup ?? ErrorGroup!, variable) is not { } marks)
            return null;
        return FlagGroup is null
            ? new CombinedColumn(values, marks, (y, error) => error > 0 ? y : double.NaN)
            : new CombinedColumn(values, marks, (y, flag) => flag == 0 ? y : double.NaN);
    }

    private static string? First(IodaFile file, params string[] groups) => groups.FirstOrDefault(file.Groups.Contains);

    private static Dictionary<int, string> Numbered(IodaFile file, string prefix)
    {
        var found = new Dictionary<int, string>();
        foreach (var group in file.Groups.Where(group => group.StartsWith(prefix, StringComparison.Ordinal)))
        {
            if (int.TryParse(group.AsSpan(prefix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                && !found.TryAdd(number, group))
            {
                throw new InputException(file.Path, $"groups {found[number]} and {group} have the same number");
            }
        }
        InputLimits.Check(file.Path, "the number of members", found.Count, InputLimits.Members);
        return found;
    }

    // A file of one state is the member that its path names.
    private static IodaStage Stage(Dictionary<int, string> members, string? state, int? memberInPath)
    {
        var onlyGroup = members.Count <= 1 ? members.Values.FirstOrDefault() ?? state : null;
        if (onlyGroup is not null && memberInPath is { } member and not MemberInPath.Mean)
            return new IodaStage(new Dictionary<int, string> { [member] = onlyGroup }, null);
        return new IodaStage(members, members.Count > 0 ? null : state);
    }

    private bool ObservedTheAnalysis(NetCdfInputSettings settings)
    {
        if (Prior.AnyGroup is null || Posterior.AnyGroup is not (null or "oman") || Glob.SelectsFile(settings.Prior, File.Path))
            return false;
        return Glob.SelectsFile(settings.Posterior, File.Path)
            || (Posterior.AnyGroup is null ? IodaName.Of(File.Path).SaysPosterior : !File.Groups.Contains("ombg") && OmanIsOfThePrior());
    }

    // RRFS runs an observer on the analyses and renames only ombg, so that oman is the departure from the mean of hofx0_*.
    private bool OmanIsOfThePrior()
    {
        if (Prior.Members.Count < 2 || Variables is not [var variable, ..] || File.Column("oman", variable) is null)
            return false;
        foreach (var range in RowRange.Blocks(File.Locations ?? 0, variable.Width, Prior.Members.Count))
        {
            var members = Prior.Members.Values.Select(group => Simulated(group, variable).Read(range)).ToList();
            var differences = Simulated("oman", variable).Read(range)
                .Select((analysis, i) =>
                    Math.Abs(analysis - members.Average(member => member[i])) / members.Max(member => Math.Abs(member[i])))
                .Where(double.IsFinite).ToList();
            if (differences.Count > 0)
                return differences.Max() < 1e-6;
        }
        return false;
    }
}
