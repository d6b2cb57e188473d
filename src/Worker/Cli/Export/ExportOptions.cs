using System.CommandLine;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Export;

/// <summary>The flags of <c>export</c>, read and checked.</summary>
internal sealed record ExportOptions(string Output)
{
    private static readonly Option<string> OutFlag = new("--out")
    {
        HelpName = "FILE",
        Description = "A table as .csv or .nc, or a figure as .svg or .pdf.",
        Required = true,
    };

    private static readonly Option<string> TableFlag = new("--table")
    {
        HelpName = "NAME",
        Description = $"One of: {TableNames}. Default: types.",
    };

    private static readonly Option<bool> PoolFlag = new("--pool") { Description = "A row for each group over all the cycles together." };

    private static readonly Option<string> FigureFlag = new("--figure")
    {
        HelpName = "a1|a2|profiles",
        Description = "Each category's share of DFS, DFS per observation by region, or departures by level. Default: a1.",
    };

    private static readonly Option<string[]> TypeFlag =
        new("--type") { HelpName = "NAME", Description = "Only this type; may be repeated." };

    private static readonly Option<string[]> RegionFlag =
        new("--region") { HelpName = "NAME", Description = "Only this region; may be repeated." };

    private static readonly Option<string> EstimatorFlag = new("--estimator")
    {
        HelpName = "posterior|prior|local|departures",
        Description = "The DFS of a1 and a2. Default: the last cycle's headline.",
    };

    private static readonly Option<string> UnitFlag =
        new("--unit") { HelpName = "TEXT", Description = "For the axis of profiles, such as K." };

    public static IReadOnlyList<Option> Flags { get; } =
        [OutFlag, TableFlag, PoolFlag, FigureFlag, TypeFlag, RegionFlag, EstimatorFlag, UnitFlag, .. CycleRange.Flags];

    /// <summary>Null for the usual one, and for a figure.</summary>
    public ExportTable? Table { get; init; }

    /// <summary>Null for a table.</summary>
    public FigureKind? Figure { get; init; }

    public bool Pools { get; init; }

    public string[] Types { get; init; } = [];

    public string[] Regions { get; init; } = [];

    public DfsEstimator? Estimator { get; init; }

    public string? Unit { get; init; }

    private static string TableNames => string.Join(", ", ExportTables.All.Select(table => table.Name));

    public static ExportOptions Read(ParseResult parsed)
    {
        var output = parsed.GetValue(OutFlag)!;
        if (parsed.GetValue(TableFlag) == "comparisons" || parsed.GetValue(FigureFlag) == "scorecard")
            throw new UsageException($"That takes two runs: ensmon compare CONTROL EXPERIMENT --out {output}");
        FigureKind? figure = TableFile.IsNamed(output) ? null
            : FigureExport.IsNamed(output) ? parsed.Read<FigureKind>(FigureFlag) ?? FigureKind.A1
            : throw new UsageException($"--out {output}: a table ends in .csv or .nc, and a figure in .svg or .pdf.");
        var (what, foreign) = figure switch
        {
            null => ("a table. A figure ends in .svg or .pdf", (Option[])[FigureFlag, EstimatorFlag, UnitFlag]),
            FigureKind.Profiles => ("the figure profiles", [TableFlag, EstimatorFlag]),
            _ => ("the figures a1 and a2. --figure chooses a figure", [TableFlag, TypeFlag, UnitFlag]),
        };
        if (Array.Find(foreign, flag => parsed.GetResult(flag) is not null) is { } misplaced)
            throw new UsageException($"{misplaced.Name} does not apply to {what}.");
        return new ExportOptions(output)
        {
            Table = parsed.GetValue(TableFlag) is { } name ? TableNamed(name) : null,
            Figure = figure,
            Pools = parsed.GetValue(PoolFlag),
            Types = [.. (parsed.GetValue(TypeFlag) ?? []).Distinct()],
            Regions = [.. (parsed.GetValue(RegionFlag) ?? []).Distinct()],
            Estimator = parsed.Read<DfsEstimator>(EstimatorFlag),
            Unit = parsed.GetValue(UnitFlag),
        };
    }

    public IExport Begin() =>
        Figure is not null ? new FigureExport(this)
        : Table is not null ? new TableExport(Table, this)
        : new UsualTableExport(this);

    private static ExportTable TableNamed(string name) => ExportTables.All.FirstOrDefault(table => table.Name == name)
        ?? throw new UsageException($"No table is named '{name}'. There are: {TableNames}.");
}

internal enum FigureKind
{
    A1,
    A2,
    Profiles,
}
