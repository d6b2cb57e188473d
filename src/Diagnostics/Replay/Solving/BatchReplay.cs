using System.Buffers;
using System.Collections.Concurrent;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Replay.Cycle;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Solving;

/// <summary>Solves an LETKF's local analysis at each site, for several models in one pass over the rows.</summary>
internal sealed class BatchReplay(ReplayInput input, Work work)
{
    private const int SitesInPiece = 4;

    private readonly CycleRows rows = input.Rows!;
    private readonly ConcurrentStack<Tools> idle = new();

    /// <summary>For each model, the result at each site. Models with a vertical cut-off share one axis.</summary>
    public Replayed[][] Run(IReadOnlyList<FilterModel> models, IReadOnlyList<ReplaySite> sites, bool withOverlap)
    {
        var results = models.Select(_ => new Replayed[sites.Count]).ToArray();
        var weights = models.Select(model => new Weights(model, input.Domain, rows.Types)).ToArray();
        var perSite = models.Sum(model => TrialSum.Size(model, input.Members));
        var group = (int)Math.Clamp(input.MemoryForSums / sizeof(double) / perSite, 1, sites.Count);
        using var room = MemoryPool<double>.Shared.Rent(group * perSite);
        for (var start = 0; start < sites.Count; start += group)
        {
            var some = sites.Skip(start).Take(group).ToArray();
            var sums = Sum(weights, some, room.Memory[..(group * perSite)]);
            ForEach(some.Length, (i, tools) =>
            {
                for (var m = 0; m < models.Count; m++)
                {
                    var packed = (sums[i][m] ?? sums[0][m])!.Packed.Span;
                    var inflation = models[m].Inflation ?? 1;
                    results[m][start + i] = Replayed.OfLocalAnalysis(packed, some[i].Row, inflation, withOverlap, tools.Square);
                }
            });
        }
        return results;
    }

    /// <summary>By site and model. Without localization all sites have the same sum, so only the first has one.</summary>
    private TrialSum?[][] Sum(Weights[] weights, ReplaySite[] sites, Memory<double> room)
    {
        room.Span.Clear();
        TrialSum Begin(Weights one, ReplaySite site)
        {
            var size = TrialSum.Size(one.Model, input.Members);
            var sum = new TrialSum(one, site, room[..size]);
            room = room[size..];
            return sum;
        }
        var sums = sites.Select((site, i) =>
            Array.ConvertAll(weights, one => i > 0 && IsGlobal(one.Model) ? null : Begin(one, site))).ToArray();
        var own = Array.ConvertAll(sums, ofSite => ofSite.OfType<TrialSum>().ToArray());
        var reaches = Array.ConvertAll(own, ofSite => ofSite.Max(sum => (double?)sum.Reach) ?? 0);
        var axis = weights.Select(one => one.Model.Vertical?.Axis).FirstOrDefault(axis => axis is not null);
        long weighed = 0;
        void Pass(bool offers)
        {
            work.AddPass(sites.Length);
            rows.Visit((chunk, first) =>
            {
                if (axis is not null)
                    chunk.LevelsOn(axis.Value);
                ForEach(sites.Length, (i, tools) =>
                {
                    var neighbours = chunk.Near(sites[i].Place, reaches[i], tools.Neighbours);
                    Interlocked.Add(ref weighed, (long)neighbours.Length * (2 + own[i].Length * (offers ? 3 : 1)));
                    foreach (var sum in own[i])
                    {
                        if (offers)
                            sum.Offer(chunk, first, neighbours);
                        else
                            sum.Add(chunk, first, neighbours, tools.Batch, tools.Row);
                    }
                });
            });
        }
        if (Array.Exists(weights, one => one.Model.Cap is not null))
            Pass(offers: true);
        Pass(offers: false);
        work.AddLocalAnalyses(sites.Length * weights.Length, own.Sum(ofSite => ofSite.Sum(sum => sum.Rows)), weighed);
        return sums;
    }

    private bool IsGlobal(FilterModel model) =>
        model is { Vertical: null, Cap: null, Types.Count: 0, Bands: null } && model.Cutoff >= Weights.Unlocalized(input.Domain);

    private void ForEach(int count, Action<int, Tools> use) => Workers.For((count + SitesInPiece - 1) / SitesInPiece, piece =>
    {
        var tools = idle.TryPop(out var used) ? used : new Tools(input.Members);
        for (var i = piece * SitesInPiece; i < Math.Min(count, (piece + 1) * SitesInPiece); i++)
            use(i, tools);
        idle.Push(tools);
    });

    /// <summary>One thread's scratch space.</summary>
    private sealed class Tools(int members)
    {
        public List<Neighbour> Neighbours { get; } = [];

        public GramBatch Batch { get; } = new(members + 1);

        public double[] Row { get; } = new double[members + 1];

        public double[] Square { get; } = new double[members * members];
    }
}
