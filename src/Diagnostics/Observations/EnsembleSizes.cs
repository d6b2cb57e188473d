namespace EnsMon.Diagnostics.Observations;

/// <summary>
/// Finds a cycle's main ensemble: the size that most used observations have. Only its observations enter the transform and the local
/// analyses. A variational snow analysis or an ocean ensemble may lie beside it.
/// </summary>
internal sealed class EnsembleSizes
{
    private readonly Dictionary<int, long> usedBySize = [];

    /// <summary>0 where no used observation has members.</summary>
    public int Main => usedBySize.Count == 0 ? 0 : usedBySize.MaxBy(size => (size.Value, size.Key)).Key;

    /// <summary>The number of prior members; 0 for a single state.</summary>
    public static int Of(CentredBlock block) => block.Source.Prior.Members?.Members is >= 2 and var members ? members : 0;

    public void Add(CentredBlock block)
    {
        var size = Of(block);
        if (size > 0 && block.Source.Status.Count(ObservationStatus.Used) is > 0 and var used)
            usedBySize[size] = usedBySize.GetValueOrDefault(size) + used;
    }
}
