namespace EnsMon.Diagnostics.Explaining.Sums;

/// <summary>The cycles that are compared, in time order and counted from 0. The last is the one asked about.</summary>
internal sealed class Period
{
    private readonly Dictionary<Place, List<(int Cycle, int Index)>> entries = [];
    private readonly Dictionary<Place, (double Latitude, double Longitude)> positions = [];

    public Period(IReadOnlyList<CycleDigest> cycles)
    {
        Cycles = cycles;
        Hours = [.. cycles.Select(cycle => (int)Math.Round(cycle.Time.TimeOfDay.TotalHours) % 24)];
        Onsets = [.. cycles[^1].Alarms.Select(alarm => cycles.Count(cycle => cycle.Time < alarm.Since)).Distinct()];
        foreach (var (number, cycle) in cycles.Index())
        {
            for (var i = 0; i < cycle.Tallies.Length; i++)
            {
                if (!entries.TryGetValue(cycle.Tallies[i].Place, out var ofPlace))
                    entries[cycle.Tallies[i].Place] = ofPlace = [];
                ofPlace.Add((number, i));
            }
            foreach (var (station, latitude, longitude) in cycle.Positions)
                positions[station] = (latitude, longitude);
        }
    }

    public IReadOnlyList<CycleDigest> Cycles { get; }

    public int Count => Cycles.Count;

    /// <summary>Each cycle's nearest hour of the day.</summary>
    public int[] Hours { get; }

    /// <summary>The cycles in which the last one's findings began.</summary>
    public IReadOnlyList<int> Onsets { get; }

    /// <summary>All but the boxes, for which see <see cref="Patches"/>.</summary>
    public IEnumerable<Place> Places => entries.Keys;

    public (double Latitude, double Longitude)? PositionOf(Place station) => positions.TryGetValue(station, out var found) ? found : null;

    /// <summary>Whether a cycle would hold the place if it had any observation. A pruned one has only types and regions.</summary>
    public bool Covers(int cycle, Place place) => place.Scope switch
    {
        Scope.Type or Scope.Region or Scope.Variable => true,
        Scope.Channel => Cycles[cycle].HasChannels,
        _ => Cycles[cycle].HasDetail,
    };

    /// <summary>One tally for each cycle, empty where the cycle lacks the place.</summary>
    public Tally[] History(Place place)
    {
        var history = new Tally[Count];
        foreach (var (cycle, index) in entries.GetValueOrDefault(place) ?? [])
            history[cycle] = Cycles[cycle].Tallies[index].Tally;
        if (place.Scope == Scope.Station)
            FillUnlisted(place, history);
        return history;
    }

    // An abridged list holds a station only when it did badly. Without its ordinary cycles, any station would look bad.
    private void FillUnlisted(Place station, Tally[] history)
    {
        var reports = Tally.Pool(history).Count / entries[station].Count;
        for (var cycle = 0; cycle < Count; cycle++)
        {
            if (history[cycle].Count == 0 && Cycles[cycle].AbridgedTypes.Contains(station.Type))
                history[cycle] = new Tally { Count = reports, ScaledSquares = reports, Squares = reports * UsualSquare(cycle) };
        }

        double UsualSquare(int cycle)
        {
            var ofType = entries[new Place(station.Type, Scope.Type)];
            var found = ofType.BinarySearch((cycle, 0));
            return Math.Pow(Cycles[cycle].Tallies[ofType[found < 0 ? ~found : found].Index].Tally.Rms, 2);
        }
    }
}
