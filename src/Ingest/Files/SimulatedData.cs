namespace EnsMon.Ingest;

/// <summary>How the simulator's files are told from real ones, whatever they or their stream are called.</summary>
public static class SimulatedData
{
    /// <summary>The global attribute <c>comment</c> of each.</summary>
    public const string Notice = "Simulated by ensmon's twin experiment. These are not real data.";
}
