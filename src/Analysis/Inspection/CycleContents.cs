using System.Text.Json;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Analysis.Inspection;

/// <param name="Dropped">The observations that were not used, by reason.</param>
internal sealed record InspectedType(string Type, long Total, long Used, int Channels, IReadOnlyDictionary<string, long> Dropped);

/// <summary>What reading a cycle shows.</summary>
internal sealed record CycleContents(int? Members, long Total, long Used, bool Partial)
{
    public required IReadOnlyList<InspectedType> Types { get; init; }

    public required IReadOnlyList<string> StateVariables { get; init; }

    public required IReadOnlyList<Capability> Diagnostics { get; init; }

    public required IReadOnlyList<Note> Notes { get; init; }

    public static CycleContents Of(CycleReport report) => new(report.Members, report.Totals.Total, report.Totals.Used, report.Partial)
    {
        Types = [.. report.Types.Where(type => type.Region == Region.GlobalName).Select(Summarize)],
        StateVariables = [.. report.State.Select(spread => spread.Variable).Distinct()],
        Diagnostics = Capability.Of(report),
        Notes = report.Notes,
    };

    private static InspectedType Summarize(TypeReport type) => new(
        type.Type,
        type.Sums.Total,
        type.Sums.Used,
        type.Channels.Count,
        type.Dropped.OrderByDescending(reason => reason.Value)
            .ToDictionary(reason => JsonNamingPolicy.CamelCase.ConvertName(reason.Key.ToString()), reason => reason.Value));
}
