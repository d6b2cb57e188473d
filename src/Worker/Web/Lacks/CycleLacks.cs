using EnsMon.Analysis.Inspection;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Queries;

namespace EnsMon.Worker.Web.Lacks;

/// <summary>What a stored cycle lacks as a whole. The files come first, since no setting makes up for them.</summary>
internal sealed class CycleLacks(CycleEvidence evidence, string presentJson)
{
    private readonly FileLacks files = new(evidence.Report);

    public CycleEvidence Evidence => evidence;

    public CycleReport Report => evidence.Report;

    public SettingsHistory Settings { get; } = SettingsHistory.Of(evidence.SettingsJson, presentJson);

    public Lack? Pruned => evidence.IsPruned
        ? new(LackKind.Pruned, "daemon.keep_detail has removed the detail of this cycle.", "Make it longer.")
        : null;

    public Lack? Local => Report.Local is not null ? null : files.Transform ?? WhyNoCutoff();

    private Lack? EarlierRelease => Report.Signs is null
        ? new(LackKind.EarlierRelease, "An earlier release stored this cycle, and did not compute this figure.")
        : null;

    private Domain? KnownDomain => Report.Local?.Domain ?? Report.Filter?.Domain;

    private string SetCutoff => KnownDomain switch
    {
        Domain.Sphere => "Give the filter's cut-off with --cutoff-km or local.cutoff_km.",
        Domain.Periodic => "Give the filter's cut-off, as a share of the ring, with --ring-cutoff or local.ring_cutoff.",
        _ => "Give the filter's cut-off with --cutoff-km or local.cutoff_km; for a toy model, with --ring-cutoff or local.ring_cutoff.",
    };

    private string SetProbes => KnownDomain switch
    {
        Domain.Sphere => "Name points with --at LAT,LON or in local.probes.",
        Domain.Periodic => "Name points with --at POSITION or in local.probes.",
        _ => "Name points with --at LAT,LON or in local.probes; for a toy model, with --at POSITION.",
    };

    private Lack? Map => evidence.HasMap
        ? null
        : Local
            ?? Settings.Needs("local.grid.points", stream => stream.Local.Grid.Points != 0, "local.grid.points is 0.", "Take it out.")
            ?? Pruned;

    private Lack? Probes
    {
        get
        {
            if (evidence.HasProbes)
                return null;
            var unset = Settings.Needs("local.probes", stream => stream.Local.Probes.Count > 0, "No probe is configured.", SetProbes);
            if (Local is not { } local)
                return unset ?? Settings.OlderIfChanged("local.probes") ?? files.Noted(LackKind.NotSet, NoteKinds.ProbeOffDomain) ?? Pruned;
            var needsBoth = unset?.Kind == LackKind.NotSet && files.Transform is null && local.Kind != LackKind.NotComputable;
            return needsBoth ? unset! with { Remedy = $"{SetProbes} {local.Remedy}".TrimEnd() } : local;
        }
    }

    private Lack? Matrices
    {
        get
        {
            var configured = Settings.Present.Covariances.Count;
            if (Report.Covariances.Count > 0 && Report.Covariances.Count >= configured)
                return Pruned;
            if (configured > 0)
                return Settings.OlderIfChanged("covariances") ?? files.UnknownErrors;
            return evidence.TypesWithChannels.Count == 0 && !evidence.IsPruned
                ? new(LackKind.NotComputable, "No R is configured. A matrix correlates channels, and this cycle's observations have none.")
                : new(LackKind.NotSet, "No R is configured.", "Name an instrument's matrix under covariances.");
        }
    }

    public IEnumerable<(string Figure, Lack? Lack)> All()
    {
        var replay = new ReplayLacks(Report, files, Settings, EarlierRelease);
        (string Figure, Lack? Lack)[] all =
        [
            ("transform", files.Transform),
            ("state_spread", files.State),
            ("local", Local),
            ("map", Map),
            ("probes", Probes),
            ("replay", replay.Fit),
            ("cutoff", replay.Cutoff),
            ("relaxation", replay.Relaxation),
            ("tuning_sample", Report.Tuning is null ? files.Spread ?? EarlierRelease : null),
            ("matrices", Matrices),
        ];
        return all.Select(entry => (entry.Figure, Settings.AsOfNow(entry.Lack)));
    }

    public IEnumerable<(string Matrix, Lack? Lack)> Unreconditioned() =>
        from matrix in Report.Covariances
        where matrix.After is null
        select (matrix.Name, Settings.Needs("covariances", stream => HasMethod(stream, matrix.Name),
            "No reconditioning is configured for this matrix.", "Give it a method and a kappa under covariances."));

    private static bool HasMethod(StreamSettings stream, string matrix) =>
        stream.Covariances.Any(known => known.Method is not null && (known.Name ?? Path.GetFileName(known.File)) == matrix);

    private Lack WhyNoCutoff()
    {
        string[] keys = ["local.cutoff_km", "local.ring_cutoff", "local.infer_cutoff", "replay.enabled"];
        var present = Settings.Present;
        var mayHaveCutoff = present.Local.HasCutoff || (present.Local.Infers && present.Replay.Enabled);
        if (mayHaveCutoff && Settings.ChangedKeys().Intersect(keys).FirstOrDefault() is { } changed)
            return SettingsHistory.Older(changed);
        if (Report.Filter is { IsUnlocalized: true } && !present.Local.HasCutoff)
            return new(LackKind.NotComputable, "A replay shows that the filter does not localize, so it has only the global transform.");
        if (Settings.Stored.Local.HasCutoff && files.Noted(LackKind.NotComputable, NoteKinds.NoLocalAnalysis) is { } failed)
            return failed;
        var notInferred = mayHaveCutoff ? new ReplayLacks(Report, files, Settings, EarlierRelease).Cutoff : null;
        return new(LackKind.NotSet, $"No cut-off is set, and none was inferred. {notInferred?.Reason}".TrimEnd(), SetCutoff);
    }
}
