using System.ComponentModel.DataAnnotations;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Replay.Cycle;
using EnsMon.Ingest;

namespace EnsMon.Analysis.Settings;

/// <summary>One experiment or suite. It is plain data that survives a round trip through JSON.</summary>
internal sealed record StreamSettings : IValidatableObject
{
    [Required]
    public string Name { get; init; } = "default";

    [PathSetting]
    public string? Path { get; init; }

    public InputSettings Input { get; init; } = new();

    public CompletionSettings Completion { get; init; } = new();

    /// <summary>Added to the default regions; one with a default's name replaces it.</summary>
    public IReadOnlyList<Region> Regions { get; init; } = [];

    public IReadOnlyList<Layer> Layers { get; init; } = Layer.Defaults;

    public IReadOnlyDictionary<string, IReadOnlyList<string>> Categories { get; init; } = new Dictionary<string, IReadOnlyList<string>>();

    public IReadOnlyList<CovarianceSettings> Covariances { get; init; } = [];

    public DesroziersSettings Desroziers { get; init; } = new();

    public DetailSettings Detail { get; init; } = new();

    public LocalSettings Local { get; init; } = new();

    public ReplaySettings Replay { get; init; } = new();

    /// <summary>Where each cycle's field of λ̄ is written as NetCDF.</summary>
    [PathSetting]
    public string? LambdaFolder { get; init; }

    public HealthSettings Health { get; init; } = new();

    /// <summary>With the cut-off inferred, unless it is set or that is turned off.</summary>
    public StreamSettings InferringByDefault() => this with { Local = Local with { InferCutoff = Local.InferCutoff ?? true } };

    public Groups ToGroups() => new(
        [.. Region.Defaults.Concat(Regions).GroupBy(region => region.Name).Select(sameName => sameName.Last())], Layers, Categories);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Regions.Any(region => region.Name == Region.GlobalName))
        {
            yield return new ValidationResult(
                $"the region '{Region.GlobalName}' always holds every observation, and cannot be redefined", [nameof(Regions)]);
        }
        if (Regions.CountBy(region => region.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            yield return new ValidationResult($"two regions are named '{twice}'", [nameof(Regions)]);
        if (ToGroups().Regions.Count > Groups.MaxRegions)
        {
            yield return new ValidationResult(
                $"there may be at most {Groups.MaxRegions} regions, the defaults included", [nameof(Regions)]);
        }
    }
}
