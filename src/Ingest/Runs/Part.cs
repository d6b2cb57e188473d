using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Runs;

/// <summary>A file of one cycle, or an entry of an archive, and what has been decided about it.</summary>
/// <param name="sample">Null for a model state, and in descriptions that an earlier release stored.</param>
internal sealed class Part(InputFile file, RowSample? sample)
{
    public InputFile File => file;

    public DateTime Time => file.Times[0];

    public string Path { get; } = file.Path + sample?.Entry;

    public RowSample? Sample { get; set; } = sample;

    public FileRole? Role { get; set; }

    /// <summary>Why it is not read.</summary>
    public string? WhyLeftOut { get; set; }

    /// <inheritdoc cref="RunPaths.NameOf"/>
    public string Name
    {
        get => field ??= RunPaths.NameOf(Path);
        set;
    }

    public bool HasPosterior => Role?.IsPosterior == true || Sample?.HasPosterior() == true;

    public static List<Part> Of(InputFile file) =>
        file.Samples is { Count: > 0 } samples ? [.. samples.Select(sample => new Part(file, sample))] : [new Part(file, null)];
}
