using System.Text.Json;
using EnsMon.Analysis.Inspection;
using EnsMon.Ingest.Cycles;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Inspect;

internal static class InventoryTables
{
    private const int MostRows = 20;

    private static readonly Style Bold = new(decoration: Decoration.Bold);

    public static void Print(Inventory inventory, bool all)
    {
        var root = CommonFolder(inventory.Files);
        var cycles = inventory.Cycles;
        var span = cycles.Count > 1 ? $", from {Time(cycles[0].Time)} to {Time(cycles[^1].Time)}" : "";
        var place = root.Length > 0 ? $" in {root}" : "";
        Line($"{Plural(inventory.Files.Count, "file")}{place}: {Plural(cycles.Count, "cycle")}{span}", Bold);
        if (inventory.Workflow is { } workflow)
            Line($"This is laid out as {workflow.Title} does it. {workflow.Layout}");
        PrintFiles([.. inventory.Files.Where(file => file.Problem is null)], root, all);
        PrintProblems("Refused", inventory.Files.Where(file => file.Kind == InputKind.Refused), root, all);
        PrintProblems("Passed over", inventory.Files.Where(file => file is { Kind: not InputKind.Refused, Problem: not null }), root, all);
        foreach (var cycle in cycles.Where(cycle => cycle.Contents is not null))
            PrintCycle(cycle, cycle.Contents!);
        if (cycles.Count > 1 && !all)
            Line("Only the newest cycle was read; --all reads them all.");
    }

    private static void PrintFiles(List<InspectedFile> files, string root, bool all)
    {
        if (files.Count == 0)
            return;
        Table(["File", "Format", "Holds", "Cycle", "Time from"], files.TakeLast(all ? files.Count : MostRows).Select(file => (string[])
        [
            file.Path[root.Length..],
            file.Format ?? "",
            file.TwinOf is { } twin ? $"the same as {twin[root.Length..]}" : file.Kind == InputKind.State ? "model state" : "observations",
            file.Time is { } time ? Time(time) + (file.Cycles > 1 ? $" and {Count(file.Cycles - 1)} more" : "") : "",
            file.TimeSource is { } source ? Origin(source) : "",
        ]), labels: 5);
        if (!all && files.Count > MostRows)
            Line($"These are the last {MostRows} of {Count(files.Count)}; --all lists them all.");
    }

    // Files with the same problem share a line, as a folder may hold thousands of logs.
    private static void PrintProblems(string heading, IEnumerable<InspectedFile> files, string root, bool all)
    {
        var groups = files.OrderByDescending(file => file.Kind).GroupBy(file => all ? file.Path : file.Problem).ToList();
        if (groups.Count > 0)
            Line(heading, Bold);
        foreach (var group in groups.Take(all ? groups.Count : MostRows))
        {
            var others = group.Count() > 1 ? $" (and {Count(group.Count() - 1)} more)" : "";
            Line($"  {group.First().Path[root.Length..]}{others}: {group.First().Problem}");
        }
        if (!all && groups.Count > MostRows)
            Line($"  and {Count(groups.Skip(MostRows).Sum(group => group.Count()))} more; --all lists them.");
        if (groups.Count > 0)
            Line();
    }

    private static void PrintCycle(InspectedCycle cycle, CycleContents contents)
    {
        var members = contents.Members is { } count ? Plural(count, "member") : "no members";
        Line($"Cycle {Time(cycle.Time)}{(contents.Partial ? " (partial)" : "")}, from {Origin(cycle.TimeSource)}: "
            + $"{members}, {Count(contents.Used)} of {Plural(contents.Total, "observation")} used", Bold);
        PrintTypes(contents.Types);
        if (contents.StateVariables.Count > 0)
            Line($"  State variables: {string.Join(", ", contents.StateVariables)}");
        foreach (var advice in contents.Diagnostics.GroupBy(diagnostic => diagnostic.Advice).OrderBy(advice => advice.Key is not null))
        {
            foreach (var diagnostic in advice)
                Line($"  {(diagnostic.Possible ? "yes" : "no ")}  {diagnostic.Title}");
            if (advice.Key is not null)
                Line($"       → {advice.Key}");
        }
        foreach (var note in contents.Notes)
            PrintNote(note);
        Line();
    }

    private static void PrintTypes(IReadOnlyList<InspectedType> types)
    {
        if (types.Count == 0)
            return;
        var reasons = types.SelectMany(type => type.Dropped.Keys).Distinct().ToList();
        static string Heading(string reason) => "Not used:\n" + JsonNamingPolicy.SnakeCaseLower.ConvertName(reason).Replace('_', ' ');
        Table(
            ["Type", "Total", "Used", .. reasons.Select(Heading)],
            types.Select(type => (string[])
            [
                type.Type + (type.Channels > 0 ? $" ({Plural(type.Channels, "channel")})" : ""),
                Count(type.Total),
                Count(type.Used),
                .. reasons.Select(reason => Count(type.Dropped.GetValueOrDefault(reason))),
            ]));
    }

    private static string Origin(TimeSource source) => source switch
    {
        TimeSource.Path => "the path",
        TimeSource.Attributes => "the file's attributes",
        TimeSource.Observations => "the observations' times",
        TimeSource.Modified => "when the files were written",
        _ => "other files in the folder",
    };

    private static string Plural(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    private static string CommonFolder(IReadOnlyList<InspectedFile> files)
    {
        var shared = files.Count == 0
            ? ""
            : files.Select(file => file.Path).Aggregate((one, other) => one[..one.AsSpan().CommonPrefixLength(other)]);
        return shared[..(shared.LastIndexOf('/') + 1)];
    }
}
