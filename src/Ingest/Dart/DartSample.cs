using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.Dart.Sequences;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Dart;

/// <summary>Samples the start of a sequence. DART keeps observations in time order, so other runs start with the same ones.</summary>
internal static class DartSample
{
    private const int MostRows = 1024;

    public static RowSample Of(ObsSequence sequence, CopyLayout layout)
    {
        var rows = sequence.ReadBatches().SelectMany(batch => batch).Where(row => layout.StatusOf(row) is not null)
            .Take(MostRows).Select(row => row.Detach()).ToList();
        Column Of(Func<DartObservation, double> field) => new ArrayColumn([.. rows.Select(field)]);
        List<(bool IsPosterior, int Member, int Copy)> states = [.. States(layout.Prior, false), .. States(layout.Posterior, true)];
        Column[] place =
        [
            Of(row => row.Location.Latitude), Of(row => row.Location.Longitude), Of(row => row.Location.Vertical),
            Of(row => row.Time.TimeOfDay.TotalSeconds), Of(row => row.Time.DayOfYear),
        ];
        var columns = new SampledColumns(Of(row => row[layout.Observed]), Of(row => layout.StatusOf(row) == ObservationStatus.Used ? 1 : 0),
            place, states.ConvertAll(state => Of(row => row[state.Copy])));
        return RowSampler.Draw(states.ConvertAll(state => (state.IsPosterior, state.Member)), [columns]) with { IsOfEnsemble = true };
    }

    private static IEnumerable<(bool, int, int)> States(StageCopies stage, bool isPosterior)
    {
        if (stage.Mean is { } mean)
            yield return (isPosterior, MemberInPath.Mean, mean);
        foreach (var (number, copy) in stage.Numbers.Zip(stage.Members).Where(member => RowSampler.Takes(isPosterior, member.First)))
            yield return (isPosterior, number, copy);
    }
}
