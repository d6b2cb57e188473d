namespace EnsMon.Diagnostics.Comparing.Pairing;

/// <summary>
/// Only observations of one family can be the same: they share a type and a channel. The types whose name the other run lacks
/// count as one type, since formats and file names call the same observations differently.
/// </summary>
internal sealed class Families
{
    private readonly int[] familyOf;
    private readonly bool[] isPlaced;

    /// <param name="control">Each type, and whether it has positions.</param>
    public Families(List<PairingCell> cells, Dictionary<string, bool> control, Dictionary<string, bool> experiment)
    {
        var onlyControl = control.Where(type => !experiment.ContainsKey(type.Key)).ToList();
        var onlyExperiment = experiment.Where(type => !control.ContainsKey(type.Key)).ToList();
        var othersArePlaced = onlyControl.Exists(type => type.Value) && onlyExperiment.Exists(type => type.Value);
        // Without places, only values are left to go by, and those of unrelated types meet by chance.
        var isOnePair = onlyControl.Count == 1 && onlyExperiment.Count == 1;
        var numbers = new Dictionary<(string?, int), int>();
        familyOf = new int[cells.Count];
        isPlaced = new bool[cells.Count];
        foreach (var (index, cell) in cells.Index())
        {
            var inControl = control.TryGetValue(cell.Type, out var placedInControl);
            var inExperiment = experiment.TryGetValue(cell.Type, out var placedInExperiment);
            var isShared = inControl && inExperiment;
            var mayBeRenamed = !isShared && (isOnePair || placedInControl || placedInExperiment);
            var key = (mayBeRenamed ? null : cell.Type, cell.Channel);
            numbers.TryAdd(key, numbers.Count);
            familyOf[index] = numbers[key];
            isPlaced[index] = isShared ? placedInControl && placedInExperiment : othersArePlaced || !isOnePair;
        }
    }

    public int Of(in ObservationRow row) => familyOf[row.Cell];

    /// <summary>Takes away a position that the other run cannot match, since it has none for the type.</summary>
    public void DropLonePosition(ref ObservationRow row)
    {
        if (isPlaced[row.Cell])
            return;
        row.Latitude = float.NaN;
        row.Longitude = float.NaN;
    }
}
