using System.Text.Json;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Worker.Exports;

namespace EnsMon.Worker.Cli.Export;

/// <summary>What a column means, as CF attributes. The catalogue tells of its statistics, and this list of the other columns.</summary>
internal static class ColumnMeanings
{
    private static readonly Dictionary<string, string> Others = new()
    {
        ["time"] = "Time of the cycle, UTC",
        ["firstCycle"] = "First of the pooled cycles, UTC",
        ["lastCycle"] = "Last of the pooled cycles, UTC",
        ["pooledCycles"] = "Number of pooled cycles",
        ["type"] = "Observation type",
        ["category"] = "The type's configured category, else the type itself",
        ["coordinate"] = "Vertical coordinate of the level",
        ["level"] = "Level: in Pa for pressure, in m for height and depth, and counted from 1 in a model state",
        ["lat"] = "Latitude",
        ["lon"] = "Longitude; for the boxes of a toy model, the position on its ring from 0 to 1",
        ["size"] = "Side of the box, in the unit of lon",
        ["total"] = "Observations, whatever became of them",
        ["used"] = "Observations that were assimilated",
        ["monitored"] = "Observations that were only monitored",
        ["rejected"] = "Observations that were rejected, the outliers included",
        ["outliers"] = "Observations that failed the background check",
        ["count"] = "Observations that the figures are of",
        ["posteriorDfs"] = "Degrees of freedom for signal, from the posterior spread",
        ["priorDfs"] = "Degrees of freedom for signal, from one global analysis of the prior members",
        ["departuresDfs"] = "Degrees of freedom for signal, from O−B and O−A",
        ["localDfs"] = "Degrees of freedom for signal, from local analyses at a sample of the observations",
        ["scaledOmbBias"] = "mean((O−B)/σ)",
        ["scaledOmbRms"] = "√mean(((O−B)/σ)²)",
        ["analysisSpread"] = "Spread of the analysis members",
        ["changePercent"] = "100 (experiment/control − 1)",
        ["low"] = "Lower end of the 95 % interval of changePercent",
        ["high"] = "Upper end of the 95 % interval of changePercent",
        ["changeLow"] = "Lower end of the 95 % interval of change",
        ["changeHigh"] = "Upper end of the 95 % interval of change",
        ["firm"] = "The outcome stands when the number of cells is allowed for",
        ["partial"] = "Files of the cycle were missing or refused",
    };

    public static TableColumn Column(string name, CellKind kind, ColumnRole role) =>
        new(name, kind, role) { Attributes = [.. Meaning(name), .. Standard(name)] };

    private static (string, object)[] Meaning(string name) => StatisticCatalog.All.FirstOrDefault(known => known.Name == name) switch
    {
        { Unit: StatisticUnit.None } found => [("long_name", found.Meaning), ("comment", found.Definition), ("units", "1")],
        { } found => [("long_name", found.Meaning), ("comment", $"{found.Definition}. In the unit of the row's type or variable")],
        _ => [("long_name", Others.GetValueOrDefault(name) ?? InWords(name))],
    };

    private static (string, object)[] Standard(string name) => name switch
    {
        "time" => [("standard_name", "time")],
        "lat" => [("standard_name", "latitude"), ("units", "degrees_north")],
        "lon" => [("standard_name", "longitude"), ("units", "degrees_east")],
        _ => [],
    };

    private static string InWords(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name).Replace('_', ' ');
}
