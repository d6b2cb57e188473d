using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Cycles;

internal static class UnfinishedCycles
{
    /// <summary>What the writer of a cycle's files has yet to add to them, in words, or null. It opens no file.</summary>
    public static string? Awaited(CyclePlan plan) =>
        FormatRegistry.All.OfType<IStepwiseFormat>().Select(format => format.Awaited(plan)).FirstOrDefault(awaited => awaited is not null);
}
