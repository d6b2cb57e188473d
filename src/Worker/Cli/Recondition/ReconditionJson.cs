using System.Text.Json.Serialization;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Ingest.Covariance;

namespace EnsMon.Worker.Cli.Recondition;

/// <summary>All that <c>recondition</c> found, as <c>--json</c> prints it.</summary>
internal sealed class ReconditionJson(MatrixSource source, CovarianceMatrix? after, TrialDfs? dfsBefore)
{
    public string Source => source.Name;
    public MatrixFormat? Format => Estimate is null ? source.File.Format : null;
    public EstimateJson? Estimate => source.Estimate;
    public int Size => source.Matrix.Size;
    public IReadOnlyList<int>? Channels => source.File.Channels;
    public IReadOnlyList<string>? Names => source.File.Names;
    public bool LabelsMayBeIndices => source.File.MayHoldIndices;
    public double Asymmetry => source.Matrix.Asymmetry;
    public string? Method => Chosen?.Method;
    public MatrixJson Before => field ??= new(source.Matrix, Candidate.IterationsOf(source.Matrix, source.Matrix), dfsBefore);
    public MatrixJson? After => after is null ? null : new(after, Chosen?.Iterations, Chosen?.Dfs);
    public ReconditioningEffect? Effect => Chosen?.Effect;
    public UfoSettings? Ufo => Effect is null ? null : UfoSettings.For(Effect, source.Matrix);
    public GsiSettings? Gsi => Effect is null ? null : GsiSettings.For(Effect);
    public TrialDfs? DfsAsConfigured { get; init; }
    public IReadOnlyList<Candidate>? Comparison { get; init; }
    public WrittenJson? Written { get; init; }

    [JsonIgnore]
    public Candidate? Chosen { get; init; }
}

internal sealed class MatrixJson(CovarianceMatrix matrix, int? iterations, TrialDfs? dfs)
{
    public Definiteness Definiteness => matrix.Definiteness;
    public double? ConditionNumber => matrix.ConditionNumber;
    public double? CorrelationConditionNumber => matrix.Correlations?.ConditionNumber;
    public int Rank => matrix.Rank;
    public int? Iterations => iterations;
    public TrialDfs? Dfs => dfs;
    public IEnumerable<double> NegativeEigenvalues => matrix.NegativeEigenvalues;

    /// <summary>NaN, which prints as null, for a negative variance.</summary>
    public IEnumerable<double> StandardDeviations => matrix.Variances.Select(Math.Sqrt);
    public IReadOnlyList<double> Spectrum => matrix.Spectrum;
    public IEnumerable<double[]>? Correlations => matrix.Correlations?.Values.ToArray().Chunk(matrix.Size);
}

/// <param name="LeftOut">Channels with too few samples.</param>
internal sealed record EstimateJson(string Type, int Cycles, long FewestPairs, long MostPairs, IReadOnlyList<int> LeftOut);

internal sealed record WrittenJson(string Path, MatrixFormat Format);
