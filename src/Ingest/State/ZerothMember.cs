using EnsMon.Diagnostics.State;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.State;

/// <summary>Tells by its values whether member 0 is a member, or the mean of the others.</summary>
internal static class ZerothMember
{
    private const int EnoughPoints = 1000;

    // In units of the spread. A true member comes this near to the mean at one point in six.
    private const double NearMean = 0.2;

    /// <summary>The ensemble with or without it; null where nothing is left.</summary>
    public static EnsembleFiles? Settle(EnsembleFiles ensemble, CycleContext cycle)
    {
        if (!ensemble.Numbers.Contains(0) || cycle.Settings.State.MemberZero == MemberZero.Count)
            return ensemble;
        var others = ensemble.Tiles.Select(tile => tile.Where(entry => entry.Role.Member != 0).ToList()).Where(tile => tile.Count > 0);
        if (!others.Any())
            return null;
        var counts = ensemble.Tiles.FirstOrDefault(tile => tile is [{ Role.Member: 0 }, _, ..]) is { } files && IsMember(files, cycle);
        cycle.Add(counts ? StateNotes.ZeroCounted(ensemble) : StateNotes.ZeroLeftOut(ensemble));
        return counts ? ensemble : ensemble with { Tiles = [.. others] };
    }

    private static bool IsMember(IReadOnlyList<(InputFile File, StateRole Role)> files, CycleContext cycle)
    {
        using OpenTile zero = new(), others = new();
        zero.Open(files.Take(1), cycle);
        others.Open(files.Skip(1), cycle);
        if (zero.Model is null || others.Model is null || !others.Fits(zero.Model))
            return false;
        if (files.Count == 2)
            return true;
        var nearness = others.Model.Fields.SelectMany(field => Nearness(zero.Readers(field.Name)[0].Reader, others.Readers(field.Name)));
        var votes = nearness.Take(EnoughPoints).ToList();
        return 2 * votes.Count(isNear => isNear) < votes.Count;
    }

    private static IEnumerable<bool> Nearness(FieldReader zero, List<(int Number, FieldReader Reader)> others)
    {
        var slabs = new Slabs(others[0].Reader);
        return slabs.Tasks().SelectMany(slabs.Of).SelectMany(slab => Nearness(slab, zero, others.Select(member => member.Reader)));
    }

    // A value at the distance d from the mean of k − 1 others makes their sum of squares grow by d²(k − 1)/k.
    private static List<bool> Nearness(GridBlock slab, FieldReader zero, IEnumerable<FieldReader> others)
    {
        using var moments = PointMoments.OfAnySize(slab.Points);
        double[] VariancesWith(IEnumerable<FieldReader> members)
        {
            foreach (var member in members)
            {
                member.Read(slab, moments.Buffer);
                moments.Add();
            }
            return moments.Variances().ToArray();
        }
        var (before, after) = (VariancesWith(others), VariancesWith([zero]));
        var votes = new List<bool>();
        for (var point = 0; point < after.Length; point++)
        {
            var k = moments.Count(point);
            var squaredDistance = ((k - 1) * after[point] - (k - 2) * before[point]) * k / (k - 1);
            if (after[point] > 0 && double.IsFinite(squaredDistance))
                votes.Add(squaredDistance < NearMean * NearMean * before[point]);
        }
        return votes;
    }
}
