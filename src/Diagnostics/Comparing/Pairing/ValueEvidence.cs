namespace EnsMon.Diagnostics.Comparing.Pairing;

/// <summary>
/// Tells whether rows that agree in all but their value are the same observations. A bias correction shifts a channel's values
/// nearly together. Other measurements at the same places scatter by at least as much as the departures do.
/// The evidence of each pair of types grows from cycle to cycle.
/// </summary>
internal sealed class ValueEvidence
{
    private const int FewestDifferences = 8;

    // Of the differences' variance, over the mean square of the departures.
    private const double MostScatter = 0.3;

    private readonly Dictionary<(string, string), Tally> tallies = [];

    /// <summary>Those of the candidates that are the same observations.</summary>
    public IEnumerable<(int Control, int Experiment)> Accept(
        List<(int Control, int Experiment)> candidates, ArraySegment<ObservationRow> rows, List<PairingCell> cells)
    {
        foreach (var types in candidates.GroupBy(pair => (cells[rows[pair.Control].Cell].Type, cells[rows[pair.Experiment].Cell].Type)))
        {
            if (!tallies.TryGetValue(types.Key, out var tally))
                tallies[types.Key] = tally = new Tally();
            var used = types.Where(pair => rows[pair.Control].IsUsed && rows[pair.Experiment].IsUsed);
            foreach (var channel in used.GroupBy(pair => cells[rows[pair.Control].Cell].Channel))
                tally.Add(channel.Select(pair => (rows[pair.Control], rows[pair.Experiment])));
            foreach (var pair in tally.AreSame ? types : Enumerable.Empty<(int, int)>())
                yield return pair;
        }
    }

    // All is in units of the control's σ.
    private sealed class Tally
    {
        private long count;
        private long degreesOfFreedom;
        private double scatter;
        private double controlSquares;
        private double experimentSquares;

        public bool AreSame => degreesOfFreedom >= FewestDifferences
            && scatter / degreesOfFreedom <= MostScatter * Math.Min(controlSquares, experimentSquares) / count;

        public void Add(IEnumerable<(ObservationRow Control, ObservationRow Experiment)> channel)
        {
            var pairs = channel.Where(pair => double.IsFinite(pair.Control.Omb + pair.Experiment.Omb));
            if (!pairs.Any())
                return;
            var shift = pairs.Average(pair => pair.Experiment.Value - pair.Control.Value);
            foreach (var (control, experiment) in pairs)
            {
                scatter += Math.Pow((experiment.Value - control.Value - shift) / control.Error, 2);
                controlSquares += Math.Pow(control.Omb / control.Error, 2);
                experimentSquares += Math.Pow(experiment.Omb / control.Error, 2);
                count++;
                degreesOfFreedom++;
            }
            degreesOfFreedom--;
        }
    }
}
