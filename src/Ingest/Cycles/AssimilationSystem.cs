namespace EnsMon.Ingest.Cycles;

/// <summary>The program that writes a format.</summary>
internal enum AssimilationSystem
{
    /// <summary>Any program may write the format.</summary>
    Unknown,
    Dart,
    Jedi,
    Gsi,
    EnkfC,
    Dwd,
}
