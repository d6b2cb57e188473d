using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;

namespace EnsMon.Worker.Cli.Export;

/// <summary>Adds cycles up as they come. A figure that one of a group's cycles lacks is absent from the whole.</summary>
internal sealed class CyclePool(ExportedPart part)
{
    private readonly Dictionary<(string Type, string Region), TypeReport> types = [];
    private readonly Dictionary<(string Variable, string Region, int? Level), (StateSpread Spread, int Cycles)> states = [];
    private readonly DetailPool detail = new();
    private bool isPartial;

    public void Add(CycleReport report)
    {
        isPartial |= report.Partial;
        foreach (var type in report.Types)
            types[(type.Type, type.Region)] = types.TryGetValue((type.Type, type.Region), out var sum) ? Add(sum, type) : type;
        foreach (var state in report.State)
        {
            var key = (state.Variable, state.Region, state.Level);
            states[key] = states.TryGetValue(key, out var sum) ? (Add(sum.Spread, sum.Cycles, state), sum.Cycles + 1) : (state, 1);
        }
        if (part == ExportedPart.Detail && report.Detail is not null)
            detail.Add(report.Detail);
    }

    public CycleReport Whole(DateTime time) => new()
    {
        Time = time,
        Partial = isPartial,
        Types = [.. types.Values.OrderBy(type => type.Type, StringComparer.Ordinal)],
        State = [.. states.Values.Select(state => state.Spread)],
        Detail = detail.Merged(),
    };

    private TypeReport Add(TypeReport sum, TypeReport next) => new(next.Type, next.Category, next.Region, sum.Sums + next.Sums)
    {
        Channels = part != ExportedPart.Channels ? [] :
        [
            .. sum.Channels.Concat(next.Channels).GroupBy(channel => channel.Channel).OrderBy(same => same.Key)
                .Select(same => same.Aggregate((a, b) => a with { Sums = a.Sums + b.Sums })),
        ],
        LocalDfs = AddLocal(sum, next, type => type.LocalDfs, (a, b) => a + b),
        LocalDfsStandardError = AddLocal(sum, next, type => type.LocalDfsStandardError, double.Hypot),
    };

    // A cycle that used none of a type has no local estimate, and needs none.
    private static double? AddLocal(TypeReport sum, TypeReport next, Func<TypeReport, double?> figure, Func<double, double, double> add) =>
        sum.Sums.Used == 0 ? figure(next)
        : next.Sums.Used == 0 ? figure(sum)
        : (figure(sum), figure(next)) is ({ } a, { } b) ? add(a, b)
        : null;

    // Over several cycles, a spread is the root of the mean variance.
    private static StateSpread Add(StateSpread sum, int cycles, StateSpread next)
    {
        double? Pooled(double? earlier, double? own) =>
            (cycles * earlier * earlier + own * own) / (cycles + 1) is { } variance ? Math.Sqrt(variance) : null;
        return next with
        {
            PriorSpread = Pooled(sum.PriorSpread, next.PriorSpread),
            AnalysisSpread = Pooled(sum.AnalysisSpread, next.AnalysisSpread),
        };
    }
}
