namespace EnsMon.Diagnostics.Comparing.Pairing;

/// <summary>What the pairing has learnt of two runs, over their cycles so far.</summary>
internal sealed class PairingRecord
{
    public ValueEvidence Evidence { get; } = new();

    /// <summary>The pairs of each two types whose names differ.</summary>
    public Dictionary<(string Control, string Experiment), long> Renamed { get; } = [];

    /// <summary>By type, the used pairs whose values differ.</summary>
    public SortedDictionary<string, long> ValuesDiffer { get; } = new(StringComparer.Ordinal);

    /// <summary>By type, the places at which the runs used other measurements.</summary>
    public SortedDictionary<string, long> OtherMeasurements { get; } = new(StringComparer.Ordinal);

    /// <summary>The control's name for a type of the experiment.</summary>
    public string NameInControl(string type) =>
        Renamed.Where(names => names.Key.Experiment == type).OrderByDescending(names => names.Value)
            .Select(names => names.Key.Control).FirstOrDefault(type);
}
