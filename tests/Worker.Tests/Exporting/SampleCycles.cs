using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;
using EnsMon.Worker.Cli.Export;

namespace EnsMon.Worker.Tests.Exporting;

/// <summary>Three cycles under names that readers take for something else. The second lacks a type, and no type is monitored.</summary>
internal static class SampleCycles
{
    public const string Missing = "NA", Command = "=cmd|'/c calc'!A1,\"x\"", Sounder = "0123 σ";

    private static readonly Groups Groups = Groups.Default with { Regions = [.. Region.Defaults, new() { Name = "null", South = 0 }] };

    public static IReadOnlyList<CycleReport> Reports { get; } = [.. Enumerable.Range(0, 3).Select(Report)];

    public static DateTime TimeOf(int cycle) => new DateTime(2024, 3, 18, 0, 0, 0, DateTimeKind.Utc).AddHours(6 * cycle);

    public static List<ObservationBlock> Blocks(int cycle)
    {
        var random = new Random(cycle);
        var sondes = SyntheticBlocks.Random(random, Missing, 40 + 30 * cycle, 4);
        sondes.Stations = [.. Enumerable.Range(0, sondes.Count).Select(i => $"0100{i % 3}")];
        List<ObservationBlock> blocks = [sondes, SyntheticBlocks.Random(random, Sounder, 30, 4, channels: 3)];
        return cycle == 1 ? blocks : [.. blocks, SyntheticBlocks.Random(random, Command, 20, 4)];
    }

    /// <summary>O−B of a type in some cycles, from the observations themselves.</summary>
    public static List<double> Departures(string type, params int[] cycles) =>
    [
        .. from block in cycles.SelectMany(Blocks)
           where block.Type == type
           from i in Enumerable.Range(0, block.Count)
           select block.Value[i] - Enumerable.Range(0, 4).Average(member => block.Prior!.Members!.Doubles(member)[i]),
    ];

    public static ExportTable Table(string name) => ExportTables.All.Single(table => table.Name == name);

    public static string Export(ExportOptions options, IEnumerable<CycleReport>? reports = null)
    {
        using var export = options.Begin();
        foreach (var report in reports ?? Reports)
            export.Add(new ExportedCycle(report, []));
        return export.Write();
    }

    private static CycleReport Report(int cycle) => SyntheticBlocks.Report(TimeOf(cycle), Blocks(cycle), Groups) with
    {
        State = [new StateSpread("T", null, "global", 4, cycle + 1, null) { Units = "K" }, new StateSpread("T", 1, "global", 4, 1, 0.5)],
    };
}
