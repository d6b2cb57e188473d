using EnsMon.Diagnostics.Explaining.Changes;

namespace EnsMon.Diagnostics.Explaining.Causes;

/// <summary>Where a bias is most of a rise in RMS, the bias is the one to tell.</summary>
internal static class BiasBehindRms
{
    public static List<Change> Tell(List<Change> changes)
    {
        var told = changes.FindAll(change => change.Bias is null);
        foreach (var rms in changes.Where(change => change.Bias is not null))
        {
            told.RemoveAll(bias => IsBiasOfType(bias, rms) && IsVaguerOutline(bias, rms));
            // Where the type's bias is told at another place, the RMS ranks below that.
            var biases = told.FindAll(bias => IsBiasOfType(bias, rms));
            if (biases.Count == 0)
                told.Add(AsBias(rms));
            else if (!biases.Exists(bias => bias.Place == rms.Place))
                told.Add(rms with { Gain = 0 });
        }
        return told;
    }

    private static bool IsBiasOfType(Change change, Change rms) => change.Measure == Measure.Bias && change.Place.Type == rms.Place.Type;

    private static bool IsVaguerOutline(Change wide, Change narrow) => wide.Share > narrow.Share && wide.Errors < narrow.Errors
        && wide.Place.Patch is { } patch && narrow.Place.Patch?.Touches(patch) == true;

    private static Change AsBias(Change rms)
    {
        var (before, after) = rms.Bias!.Value;
        return rms with { Measure = Measure.Bias, Before = before, After = after, Size = (after - before) / rms.Before };
    }
}
