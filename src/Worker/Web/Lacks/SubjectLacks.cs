using EnsMon.Analysis.Inspection;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Queries;

namespace EnsMon.Worker.Web.Lacks;

/// <summary>What the selected type and region lack, in a cycle that used them.</summary>
internal sealed class SubjectLacks
{
    private readonly CycleLacks cycle;
    private readonly string? type;
    private readonly List<TypeReport> types;
    private readonly FileLacks files;

    public SubjectLacks(CycleLacks cycle, Selection selection)
    {
        this.cycle = cycle;
        type = selection.Type;
        types = [.. cycle.Report.Types.Where(known => known.Region == selection.Region && (type is null || known.Type == type))];
        files = new FileLacks(cycle.Report, ReportSums.Of(types).Sums);
    }

    public static IReadOnlyList<(string, Func<SubjectLacks, Lack?>)> OverTheRange { get; } =
    [
        ("observations", subject => subject.files.Observations),
        ("departures", subject => subject.files.Departures),
        ("spread", subject => subject.files.Spread),
        ("posterior_mean", subject => subject.files.PosteriorMean),
        ("members", subject => subject.Members),
        ("dfs", subject => subject.files.AnyDfs),
        ("posterior_dfs", subject => subject.files.PosteriorDfs),
        ("departures_dfs", subject => subject.files.DeparturesDfs),
        ("prior_dfs", subject => subject.files.PriorDfs),
        ("local_dfs", subject => subject.LocalDfs),
    ];

    /// <summary>The figures that add up only <see cref="Selection.RecentCycles"/> cycles.</summary>
    public static IReadOnlyList<(string, Func<SubjectLacks, Lack?>)> OverRecentCycles { get; } =
    [
        ("ranks", subject => subject.Members),
        ("channels", subject => subject.Channels),
        ("layers", subject => subject.Layers),
        ("desroziers", subject => subject.Desroziers),
    ];

    public SettingsHistory Settings => cycle.Settings;

    private string Name => type is null ? "These observations" : $"The observations of {type}";

    private Lack? Members => types.Exists(known => known.RankHistogram?.Sum() > 0) ? null : files.UnknownErrors ?? files.NoMembers;

    private Lack? LocalDfs => types.Exists(known => known.LocalDfs is not null)
        ? null
        : cycle.Local
            ?? cycle.Settings.Needs("local.samples", stream => stream.Local.Samples > 0, "local.samples is 0.", "Raise it, or take it out.")
            ?? files.NoMembers;

    private Lack? Channels => types.Exists(known => cycle.Evidence.TypesWithChannels.Contains(known.Type))
        ? null
        : cycle.Pruned ?? new(LackKind.NotComputable, $"{Name} have no channels.");

    private Lack? Layers => types.Exists(known => known.Layers.Any(layer => layer.Sums.Used > 0))
        ? null
        : cycle.Settings.OlderIfChanged("layers")
            ?? new(LackKind.NotComputable, $"{Name} lie in no layer: they have no level, or one that none of the layers covers.");

    private Lack? Desroziers => cycle.Report.Desroziers.Any(sums => type is null || sums.Type == type)
        ? cycle.Pruned
        : (Channels is { Kind: LackKind.NotComputable } ? NoChannelsToCorrelate : Channels)
            ?? files.PosteriorMean
            ?? files.Departures
            ?? cycle.Settings.Needs(
                "desroziers.enabled", stream => stream.Desroziers.Enabled, "desroziers.enabled is false.", "Turn it on.")
            ?? TooManyChannels;

    private Lack NoChannelsToCorrelate => new(
        LackKind.NotComputable,
        $"{Name} have no channels, so there is no matrix to estimate.",
        files.PosteriorMean is null ? "The Tuning view has the error that the departures of each type imply." : null);

    private Lack? TooManyChannels
    {
        get
        {
            if (!cycle.Report.Notes.Any(note => note.Kind == NoteKinds.NoDesroziers))
                return null;
            var (stored, present) = cycle.Settings;
            if (present.Desroziers.MaxChannels > stored.Desroziers.MaxChannels)
                return SettingsHistory.Older("desroziers.max_channels");
            var unlisted = $"{Name} have more channels than desroziers.max_channels allows, which is {present.Desroziers.MaxChannels:N0}.";
            return cycle.Settings.Needs("desroziers.types", IsListed, unlisted, $"List {type ?? "an instrument"} under desroziers.types.")
                ?? new(LackKind.NotComputable, $"{Name} have more than {DesroziersSettings.MostChannels:N0} channels, which is too many.");
        }
    }

    private bool IsListed(StreamSettings stream) => stream.Covariances.SelectMany(matrix => matrix.Types).Concat(stream.Desroziers.Types)
        .Any(pattern => types.Exists(known => TypePattern.Matches(pattern, known.Type)));
}
