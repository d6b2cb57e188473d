namespace EnsMon.Ingest;

/// <summary>Bounds far above real use. A reader checks a size against them before it allocates.</summary>
public static class InputLimits
{
    public const int Members = 4096;
    public const long ObservationsPerFile = 1_000_000_000;
    public const int CyclesPerFile = 1_000_000;
    public const int Channels = 65_536;
    public const int MatrixSize = 10_000;
    public const long UnpackedBytes = 64L << 30;

    /// <summary>Of a text that is read whole, such as a configuration or a CSV matrix.</summary>
    public const long TextBytes = 1_000_000_000;

    public static void Check(string path, string what, long size, long limit)
    {
        if (size < 0 || size > limit)
            throw new InputException(path, $"{what} is {size:N0}, outside the limit of 0 to {limit:N0}");
    }
}
