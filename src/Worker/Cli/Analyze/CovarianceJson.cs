using EnsMon.Diagnostics.Covariance;

namespace EnsMon.Worker.Cli.Analyze;

internal sealed class CovarianceJson(CovarianceReport report)
{
    public string Name => report.Name;
    public IReadOnlyList<string> Types => report.Types;
    public IReadOnlyList<int> Channels => report.Channels;
    public double Asymmetry => report.Asymmetry;
    public string? Method => report.Method;
    public CycleMatrixJson Before => new(report.Before, report.PriorDfsBefore);
    public CycleMatrixJson? After => report.After is null ? null : new(report.After, report.PriorDfsAfter);
    public ReconditioningEffect? Effect => report.Effect;
}

/// <summary>Correlations would swell every cycle, so only <c>recondition</c> prints them.</summary>
internal sealed class CycleMatrixJson(MatrixSummary matrix, PriorDfs? priorDfs)
{
    public Definiteness Definiteness => matrix.Definiteness;
    public double? ConditionNumber => matrix.ConditionNumber;
    public double? CorrelationConditionNumber => matrix.CorrelationConditionNumber;
    public PriorDfs? PriorDfs => priorDfs;
    public IReadOnlyList<double> StandardDeviations => matrix.StandardDeviations;
    public IReadOnlyList<double> Spectrum => matrix.Spectrum;
}

internal sealed class DesroziersJson(DesroziersSums sums)
{
    public string Type => sums.Type;
    public IReadOnlyList<int> Channels => sums.Channels;
    public long? FewestPairs => sums.Summary?.FewestPairs;
    public double? Asymmetry => sums.Summary?.Asymmetry;
    public Definiteness? Definiteness => sums.Summary?.Definiteness;
    public double? ConditionNumber => sums.Summary?.ConditionNumber;
    public IReadOnlyList<double>? Spectrum => Problem is null ? sums.Summary?.Spectrum : null;
    public string? Problem => sums.Summary?.Problem;
}
