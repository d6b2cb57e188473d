using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest;

/// <summary>Which files of a stream are read, and how.</summary>
public sealed record InputSettings : IValidatableObject
{
    /// <summary>Globs from the stream's folder; one with no slash matches at any depth. Empty means every file.</summary>
    public IReadOnlyList<string> Include { get; init; } = [];

    public IReadOnlyList<string> Exclude { get; init; } = [];

    public CycleSplit Cycles { get; init; }

    /// <summary>How paths state the cycle time, such as <c>cyc%y%j/%H</c>, or <c>none</c>. Null tries the usual forms.</summary>
    public string? TimePattern { get; init; }

    public NetCdfInputSettings Netcdf { get; init; } = new();

    /// <summary>EnKF-C's factor on the error variance, by type or pattern. Its files do not record it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? Rfactors { get; init; }

    public State.StateSettings State { get; init; } = new();

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (TimePattern is not null && Paths.TimePattern.Fault(TimePattern) is { } fault)
            yield return new ValidationResult(fault, [nameof(TimePattern)]);
        if (Rfactors?.Values.Any(factor => factor <= 0) == true)
            yield return new ValidationResult("each must be above 0", [nameof(Rfactors)]);
        foreach (var (name, globs) in new[] { (nameof(Include), Include), (nameof(Exclude), Exclude) })
        {
            if (globs.FirstOrDefault(LeavesFolder) is { } outside)
                yield return new ValidationResult($"'{outside}' must be a pattern inside the stream's folder, such as 'diag_*.nc'", [name]);
        }
    }

    private static bool LeavesFolder(string glob) => glob is "" or ['/', ..] || glob.Split('/').Contains("..");
}
