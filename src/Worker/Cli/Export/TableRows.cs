using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Queries.Detail;
using EnsMon.Worker.Cli.Analyze;

namespace EnsMon.Worker.Cli.Export;

/// <summary>A cycle's rows in each table. Their figures are the types that the API and <c>analyze --json</c> answer with.</summary>
internal static class TableRows
{
    public static IEnumerable<TypeRow> Types(ExportedCycle cycle) =>
        from type in cycle.Report.Types
        let each = new ObservationStatistics(type.Sums).DfsPerObservation(type.LocalDfs)
        select new TypeRow(
            type.Type, type.Region, type.Category, new GroupFigures(type.Sums), type.LocalDfs, type.LocalDfsStandardError,
            each.Posterior, each.Prior, each.Departures, each.Local, cycle.Report.Partial);

    public static IEnumerable<ChannelRow> Channels(ExportedCycle cycle) =>
        from type in cycle.Report.Types
        from channel in type.Channels
        select new ChannelRow(type.Type, type.Region, new ChannelFit(channel.Channel, channel.Sums));

    public static IEnumerable<OfType<LevelFigures>> Levels(ExportedCycle cycle) =>
        OfEachType(cycle, type => type.Levels.Select(level => new LevelFigures(level)));

    public static IEnumerable<OfType<ObservationBox>> Boxes(ExportedCycle cycle) =>
        OfEachType(cycle, type => type.Map?.Boxes.Select(box => new ObservationBox(type.Map.Grid, box)));

    public static IEnumerable<OfType<StationJson>> Stations(ExportedCycle cycle) =>
        OfEachType(cycle, type => new TypeDetailJson(type, everyStation: true).Stations);

    public static IEnumerable<OfType<MemberJson>> Members(ExportedCycle cycle) =>
        OfEachType(cycle, type => type.Members.Select(member => new MemberJson(member, hasUnit: true)));

    public static IEnumerable<LocalRow> LocalPoints(ExportedCycle cycle)
    {
        if (cycle.Report.Local is not { } local)
            return [];
        // A stored point of a ring has its position as a longitude.
        LocalPoint Placed(LocalPoint point) =>
            local.Domain == Domain.Periodic ? point with { Position = point.Position ?? point.Lon / 360 } : point;
        return local.Points.Concat(local.Map).Select((point, index) =>
            new LocalRow(index + 1, index < local.Points.Count, new LocalPointJson(Placed(point)), local.IsInferred));
    }

    public static IEnumerable<StateRow> States(ExportedCycle cycle) =>
        from state in ByVariable(cycle)
        where state.Level is null
        select StateRow.Of(state);

    public static IEnumerable<StateLevelRow> StateLevels(ExportedCycle cycle) =>
        from state in ByVariable(cycle)
        where state.Level is not null
        select new StateLevelRow(state.Level!.Value, StateRow.Of(state));

    public static IEnumerable<StateBoxRow> StateBoxes(ExportedCycle cycle) =>
        from state in cycle.Report.Detail?.State ?? []
        let map = new StateMapJson(state)
        from box in map.Boxes
        select new StateBoxRow(map.Variable, map.BoxSize, box);

    public static IEnumerable<WholeCycleRow> Cycles(ExportedCycle cycle)
    {
        var report = cycle.Report;
        var statistics = new ObservationStatistics(report.Totals);
        yield return new WholeCycleRow(
            report.Members, report.Partial, report.Totals.Used, report.Headline, ReportSums.Global(report).Dfs.By(report.Headline),
            statistics.SpreadRatio, statistics.InnovationRatio, report.Transform?.Saturation, report.Transform?.MeanLambda,
            report.Transform?.DppRatio);
    }

    private static IEnumerable<StateSpread> ByVariable(ExportedCycle cycle) =>
        cycle.Report.State.OrderBy(state => state.Variable, StringComparer.Ordinal);

    private static IEnumerable<OfType<T>> OfEachType<T>(ExportedCycle cycle, Func<TypeDetail, IEnumerable<T>?> figures) =>
        from type in cycle.Report.Detail?.Types ?? []
        from own in figures(type) ?? []
        select new OfType<T>(type.Type, own);

    internal sealed record OfType<T>(string Type, T Figures);

    internal sealed record TypeRow(
        string Type, string Region, string Category, GroupFigures Figures, double? LocalDfs, double? LocalDfsStandardError,
        double? PosteriorDfsPerObservation, double? PriorDfsPerObservation, double? DeparturesDfsPerObservation,
        double? LocalDfsPerObservation, bool Partial);

    internal sealed record ChannelRow(string Type, string Region, ChannelFit Figures);

    internal sealed record LocalRow(int Point, bool Probe, LocalPointJson Figures, bool InferredCutoff);

    internal sealed record StateRow(string Variable, string Region, string? Units, int Members, double? PriorSpread, double? AnalysisSpread)
    {
        public static StateRow Of(StateSpread state) =>
            new(state.Variable, state.Region, state.Units, state.Members, state.PriorSpread, state.AnalysisSpread);
    }

    internal sealed record StateLevelRow(int Level, StateRow Figures);

    internal sealed record StateBoxRow(string Variable, double Size, StateBoxJson Figures);

    internal sealed record WholeCycleRow(
        int? Members, bool Partial, long Used, DfsEstimator? Estimator, double? Dfs, double? SpreadRatio, double? InnovationRatio,
        double? Saturation, double? MeanLambda, double? DppRatio);
}
