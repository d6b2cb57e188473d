using EnsMon.Diagnostics.Covariance;

namespace EnsMon.Worker.Cli.Recondition;

/// <summary>One way to recondition a matrix, with what it gains and costs.</summary>
/// <param name="Iterations">Of conjugate gradients; null where they cannot run or do not converge.</param>
internal sealed record Candidate(string Method, double? ConditionNumber, ReconditioningEffect Effect, int? Iterations, TrialDfs? Dfs)
{
    private const int FewestSteps = 3;

    private static readonly double[] UsualKappas = [10_000, 1000, 500, 100, 50, 25, 10], SmallKappas = [5, 2, 1.5];

    public static Candidate Of(Reconditioning how, CovarianceMatrix before, DfsTrial? trial)
    {
        var after = how.Apply(before);
        return new Candidate(how.Name, after.ConditionNumber, ReconditioningEffect.Of(how, before, after), IterationsOf(after, before),
            trial?.Run(how));
    }

    /// <summary>B is the same for every candidate: the identity, times the mean size of the original matrix's variances.</summary>
    public static int? IterationsOf(CovarianceMatrix matrix, CovarianceMatrix original) =>
        ConjugateGradients.Iterations(matrix, original.Variances.Average(Math.Abs));

    /// <summary>The three methods at each κmax that would change the matrix. Inflation adds as much variance as ridge does.</summary>
    public static List<Candidate> Sweep(CovarianceMatrix matrix, double? ownKappa, DfsTrial? trial)
    {
        bool Changes(double kappa) => !(kappa >= matrix.ConditionNumber);
        var kappas = UsualKappas.Where(Changes).ToList();
        kappas.AddRange(SmallKappas.Where(Changes).Take(FewestSteps - kappas.Count));
        var candidates = new List<Candidate>();
        foreach (var kappa in kappas.Union(ownKappa is { } own ? [own] : []).OrderDescending())
        {
            var ridge = Of(new Reconditioning(ReconditionMethod.Ridge, kappa), matrix, trial);
            candidates.AddRange(ridge, Of(new Reconditioning(ReconditionMethod.MinEigenvalue, kappa), matrix, trial));
            if (new Reconditioning(ReconditionMethod.Inflate, ridge.Effect.EquivalentInflation ?? 0) is { Problem: null } inflation)
                candidates.Add(Of(inflation, matrix, trial));
        }
        return candidates;
    }
}
