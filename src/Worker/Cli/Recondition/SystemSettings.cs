using EnsMon.Diagnostics.Covariance;

namespace EnsMon.Worker.Cli.Recondition;

/// <summary>The keys under UFO's <c>reconditioning:</c> that do the same to the whole matrix. Any one of the numbers will do.</summary>
/// <param name="Fraction">κmax over the present condition number.</param>
internal sealed record UfoSettings(string Method, double Fraction, double? Shift, double? Threshold)
{
    public static UfoSettings? For(ReconditioningEffect effect, CovarianceMatrix before)
    {
        if (!effect.Changed || effect.Kappa is not { } kappa)
            return null;
        var method = effect.Shift is null ? "Minimum Eigenvalue" : "Ridge Regression";
        // UFO shifts a matrix that is not positive definite before it does anything else, so no setting matches then.
        return before.ConditionNumber is { } present ? new UfoSettings(method, kappa / present, effect.Shift, effect.Threshold) : null;
    }
}

/// <summary>What does the same in GSI: the method and kreq of its cov_calc, or the kmut of its anavinfo table.</summary>
/// <param name="Exact">False where cov_calc would raise kreq, as it does while more than kreq eigenvalues lie below the threshold.</param>
internal sealed record GsiSettings(int? Method, double? Kreq, double? Kmut, bool Exact)
{
    private const int Trace = 1, Weston = 2, NoReconditioning = -1;

    public static GsiSettings For(ReconditioningEffect effect) => effect switch
    {
        { Alpha: { } alpha } => new(null, null, alpha, alpha >= 1),
        { Changed: false } => new(null, NoReconditioning, null, Exact: true),
        { NearestInTraceNorm: { } exact } => new(Trace, effect.Kappa, null, exact),
        _ => new(Weston, effect.Kappa, null, Exact: true),
    };
}
