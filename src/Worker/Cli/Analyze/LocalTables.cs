using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Reports;
using EnsMon.Worker.Web.Api;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Analyze;

internal static class LocalTables
{
    public static void Print(CycleReport report)
    {
        if (report.Local is not { Cutoff: { } cutoff } local || local.Points.Count + local.Regions.Count == 0)
            return;
        var method = local.Method.Describe(local.Taper);
        var source = local.IsInferred ? " (inferred)" : "";
        Line($"Local analyses: {method}, cut-off {local.Domain.Describe(cutoff)}{source}", new Style(decoration: Decoration.Bold));
        if (local.Points.Count > 0)
            PrintPoints(local.Points);
        if (local.Regions.Count > 0)
            PrintRegions(local);
    }

    private static void PrintPoints(IEnumerable<LocalPoint> points) => Table(
        [
            "Point", "Used", "DFS", "Saturation", "Mean λ", "Std λ", "DPP\nratio", "‖T − I‖",
            "Off-diagonal\nmeasured", "Off-diagonal\npredicted",
        ],
        points.Select(point => (string[])
        [
            Label(point), Count(point.Used), Number(point.Transform.Dfs, 4), Percent(point.Transform.Saturation),
            Number(point.Transform.MeanLambda), Number(point.Transform.StdLambda), Number(point.Transform.DppRatio),
            Number(point.Transform.DistanceFromIdentity), Number(point.Detail?.MeasuredOffDiagonal),
            Number(point.Detail?.PredictedOffDiagonal),
        ]));

    private static string Label(LocalPoint point) =>
        point.Name ?? string.Join(
            ", ", (point.Position is null ? [point.Lat, point.Lon, point.Level] : new[] { point.Position }).OfType<double>());

    private static void PrintRegions(LocalReport local) => Table(
        [
            "Region", "Grid\npoints", "With\nobs", $"Saturated\n(over {100 * local.SaturationLimit:0.#} %)", "Saturation\nmedian",
            "Saturation\n90th",
            "DFS\nmedian", "Mean λ\nmedian", "DPP ratio\nmedian", "DPP ratio\nlowest",
        ],
        local.Regions.Select(region => (string[])
        [
            region.Region, Count(region.Points), Count(region.ObservedPoints), Percent(region.SaturatedShare),
            Percent(region.Saturation?.Median), Percent(region.Saturation?.P90), Number(region.Dfs?.Median),
            Number(region.MeanLambda?.Median),
            Number(region.DppRatio?.Median), Number(region.DppRatio?.Min),
        ]));
}
