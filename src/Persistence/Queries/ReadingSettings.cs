using System.Text.Json;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Queries;

/// <summary>The parts of a stream's present settings that apply when its cycles are read. Each is null where they are unknown.</summary>
internal sealed record ReadingSettings(
    IReadOnlyDictionary<string, IReadOnlyList<string>>? Categories, IReadOnlyList<ReadingSettings.Matrix>? Covariances)
{
    private static readonly ReadingSettings Unknown = new(null, null);

    public static async Task<ReadingSettings> OfAsync(Window window)
    {
        try
        {
            return StoredJson.Read<ReadingSettings?>(await SettingsQueries.PresentAsync(window)) ?? Unknown;
        }
        catch (JsonException)
        {
            // Another program that uses the store may keep settings of its own with its cycles.
            return Unknown;
        }
    }

    /// <param name="stored">The category that the type had when its cycle was computed.</param>
    public string CategoryOf(string type, string stored) => Categories is null ? stored : new Groups([], [], Categories).CategoryOf(type);

    public bool Describes(string matrix, string type) =>
        Covariances?.FirstOrDefault(known => (known.Name ?? Path.GetFileName(known.File)) == matrix) is { } found
        && found.Types.Any(pattern => TypePattern.Matches(pattern, type));

    internal sealed record Matrix(string? Name, string File, IReadOnlyList<string> Types);
}
