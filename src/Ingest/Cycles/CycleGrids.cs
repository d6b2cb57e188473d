using EnsMon.Ingest.State;

namespace EnsMon.Ingest.Cycles;

/// <summary>The grid files of a tree. They belong to no cycle, and serve every cycle that has states.</summary>
internal sealed class CycleGrids(IEnumerable<InputFile> files)
{
    private readonly List<List<string>> copies =
    [
        .. files.Where(IsGrid).GroupBy(GridFile.KeyOf)
            .Select(grid => grid.Select(file => file.Path).Order(StringComparer.Ordinal).ToList()),
    ];

    public static bool IsGrid(InputFile file) => GridFile.KeyOf(file) is not null;

    /// <summary>Gives a cycle the copy of each grid that lies nearest to its states, the nearest first.</summary>
    public CyclePlan Attach(CyclePlan cycle)
    {
        if (copies.Count == 0 || cycle.Files.FirstOrDefault(file => file.Kind == InputKind.State) is not { Path: var state })
            return cycle;
        int Nearness(string path) => path.AsSpan().CommonPrefixLength(state);
        // In a sorted list, the path with the longest common start is a neighbour.
        string Nearest(List<string> paths) => paths.Skip(~paths.BinarySearch(state, StringComparer.Ordinal) - 1).Take(2).MaxBy(Nearness)!;
        return cycle with { Grids = [.. copies.Select(Nearest).OrderByDescending(Nearness).ThenBy(path => path, StringComparer.Ordinal)] };
    }
}
