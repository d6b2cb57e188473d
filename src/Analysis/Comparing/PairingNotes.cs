using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Comparing.Pairing;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Analysis.Comparing;

/// <summary>What the reader of a comparison should know about its pairs.</summary>
internal static class PairingNotes
{
    public static IEnumerable<Note> Of(PairingRecord record)
    {
        if (record.Renamed.Count > 0)
        {
            var names = record.Renamed.OrderByDescending(pair => pair.Value).Select(pair => $"{pair.Key.Experiment} as {pair.Key.Control}");
            yield return Note.Info(NoteKinds.TypesRenamed,
                $"The experiment's types are shown by the control's names: {ShortList.Of(names)}.");
        }
        if (record.ValuesDiffer.Count > 0)
        {
            yield return Note.Info(NoteKinds.ValuesDiffer,
                $"The observed values differ slightly in {Readable.Count(record.ValuesDiffer.Values.Sum())} pairs of "
                + $"{ShortList.Of(record.ValuesDiffer.Keys)}, as after a bias correction. Each run's O−B is from its own values.");
        }
        if (record.OtherMeasurements.Count > 0)
            yield return Note.Info(NoteKinds.OtherMeasurements, $"The runs are not paired everywhere. {OtherMeasurements(record)}.");
    }

    /// <summary>Null where at least half of the smaller run is paired.</summary>
    public static Note? FewPaired(IReadOnlyList<TypeCounts> types)
    {
        var share = (double?)types.Sum(type => type.Paired) / Math.Min(types.Sum(type => type.Control), types.Sum(type => type.Experiment));
        return share < 0.5
            ? Note.Warning(NoteKinds.FewPaired, $"Only {Readable.Percent(share)} of the smaller run's observations are paired, "
                + "so the figures may not stand for the whole. Check that the runs were given the same observations.")
            : null;
    }

    public static string WhyNone(PairingRecord record, int cycles)
    {
        var span = cycles == 1 ? "their common cycle" : $"their {Readable.Count(cycles)} common cycles";
        var cause = record.OtherMeasurements.Count > 0
            ? OtherMeasurements(record)
            : "A pair has the same place, channel and value, is used by both runs, and has a prior in both";
        return $"The runs have no observation in common in {span}. {cause}.";
    }

    private static string OtherMeasurements(PairingRecord record) =>
        $"They have different measurements at the same places, for {Readable.Count(record.OtherMeasurements.Values.Sum())} "
        + $"of the observations of {ShortList.Of(record.OtherMeasurements.Keys)}";
}
