using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Analysis.Errors;

/// <summary>All that one cycle has to do with R: weighing by the configured ones, and estimating it from the departures.</summary>
internal sealed class CycleErrors(IReadOnlyList<CycleCovariance> covariances, CycleEstimates estimates)
{
    private readonly CorrelatedWeigher weigher = new(), alternativeWeigher = new(priorOnly: true);
    private readonly bool compares = covariances.Any(covariance => covariance.Settings is { Method: not null, Types.Count: > 0 });
    private readonly PriorGram uncorrelated = new();
    private readonly SortedSet<string> contested = new(StringComparer.Ordinal);

    /// <summary>
    /// Null where the block's R is diagonal. It may be called again for a block, in a later pass, and is valid until the next call.
    /// </summary>
    public CorrelatedTerms? Weigh(CentredBlock block) => CovarianceOf(block)?.Weigh(block, weigher);

    /// <summary>Called once for each block of the cycle.</summary>
    public void Add(CentredBlock block)
    {
        estimates.Add(block);
        var covariance = CovarianceOf(block);
        covariance?.Observe(block);
        if (!compares)
            return;
        (covariance?.Gram ?? uncorrelated).Add(block, block.Correlated);
        covariance?.AddAlternative(block, alternativeWeigher);
    }

    public CycleReport Complete(CycleReport report)
    {
        IEnumerable<PriorGram>? Others(CycleCovariance own) =>
            report.Transform is null ? null : covariances.Where(other => other != own).Select(other => other.Gram).Append(uncorrelated);
        var overlaps =
            contested.Select(type => Note.Warning(NoteKinds.SeveralCovariances,
                $"Several covariances apply to {type}; the first is used."));
        return estimates.Complete(report with
        {
            Covariances = NamedApart(covariances.Select(covariance => covariance.Report(Others(covariance))).OfType<CovarianceReport>()),
            Notes = [.. covariances.SelectMany(covariance => covariance.Notes()), .. overlaps, .. report.Notes],
            Partial = report.Partial || covariances.Any(covariance => covariance.WithholdsDfs),
        });
    }

    // The name keys a matrix's metrics and history.
    private static List<CovarianceReport> NamedApart(IEnumerable<CovarianceReport> reports) =>
    [
        .. reports.GroupBy(report => report.Name).SelectMany(
            alike => alike.Select((report, index) => index == 0 ? report : report with { Name = $"{report.Name} ({index + 1})" })),
    ];

    private CycleCovariance? CovarianceOf(CentredBlock block)
    {
        var type = block.Source.Type;
        var matching = covariances.Where(covariance => covariance.Settings.Types.Any(pattern => TypePattern.Matches(pattern, type)))
            .ToList();
        if (matching.Count > 1)
            contested.Add(type);
        return block.Source.Status.Contains(ObservationStatus.Used) ? matching.FirstOrDefault() : null;
    }
}
