using System.Text.Json.Serialization;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Health.History;

/// <summary>What a cycle's replay says of the filter. It is stored, so a property may be added but never renamed.</summary>
internal sealed record FilterVitals
{
    public Domain Domain { get; init; }

    /// <summary>The share of the increments that the replay leaves unexplained.</summary>
    public required Figure Unexplained { get; init; }

    /// <summary>Used observations were left out of the replay.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsIncomplete { get; init; }

    /// <summary>Every kind of filter was tried and little is unexplained, so what the fit lacks, the filter lacks.</summary>
    public bool IsThorough { get; init; }

    /// <summary>Names the kind of model. Two kinds may describe one filter, with somewhat different figures.</summary>
    public string Model { get; init; } = "";

    /// <summary>The cut-off of this taper, over that of the Gaspari–Cohn taper that is most like it.</summary>
    public double Width { get; init; } = 1;

    /// <summary>The common one.</summary>
    public Figure? Cutoff { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsUnlocalized { get; init; }

    /// <summary>The types that have the common cut-off, and enough of the observations to have shown another.</summary>
    public IReadOnlyList<string> CommonTypes { get; init; } = [];

    public IReadOnlyDictionary<string, Figure>? TypeCutoffs { get; init; }

    public IReadOnlyDictionary<string, Figure>? BandCutoffs { get; init; }

    public Figure? Relaxation { get; init; }

    public Figure? VerticalCutoff { get; init; }

    public VerticalCoordinate? Axis { get; init; }

    /// <summary>Where no cap was found, a bound that one would lie above.</summary>
    public Figure? Cap { get; init; }
}

/// <summary>A value with its interval, or bounds alone. An end that is null is open.</summary>
internal sealed record Figure(double? Value, double? Low, double? High);
