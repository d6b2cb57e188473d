using EnsMon.Diagnostics.Health.Checks;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Tuning.Figures;

/// <summary>Cycles from before a change of the assigned errors would repeat advice that has been followed, so they are taken out.</summary>
internal static class ErrorSteps
{
    private const double LeastStep = 1.15;

    // The errors of a few observations, or of one time of day, differ by themselves.
    private const int FewestObservations = 20, FewestBefore = 4, MostBefore = 8;

    /// <summary>Clears the earlier sums of each type or channel whose errors have stepped, and says which those are.</summary>
    public static List<Note> Cut(TuningSeries series)
    {
        var stepped = new List<(string Name, int Run)>();
        foreach (var type in series.Groups.GroupBy(group => group.Key.Type))
        {
            var whole = series.Groups.GetValueOrDefault(new TuningGroup(type.Key));
            var ofType = whole is null ? 0 : LastStep(whole);
            if (ofType > 0)
                stepped.Add((type.Key, ofType));
            foreach (var (group, runs) in type)
            {
                var own = group.Channel is null ? 0 : LastStep(runs);
                if (own > ofType)
                    stepped.Add(($"{type.Key} channel {group.Channel}", own));
                Array.Clear(runs, 0, Math.Max(ofType, own));
            }
        }
        if (stepped.Count == 0)
            return [];
        var names = Wording.List([.. stepped.Select(step => step.Name)]);
        var last = series.StartOf(stepped.Max(step => step.Run));
        var message = $"The assigned errors of {names} changed, last at {last:s}Z. Their cycles before the change are left out.";
        return [Note.Info(NoteKinds.CyclesLeftOut, message)];
    }

    // The first run from which on every error lies clearly above, or clearly below, all those just before; 0 where there is none.
    private static int LastStep(TuningSums[] runs)
    {
        var judged = runs.Index().Where(run => run.Item.Used >= FewestObservations).ToList();
        var errors = judged.ConvertAll(run => Math.Sqrt(run.Item.ErrorVariance / run.Item.Used));
        double lowest = double.PositiveInfinity, highest = 0;
        for (var first = errors.Count - 1; first >= FewestBefore; first--)
        {
            lowest = Math.Min(lowest, errors[first]);
            highest = Math.Max(highest, errors[first]);
            var before = errors[Math.Max(0, first - MostBefore)..first];
            if (lowest > LeastStep * before.Max() || LeastStep * highest < before.Min())
                return judged[first].Index;
        }
        return 0;
    }
}
