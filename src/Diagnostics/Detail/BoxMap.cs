using System.Numerics;

namespace EnsMon.Diagnostics.Detail;

internal sealed record Box<T>(int Row, int Column, T Sums);

/// <param name="Boxes">Those that hold anything, by row and then column.</param>
internal sealed record BoxMap<T>(BoxGrid Grid, IReadOnlyList<Box<T>> Boxes) where T : struct, IAdditionOperators<T, T, T>
{
    /// <summary>The same sums on a grid in which this one nests.</summary>
    public BoxMap<T> On(BoxGrid coarser) => coarser == Grid ? this : BoxMap.Collect(coarser, BoxesOn(coarser));

    internal IEnumerable<Box<T>> BoxesOn(BoxGrid coarser)
    {
        if (Grid.SharedWith(coarser) != coarser)
            throw new ArgumentException($"Boxes of {Grid.Degrees}° do not nest in boxes of {coarser.Degrees}°.", nameof(coarser));
        var factor = Grid.Rows / coarser.Rows;
        return Boxes.Select(box => box with { Row = box.Row / factor, Column = box.Column / factor });
    }
}

internal static class BoxMap
{
    /// <summary>Several maps as one, on the finest grid in which all nest; null for none. The last map decides the domain.</summary>
    public static BoxMap<T>? Merge<T>(IReadOnlyList<BoxMap<T>> maps) where T : struct, IAdditionOperators<T, T, T>
    {
        if (maps.Count == 0)
            return null;
        var alike = maps.Where(map => map.Grid.Domain == maps[^1].Grid.Domain).ToList();
        var grid = alike.Aggregate(maps[^1].Grid, (shared, map) => shared.SharedWith(map.Grid));
        return Collect(grid, alike.SelectMany(map => map.BoxesOn(grid)));
    }

    /// <summary>Adds up the parts of each box.</summary>
    public static BoxMap<T> Collect<T>(BoxGrid grid, IEnumerable<Box<T>> parts) where T : struct, IAdditionOperators<T, T, T>
    {
        var boxes = new Dictionary<int, Box<T>>();
        foreach (var part in parts)
        {
            var place = part.Row * grid.Columns + part.Column;
            boxes[place] = boxes.TryGetValue(place, out var box) ? box with { Sums = box.Sums + part.Sums } : part;
        }
        List<Box<T>> ordered = [.. boxes.Values];
        ordered.Sort((a, b) => a.Row != b.Row ? a.Row - b.Row : a.Column - b.Column);
        return new BoxMap<T>(grid, ordered);
    }
}
