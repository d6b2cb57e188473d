using EnsMon.Diagnostics.Explaining.Steps;
using EnsMon.Diagnostics.Explaining.Sums;
using EnsMon.Diagnostics.Health.Tracks;
using MathNet.Numerics.Distributions;

namespace EnsMon.Diagnostics.Explaining.Changes;

/// <summary>
/// One figure at like places: the boxes of one shape, the stations or the members. An error that lasts for weeks hardly shows in the
/// scatter from cycle to cycle, but it moves all of them. So their steps in the same cycles show what chance gives (Efron 2004).
/// </summary>
internal sealed class Peers
{
    private const int Fewest = 4, Most = 64;

    // A peer that moved further than this, in the peers' usual moves, has a fault of its own.
    private const double Furthest = 3;

    private readonly List<(Place Place, Series Series)> all = [];
    private readonly Dictionary<int, List<(Place Place, double Errors)>> movesAt = [];

    public IEnumerable<Series> Series => all.Select(peer => peer.Series);

    public void Add(Place place, Series series) => all.Add((place, series));

    /// <summary>The scatter of the other places' steps, in their own standard errors. It is at least 1.</summary>
    public double Wander(Place place, int onset)
    {
        double[] moves = [.. MovesAt(onset).Where(peer => IsApart(peer.Place, place)).Select(peer => peer.Errors)];
        if (moves.Length < Fewest)
            return 1;
        var middle = Robust.Median([.. moves]);
        var limit = Furthest * Math.Max(1, Robust.Deviation([.. moves]));
        return Math.Max(1, Math.Sqrt(moves.Average(move => Robust.Square(Math.Min(limit, Math.Abs(move - middle))))));
    }

    // Student's t scatters by more than 1 by itself, which the test allows for already.
    private static double NormalScore(Step step) =>
        Math.CopySign(Normal.InvCDF(0, 1, Math.Max(step.Test(default).Chance / 2, double.Epsilon)), step.Size);

    private static bool IsApart(Place peer, Place place) => place.Patch is { } patch ? !peer.Patch!.Touches(patch) : peer != place;

    private List<(Place Place, double Errors)> MovesAt(int onset)
    {
        if (movesAt.TryGetValue(onset, out var known))
            return known;
        var stride = (all.Count + Most - 1) / Most;
        var moves = from peer in all.Where((_, index) => index % stride == 0)
                    let step = Step.At(peer.Series, onset)
                    where step is not null
                    select (peer.Place, Errors: NormalScore(step));
        return movesAt[onset] = [.. moves.Where(move => double.IsFinite(move.Errors))];
    }
}
