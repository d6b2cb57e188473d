using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Analysis.Inspection;

/// <summary>What a cycle's files do not give, for <c>inspect</c> and the page alike. Null stands for a figure that is there.</summary>
/// <param name="sums">Of the observations in question: all of the cycle's, or those of one type or region.</param>
internal sealed class FileLacks(CycleReport report, ObservationSums sums)
{
    private readonly SwitchAdvice advice = SwitchAdvice.For(report.Sources);

    public FileLacks(CycleReport report) : this(report, report.Totals)
    {
    }

    public Lack? Observations =>
        report.Totals.Total == 0 ? new(LackKind.NotInFiles, "The files hold no observations.", advice.Observations)
        : sums.Used == 0 ? new(LackKind.NotUsed, "None of the observations was assimilated.")
        : null;

    public Lack? Departures => sums.OmbCount > 0 ? null : NotWritten("H(x) of the prior", advice.PriorSpread);

    public Lack? Spread => sums.PriorSpreadCount > 0 ? null : NotWritten("prior spread", advice.PriorSpread);

    public Lack? PosteriorMean => sums.OmaCount > 0 ? null : NotWritten("H(x) of the analysis, and so no O−A", advice.PosteriorMean);

    public Lack? PosteriorSpread => sums.PosteriorSpreadCount > 0 ? null : NotWritten("posterior spread", advice.PosteriorSpread);

    public Lack? PosteriorDfs => sums.PosteriorDfsCount > 0 ? null : PosteriorSpread ?? UnknownErrors ?? NoPosteriorMembers;

    public Lack? DeparturesDfs => sums.DeparturesDfsCount > 0 ? null : PosteriorMean ?? Departures ?? UnknownErrors ?? NoPairedDepartures;

    public Lack? PriorDfs => sums.PriorDfsCount > 0 ? null : Transform ?? NoMembers;

    public Lack? AnyDfs => sums.PosteriorDfsCount + sums.DeparturesDfsCount + sums.PriorDfsCount > 0
        ? null
        : Observations ?? UnknownErrors ?? new(
            LackKind.NotInFiles,
            "DFS needs the prior members, the posterior spread, or both O−B and O−A. The files give none of these.",
            string.Join(" Or: ", new[] { advice.PriorMembers, advice.PosteriorMean, advice.PosteriorSpread }.Distinct()));

    /// <summary>Of the whole cycle, whichever the observations in question.</summary>
    public Lack? Transform => report.Transform is not null
        ? null
        : Observations ?? Noted(LackKind.NotComputable, NoteKinds.LostToRounding)
            ?? (report.Members is null ? null : UnknownErrors) ?? NoMembers;

    public Lack? State => report.State.Count > 0 ? null : new(
        LackKind.NotInFiles,
        NoteOf(NoteKinds.StateSingleMember) ?? NoteOf(NoteKinds.StateNotAnEnsemble) ?? "The files hold no ensemble of model states.",
        advice.State);

    /// <summary>For a figure that is known to lack the prior members.</summary>
    public Lack NoMembers => Observations ?? new(
        LackKind.NotInFiles,
        report.Members is null
            ? "The files do not hold H(x) of each prior member."
            : "The files do not hold H(x) of the whole prior ensemble for these observations.",
        advice.PriorMembers);

    /// <summary>Its note names the matrix, and what to set.</summary>
    public Lack? UnknownErrors =>
        NoteOf(NoteKinds.UnknownCovariance) is { } message ? new(LackKind.NotSet, message) { Setting = "covariances" } : null;

    private Lack NoPosteriorMembers => NotWritten("posterior members, which a correlated R needs", advice.PosteriorSpread);

    private Lack NoPairedDepartures => NotWritten("observation with both O−B and O−A", advice.PosteriorMean);

    public Lack? Noted(LackKind kind, string noteKind) => NoteOf(noteKind) is { } message ? new(kind, message) : null;

    private Lack NotWritten(string what, string remedy) => Observations ?? new(LackKind.NotInFiles, $"The files give no {what}.", remedy);

    private string? NoteOf(string kind) => report.Notes.FirstOrDefault(note => note.Kind == kind)?.Message;
}
