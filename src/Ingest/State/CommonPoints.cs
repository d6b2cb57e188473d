using EnsMon.Diagnostics;
using EnsMon.Diagnostics.State;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.State;

/// <summary>
/// Where prior and analysis share a grid but not their missing points or their weights, as when land is fill in one and 0 in the other,
/// reads both again and sums them alike.
/// </summary>
internal static class CommonPoints
{
    public static void Restrict(StageScan prior, StageScan analysis, CycleContext cycle)
    {
        var unlike = prior.Fields.Keys.Intersect(analysis.Fields.Keys)
            .Select(name => new Field(prior.Fields[name], analysis.Fields[name]))
            .Where(field => field.Prior.Sums.Points > 0 && field.Analysis.Sums.Points > 0)
            .Where(field => !field.Prior.Sums.HasPointsOf(field.Analysis.Sums));
        foreach (var files in unlike.GroupBy(field => (Prior: field.Prior.Source, Analysis: field.Analysis.Source)))
        {
            var fields = files.ToList();
            for (var tile = 0; tile < files.Key.Prior.Tiles.Count && fields.Count > 0; tile++)
            {
                using var pair = new TilePair();
                pair.Open(files.Key.Prior, tile, files.Key.Analysis, cycle);
                var layouts = pair.Other is null ? null : prior.LayoutsOf(files.Key.Prior, pair.Prior);
                fields.RemoveAll(field => layouts is null || !AddTile(field, pair, layouts, prior, analysis));
                pair.CheckUnchanged();
            }
            foreach (var field in files)
                Settle(field, fields.Contains(field), cycle);
        }
    }

    private static void Settle(Field field, bool isOnOneGrid, CycleContext cycle)
    {
        var (before, after) = (field.Prior.Sums, field.Analysis.Sums);
        field.Analysis.LacksVaryingPoints = after.Points < before.Points;
        if (!isOnOneGrid || field.Common is not ({ Points: > 0 } prior, var analysis))
            return;
        field.Analysis.LacksVaryingPoints &= !before.HasVarianceOf(prior);
        (field.Prior.Sums, field.Analysis.Sums) = (prior, analysis);
        if (prior.Points < Math.Max(before.Points, after.Points))
            cycle.Add(StateNotes.CommonPoints);
    }

    private static bool AddTile(Field field, TilePair pair, FieldLayouts layouts, StageScan prior, StageScan analysis)
    {
        var (name, otherName) = (field.Prior.Variable, field.Analysis.Variable);
        if (pair.Align(name, otherName) is not { Mismatch: null } alignment)
            return false;
        var readers = pair.Prior.Readers(name).ConvertAll(member => member.Reader);
        var before = readers.ConvertAll(reader => (ReadValues)reader.Read);
        List<ReadValues> after = field.Analysis.Source.IsIncrement
            ? pair.Incremented(name, otherName, alignment).ConvertAll(member => (ReadValues)member.Reader.Read)
            : [.. pair.Readers(otherName, alignment).Values.Select(member => (ReadValues)member.Read)];
        var layout = layouts.Of(readers[0].Variable);
        var (slabs, otherMask) = (new Slabs(readers[0]), pair.OtherMask(otherName, alignment));
        var tasks = slabs.Tasks();
        var sums = tasks.ConvertAll(_ => (Prior: prior.NewSums(layout), Analysis: analysis.NewSums(layout)));
        Workers.For(tasks.Count, task =>
        {
            foreach (var slab in slabs.Of(tasks[task]))
            {
                var (one, other) = (SlabSums.Variances(slab, before), SlabSums.Variances(slab, after));
                KeepCommon(one, other, layout.MaskOver(slab), otherMask?.Invoke(slab));
                SlabSums.Add(sums[task].Prior, layout, slab, one, before);
                SlabSums.Add(sums[task].Analysis, layout, slab, other, after);
            }
        });
        field.Common ??= (prior.NewSums(layout), analysis.NewSums(layout));
        foreach (var part in sums)
        {
            field.Common.Value.Prior.Add(part.Prior);
            field.Common.Value.Analysis.Add(part.Analysis);
        }
        return true;
    }

    private static void KeepCommon(double[] one, double[] other, double[]? mask, double[]? otherMask)
    {
        for (var point = 0; point < one.Length; point++)
        {
            if (double.IsNaN(one[point] + other[point]) || mask?[point] is double.NaN || otherMask?[point] is 0 or double.NaN)
                one[point] = other[point] = double.NaN;
        }
    }

    private sealed class Field(StageField prior, StageField analysis)
    {
        public StageField Prior => prior;

        public StageField Analysis => analysis;

        public (SpreadSums Prior, SpreadSums Analysis)? Common { get; set; }
    }
}
