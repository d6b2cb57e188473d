using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Tuning;
using EnsMon.Diagnostics.Tuning.Figures;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Tune;

internal static class TuneTables
{
    public static string Text(Ranged? figure) => Text(figure?.Value, figure?.Low, figure?.High);

    public static string Text(double? value, double? low, double? high) =>
        low is null || high is null ? Number(value) : $"{Number(value)} ({Number(low)} to {Number(high)})";

    public static void PrintAll(TuningReport report)
    {
        PrintErrors([.. report.Errors.SelectMany(type => (ErrorRow[])[type, .. type.Levels ?? [], .. type.Channels ?? []])]);
        if (report.Inflation is { } factor)
            PrintFactors(factor);
        var localization = report.Localization;
        PrintCorrelations(localization.Domain == Domain.Sphere ? "Distance, km" : "Share of the ring", localization.Horizontal);
        PrintCorrelations("Difference of ln p", localization.Vertical);
    }

    public static void PrintErrors(IReadOnlyList<ErrorRow> rows)
    {
        if (rows.Count == 0)
            return;
        Table(
            ["Observation errors", "Used", "Assigned", "Diagnosed", "O−B\nbias", "Ratio,\nwithout bias"],
            rows.Select(row => (string[])
            [
                row.Name, Count(row.Count), Number(row.Assigned), Text(row.Diagnosed, row.Low, row.High),
                Number(row.Bias, 2), Text(row.Ratio),
            ]));
    }

    private static void PrintFactors(VarianceFactor all)
    {
        Table(
            ["Prior variance", "Region", "Count", "Factor, if the\nerrors are right", "By the\nincrements"],
            ((VarianceFactor[])[all, .. all.Regions!, .. all.Types!]).Select(row => (string[])
            [
                row.Type ?? "all", row.Region, Count(row.Count), Text(row.Factor, row.Low, row.High), Text(row.FromIncrements),
            ]),
            labels: 2);
        if (all.SpreadBins is not { Count: > 0 } bins)
            return;
        Table(
            ["Spread/σ", "Count", "Error/σ, if the\nassigned errors are right", "Departures/σ", "Expected"],
            bins.Select(bin => (string[])
                [Number(bin.Spread), Count(bin.Count), Text(bin.Error), Text(bin.Departures), Number(bin.Expected)]));
    }

    private static void PrintCorrelations(string distance, CorrelationCurve? curve)
    {
        if (curve is null)
            return;
        Table(
            [distance, "Pairs", "RMS correlation", "Noise floor"],
            curve.Bins.Select(bin => (string[])
                [Number(bin.Distance), Count(bin.Pairs), Text(bin.Correlation, bin.Low, bin.High), Number(curve.NoiseFloor)]));
    }
}
