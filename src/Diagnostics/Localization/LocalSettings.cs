using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Localization;

/// <summary>The filter's localization, and where to solve local analyses. A cut-off is where the weight reaches zero.</summary>
public sealed record LocalSettings : IValidatableObject
{
    [Positive]
    public double? CutoffKm { get; init; }

    /// <summary>For toy models, as a share of their ring.</summary>
    [Positive]
    public double? RingCutoff { get; init; }

    /// <summary>Where no cut-off is set, takes the one that each cycle's replay gives. Unset, only the daemon and the report do.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? InferCutoff { get; init; }

    public LocalizationMethod Method { get; init; }

    /// <summary>Unset, it is EnKF-C's for EnKF-C's files, and otherwise Gaspari–Cohn.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TaperShape? Taper { get; init; }

    /// <summary>Keeps this many of the nearest observations.</summary>
    [Range(1, int.MaxValue, ErrorMessage = "must be 1 or more")]
    public int? MaxObservations { get; init; }

    /// <summary>Of the vertical cut-offs, and of the levels of the grid and the probes.</summary>
    public VerticalCoordinate VerticalCoordinate { get; init; } = VerticalCoordinate.Pressure;

    /// <summary>A difference of ln p for pressure, else in the coordinate's own unit.</summary>
    [Positive]
    public double? VerticalCutoff { get; init; }

    /// <summary>The first that matches a type serves it.</summary>
    public IReadOnlyList<TypeCutoff> Types { get; init; } = [];

    public IReadOnlyList<Probe> Probes { get; init; } = [];

    public GridSettings Grid { get; init; } = new();

    /// <summary>The sites that the <c>local</c> estimator samples in a cycle. 0 turns it off.</summary>
    [Range(0, int.MaxValue, ErrorMessage = "must be 0 or more")]
    public int Samples { get; init; } = 2000;

    public int Seed { get; init; } = 1;

    /// <summary>A point whose DFS/(K − 1) is above this counts as saturated.</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true, ErrorMessage = "must lie between 0 and 1")]
    public double SaturationLimit { get; init; } = 0.5;

    /// <summary>The saturation that <c>whatif</c> advises staying under. Filters suffer well before they count as saturated.</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true, ErrorMessage = "must lie between 0 and 1")]
    public double SaturationTarget { get; init; } = 0.25;

    /// <summary>What does not fit is done by reading the cycle again.</summary>
    [Range(1, 32768)]
    public int MemoryMb { get; init; } = 256;

    public double? CutoffOn(Domain domain) => domain == Domain.Sphere ? CutoffKm : RingCutoff;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        var levels = Grid.Levels.Concat(Probes.Select(probe => probe.Level).OfType<double>()).ToList();
        var isPressure = VerticalCoordinate == VerticalCoordinate.Pressure;
        if (VerticalCoordinate is VerticalCoordinate.None or VerticalCoordinate.Surface)
            yield return new ValidationResult("must be pressure, height, depth, level or scale-height", [nameof(VerticalCoordinate)]);
        if (levels.Count > 0 && !VerticalCutoffs.Any())
            yield return new ValidationResult("levels need a vertical_cutoff; without one, all levels are alike");
        if (isPressure && levels.Exists(level => level <= 0))
            yield return new ValidationResult("a pressure level is in Pa, and above 0");
        if (isPressure && VerticalCutoffs.Any(cutoff => cutoff > 50))
            yield return new ValidationResult("for pressure, vertical_cutoff is a difference of ln p, such as 1.5, and not in Pa or hPa");
        if (Probes.Select(probe => probe.Name).OfType<string>().CountBy(name => name).FirstOrDefault(n => n.Value > 1).Key is { } twice)
            yield return new ValidationResult($"two probes are named '{twice}'", [nameof(Probes)]);
    }

    internal bool HasCutoff => (CutoffKm ?? RingCutoff) is not null;

    internal bool Infers => InferCutoff == true && !HasCutoff;

    /// <summary>Multiplies the cut-offs of a local analysis, where they differ by latitude.</summary>
    internal Func<double, double>? ScaleAtLatitude { get; init; }

    internal Taper TaperOn(Domain domain) => new(Taper ?? TaperShape.GaspariCohn, domain);

    /// <summary>The taper as a report names it: null for Gaspari–Cohn.</summary>
    internal TaperShape? UnusualTaper => Taper == TaperShape.GaspariCohn ? null : Taper;

    internal IEnumerable<double> VerticalCutoffs => Types.Select(type => type.VerticalCutoff).Append(VerticalCutoff).OfType<double>();
}

/// <summary>Cut-offs for the types that match a pattern. One that is left out is the common one.</summary>
public sealed record TypeCutoff
{
    [Required]
    public string Type { get; init; } = "";

    [Positive]
    public double? CutoffKm { get; init; }

    [Positive]
    public double? RingCutoff { get; init; }

    [Positive]
    public double? VerticalCutoff { get; init; }
}

[AttributeUsage(AttributeTargets.Property)]
internal sealed class PositiveAttribute() : ValidationAttribute("must be above 0")
{
    public override bool IsValid(object? value) => value is null or > 0.0;
}
