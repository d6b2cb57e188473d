using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Reports;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Analyze;

internal static class CovarianceTables
{
    public static void Print(CycleReport report)
    {
        if (report.Covariances.Count > 0)
        {
            Table(
                ["Configured R", "Method", "κ", "κ of\ncorrelations", "κ\nafter", "Inflation", "Prior DFS\nbefore", "Prior DFS\nafter"],
                report.Covariances.Select(Row),
                labels: 2);
        }
        if (report.Desroziers.Count == 0)
            return;
        Table(["R estimated from this cycle", "Channels", "Fewest\npairs", "Asymmetry", "κ"], report.Desroziers.Select(Row));
    }

    private static string[] Row(CovarianceReport covariance) =>
    [
        covariance.Name, covariance.Method ?? "none", Condition(covariance.Before.ConditionNumber, covariance.Before.Definiteness),
        Number(covariance.Before.CorrelationConditionNumber, 4),
        Condition(covariance.After?.ConditionNumber, covariance.After?.Definiteness),
        Number(covariance.Effect?.EquivalentInflation), Number(covariance.PriorDfsBefore?.Types), Number(covariance.PriorDfsAfter?.Types),
    ];

    private static string[] Row(DesroziersSums sums) =>
    [
        sums.Type, Count(sums.Channels.Length), Count(sums.Summary?.FewestPairs), Percent(sums.Summary?.Asymmetry),
        sums.Summary?.Problem is null ? Condition(sums.Summary?.ConditionNumber, sums.Summary?.Definiteness) : "too few samples",
    ];
}
