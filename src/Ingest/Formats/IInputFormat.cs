using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Ingest.Formats;

internal interface IInputFormat
{
    string Name { get; }

    /// <summary>Null where the content is not of this format. Throws <see cref="InputException"/> where it is, but damaged.</summary>
    InputFile? Describe(FileProbe probe, InputSettings settings);
}

internal interface IObservationFormat : IInputFormat
{
    /// <summary>Reads one cycle from all of its files of this format, which the format pairs and joins as it needs.</summary>
    IEnumerable<ObservationBlock> Read(IReadOnlyList<InputFile> files, CycleContext cycle);
}

/// <summary>A format that is known by its first bytes and never read. It is recognised inside archives too.</summary>
internal interface IUnusableFormat : IInputFormat
{
    /// <summary>What to tell the user; null where the bytes are not of this format.</summary>
    string? WhyUnusable(ReadOnlySpan<byte> head);
}

/// <summary>A format whose files are sound, and may lie still for long, before their writer has finished with them.</summary>
internal interface IStepwiseFormat : IInputFormat
{
    /// <summary>What the cycle waits for, in words that follow "waits for"; null where nothing is known to be lacking.</summary>
    string? Awaited(CyclePlan plan);
}
