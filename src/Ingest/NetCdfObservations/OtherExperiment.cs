using EnsMon.Diagnostics.Reports;

namespace EnsMon.Ingest.NetCdfObservations;

internal static class OtherExperiment
{
    /// <summary>For a file that has the place of another in its cycle, but other values.</summary>
    public static Note LeftOut(string path, string keptPath) => Note.Warning(NoteKinds.MixedExperiments,
        $"{path} is left out: it seems to be another experiment's version of {keptPath}. "
        + "Give each experiment's folder on its own, or compare them with 'ensmon compare'.");
}
