using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.EnkfC;

/// <summary>Pairs one cycle's files of observations with their members, and says what they lack.</summary>
internal sealed class EnkfCCycle(IReadOnlyList<InputFile> files, CycleContext cycle)
{
    private const string StepTrait = "step", RowsTrait = "rows";

    private readonly List<InputFile> unpaired = [.. files.Where(file => StepOf(file) is null)];

    public static Dictionary<string, string> Traits(CalcStep step, string rows) => new() { [StepTrait] = $"{step}", [RowsTrait] = rows };

    /// <summary>Null for HE.nc.</summary>
    public static CalcStep? StepOf(InputFile file) => file.Traits is { } traits ? Enum.Parse<CalcStep>(traits[StepTrait]) : null;

    public IEnumerable<ObservationBlock> Read()
    {
        foreach (var chosen in Choose())
        {
            using var open = new OpenFiles(cycle);
            var netCdf = open.Open(Source.Of(chosen));
            var file = ObservationsFile.Recognises(netCdf) ? new ObservationsFile(netCdf) : throw InputException.Changed(chosen.Path);
            if (file.Rows == 0)
                continue;
            Explain(file);
            foreach (var block in new EnkfCBlocks(file, TakeMembers(file, open), cycle).Read(open))
                yield return block;
        }
        foreach (var members in unpaired)
        {
            cycle.Add(Note.Warning(NoteKinds.MemberFiles, $"{members.Path} is left out: no observations.nc of this cycle has its rows, "
                + "with its mean as Hx_f. It may be left from another run."));
        }
    }

    /// <summary>Of files with the same observations, the one that has come furthest.</summary>
    private IEnumerable<InputFile> Choose()
    {
        var observations = files.Where(file => StepOf(file) is not null).OrderByDescending(StepOf).ToList();
        if (observations is [var furthest, ..] && StepOf(furthest) == CalcStep.Prepared)
            throw new InputException(furthest.Path, "it has no H(x): enkf_calc has not yet run on it, or has failed");
        foreach (var alike in observations.Where(file => StepOf(file) != CalcStep.Prepared).GroupBy(file => file.Traits![RowsTrait]))
        {
            var chosen = alike.First();
            foreach (var other in alike.Skip(1).Where(file => StepOf(file) == StepOf(chosen)))
                cycle.Add(OtherExperiment.LeftOut(other.Path, chosen.Path));
            yield return chosen;
        }
    }

    private List<Column> TakeMembers(ObservationsFile file, OpenFiles open)
    {
        var folder = Path.GetDirectoryName(file.Path);
        foreach (var candidate in unpaired.OrderByDescending(other => Path.GetDirectoryName(other.Path) == folder))
        {
            var netCdf = open.Open(Source.Of(candidate));
            var members = ForecastMembers.Recognises(netCdf) ? ForecastMembers.Of(netCdf) : throw InputException.Changed(candidate.Path);
            if (!ForecastMembers.BelongTo(members, file))
                continue;
            unpaired.Remove(candidate);
            // A forecast-only run of EnOI has no spread: it writes the background in the place of every member.
            return file.Find("std_f") is null ? [] : members;
        }
        return [];
    }

    private void Explain(ObservationsFile file)
    {
        if (file.Step == CalcStep.Moderated)
        {
            cycle.Add(Note.Warning(NoteKinds.UnfinishedFile,
                $"{file.Path} has no analysis: enkf_calc is still running, or has failed. The figures are the forecast's alone."));
        }
        if (cycle.Settings.Rfactors is null)
        {
            cycle.Add(Note.Info(NoteKinds.AssumedRFactor,
                "EnKF-C does not record RFACTOR, so it is taken as 1. If the filter has another, set input.rfactors."));
        }
        if (string.Join(", ", file.LogTypes.Order(StringComparer.Ordinal)) is { Length: > 0 } types)
            cycle.Add(Note.Info(NoteKinds.Logarithms, $"The figures of {types} are those of logarithms, which the filter assimilated."));
    }
}
