using System.ComponentModel.DataAnnotations;

namespace EnsMon.Diagnostics.Localization;

/// <summary>The points of the map. Their box runs east from <see cref="West"/>, across the date line if need be.</summary>
public sealed record GridSettings : IValidatableObject
{
    /// <summary>At each level. 0 turns the map off. The default is 500 on the sphere and 40 on a ring.</summary>
    [Range(0, 1_000_000)]
    public int? Points { get; init; }

    [Range(-90.0, 90.0)]
    public double South { get; init; } = -90;

    [Range(-90.0, 90.0)]
    public double North { get; init; } = 90;

    [Range(-360.0, 360.0)]
    public double West { get; init; }

    [Range(-360.0, 360.0)]
    public double East { get; init; } = 360;

    /// <summary>Without any, each point sees the whole column.</summary>
    public IReadOnlyList<double> Levels { get; init; } = [];

    internal bool HasBox => South > -90 || North < 90 || West != 0 || East != 360;

    internal double Width => East > West ? Math.Min(360, East - West) : 360 - (West - East) % 360;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (South >= North)
            yield return new ValidationResult("south must lie south of north");
        if (West == East)
            yield return new ValidationResult("west and east are the same");
        if (Levels.Distinct().Count() < Levels.Count)
            yield return new ValidationResult("a level is given twice", [nameof(Levels)]);
    }
}
