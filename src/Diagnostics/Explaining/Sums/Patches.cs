using EnsMon.Diagnostics.Detail;

namespace EnsMon.Diagnostics.Explaining.Sums;

/// <summary>A faulty area does not keep to the edges of our boxes, so rectangles of several sizes are tried at every position.</summary>
internal static class Patches
{
    private static readonly (int Height, int Width)[] Shapes =
    [
        (1, 1), (1, 2), (1, 3), (1, 5), (1, 8), (2, 1), (2, 2), (2, 3), (2, 4),
        (3, 1), (3, 2), (3, 3), (3, 4), (4, 3), (4, 4), (4, 6), (6, 6),
    ];

    /// <summary>For each shape, each rectangle with observations along all four edges, and its tally in each cycle.</summary>
    public static IEnumerable<IEnumerable<(Place Place, Tally[] History)>> ByShape(Period period, string type)
    {
        var maps = period.Cycles.Select(cycle => cycle.Maps.GetValueOrDefault(type)).ToList();
        if (BoxMap.Merge([.. maps.OfType<BoxMap<Tally>>()]) is not { Grid: var grid } whole)
            return [];
        var boxes = whole.Boxes.ToDictionary(box => (box.Row, box.Column), _ => new Tally[period.Count]);
        foreach (var (cycle, map) in maps.Index().Where(entry => entry.Item?.Grid.Domain == grid.Domain))
        {
            foreach (var box in map!.BoxesOn(grid))
                boxes[(box.Row, box.Column)][cycle] += box.Sums;
        }
        return Shapes.Where(shape => 2 * shape.Width <= grid.Columns).Select(shape => Histories(Around(whole, shape)));

        IEnumerable<(Place, Tally[])> Histories(IEnumerable<Patch> patches)
        {
            foreach (var patch in patches)
            {
                var held = Offsets(patch.Height, patch.Width).Where(offset => boxes.ContainsKey(At(patch, offset))).ToList();
                if (!ReachesEveryEdge(patch, held))
                    continue;
                var history = new Tally[period.Count];
                foreach (var part in held.Select(offset => boxes[At(patch, offset)]))
                {
                    for (var cycle = 0; cycle < history.Length; cycle++)
                        history[cycle] += part[cycle];
                }
                yield return (new Place(type, Scope.Box) { Patch = patch }, history);
            }
        }
    }

    // Those that have one of the map's boxes on their southern edge.
    private static IEnumerable<Patch> Around(BoxMap<Tally> map, (int Height, int Width) shape) =>
        (from box in map.Boxes
         from left in Enumerable.Range(0, shape.Width)
         select new Patch(map.Grid, box.Row, (box.Column - left + map.Grid.Columns) % map.Grid.Columns, shape.Height, shape.Width))
        .Distinct();

    private static IEnumerable<(int Up, int Right)> Offsets(int height, int width) =>
        Enumerable.Range(0, height * width).Select(index => Math.DivRem(index, width));

    private static (int Row, int Column) At(Patch patch, (int Up, int Right) offset) =>
        (patch.Row + offset.Up, (patch.Column + offset.Right) % patch.Grid.Columns);

    private static bool ReachesEveryEdge(Patch patch, List<(int Up, int Right)> held) =>
        held.Exists(box => box.Up == patch.Height - 1)
        && held.Exists(box => box.Right == 0)
        && held.Exists(box => box.Right == patch.Width - 1);
}
