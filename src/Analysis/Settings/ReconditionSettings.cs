using System.ComponentModel.DataAnnotations;
using EnsMon.Diagnostics.Covariance;

namespace EnsMon.Analysis.Settings;

/// <summary>The choice of a reconditioning, which a covariance, an export and the command line all make in the same words.</summary>
internal record ReconditionSettings : IValidatableObject
{
    public ReconditionMethod? Method { get; init; }

    public double? Kappa { get; init; }

    public double? Alpha { get; init; }

    /// <summary>Why the three do not go together; null where they do.</summary>
    internal string? Problem => (Method, Kappa, Alpha) switch
    {
        (null, null, null) => null,
        (null, _, _) => "kappa and alpha need a method: ridge, min-eigenvalue or inflate",
        (ReconditionMethod.Inflate, not null, _) => "inflate leaves the condition number as it is: it takes an alpha, not a kappa",
        (ReconditionMethod.Inflate, _, null) => "inflate needs an alpha, the factor on each standard deviation",
        (not ReconditionMethod.Inflate, _, not null) => "only inflate takes an alpha; the other methods take a kappa",
        (not ReconditionMethod.Inflate, null, _) => "this method needs a kappa, the largest condition number to allow",
        _ => ToReconditioning()?.Problem,
    };

    public Reconditioning? ToReconditioning() => (Method, Kappa ?? Alpha) is ({ } method, { } parameter) ? new(method, parameter) : null;

    public virtual IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Problem is { } problem ? [new ValidationResult(problem)] : [];
}
