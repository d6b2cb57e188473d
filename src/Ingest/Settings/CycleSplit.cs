namespace EnsMon.Ingest.Cycles;

/// <summary>Whether a file's distinct observation times make separate cycles.</summary>
public enum CycleSplit
{
    /// <summary>Only in toy-model files: 1-D locations, or no real calendar.</summary>
    Auto,
    PerFile,
    PerTime,
}
