using System.ComponentModel.DataAnnotations;

namespace EnsMon.Diagnostics.Detail;

/// <summary>The profiles, maps, members and stations of each cycle.</summary>
internal sealed record DetailSettings : IValidatableObject
{
    public const int MostLevels = 200;

    public bool Enabled { get; init; } = true;

    /// <summary>In Pa.</summary>
    public IReadOnlyList<double> PressureLevels { get; init; } =
        [100000, 92500, 85000, 70000, 50000, 40000, 30000, 25000, 20000, 15000, 10000, 7000, 5000, 3000, 2000, 1000, 500, 200];

    /// <summary>In metres.</summary>
    public IReadOnlyList<double> HeightLevels { get; init; } =
        [0, 1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 9000, 10000, 11000, 12000, 15000, 20000, 25000, 30000, 40000, 50000];

    /// <summary>In metres.</summary>
    public IReadOnlyList<double> DepthLevels { get; init; } =
        [0, 10, 20, 30, 50, 75, 100, 150, 200, 300, 400, 500, 750, 1000, 1500, 2000, 3000, 4000, 5000];

    /// <summary>The side of a map's boxes. Unset, it suits the extent of each type.</summary>
    [Range(0.01, 180.0)]
    public double? BoxDegrees { get; init; }

    /// <summary>How many stations a cycle keeps, over all its types.</summary>
    [Range(0, 1_000_000)]
    public int Stations { get; init; } = 2000;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (180 / BoxDegrees is { } rows && Math.Abs(rows - Math.Round(rows)) > 1e-6)
            yield return new ValidationResult("must divide 180, as 10, 2.5 and 0.25 do", [nameof(BoxDegrees)]);
        if (PressureLevels.Any(level => level <= 0))
            yield return new ValidationResult("a pressure level is in Pa, and above 0", [nameof(PressureLevels)]);
        (string, IReadOnlyList<double>)[] lists =
            [(nameof(PressureLevels), PressureLevels), (nameof(HeightLevels), HeightLevels), (nameof(DepthLevels), DepthLevels)];
        foreach (var (name, levels) in lists)
        {
            if (levels.Count is 1 or > MostLevels)
                yield return new ValidationResult($"give from 2 to {MostLevels} levels, or none", [name]);
            if (!levels.All(double.IsFinite) || levels.Distinct().Count() < levels.Count)
                yield return new ValidationResult("a level is given twice, or is not a number", [name]);
        }
    }
}
