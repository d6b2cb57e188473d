using System.Text.Json;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;
using EnsMon.Diagnostics.Transform;

namespace EnsMon.Persistence.Tests;

internal static class SampleReports
{
    public const string AwkwardType = "ß'); DROP TABLE cycle; --\t\"<b>";

    public static DateTime TimeOf(int cycle) => new DateTime(2024, 3, 18, 0, 0, 0, DateTimeKind.Utc).AddHours(6 * cycle);

    /// <summary>A report with every part filled.</summary>
    public static CycleReport Full(int cycle, int seed = 0)
    {
        var random = new Random(100 * seed + cycle);
        var sondes = SyntheticBlocks.Random(random, AwkwardType, 60, 5);
        (sondes.Status[0], sondes.Status[1]) = (ObservationStatus.Outlier, ObservationStatus.Monitored);
        sondes.Stations = [.. Enumerable.Range(0, sondes.Count).Select(i => i < 30 ? AwkwardType : $"{i % 3}")];
        var report = SyntheticBlocks.Report(TimeOf(cycle), [sondes, SyntheticBlocks.Random(random, "sounder", 40, 5, channels: 2)]);
        var point = new LocalPoint(40, 270, 7, TransformSummary.FromEigenvalues([3, 2, 1, 0.5, 0]));
        var boxes = new BoxMap<StateBoxSums>(new BoxGrid(Domain.Sphere, 6), [new(1, 7, new(2, 9, 2, 4.5))]);
        var quantiles = new Quantiles(1, 2, 3, 4, 5);
        var matrix = new MatrixSummary(Definiteness.PositiveDefinite, 3, 3, [1.5, 0.5], [1, 1], [1, 0.5, 0.5, 1]);
        return report with
        {
            Types = [.. report.Types.Select(type => type with { LocalDfs = 2.5, LocalDfsStandardError = 0.25 })],
            Local = new LocalReport
            {
                Points = [point with { Name = "plains", Detail = new ProbeDetail([1, 0, 0, 1], [-1, 0, 1], [2, 2], 0.1, 0.2) }],
                Map = [point, point with { Lat = -10, Level = 50000 }],
                Regions = [new LocalRegionSummary("global", 2, 2, 0.5, quantiles, quantiles, quantiles, quantiles)],
            },
            Filter = new FilterFit
            {
                Outcome = FitOutcome.Recovered,
                Explained = new Estimate(0.99, 0.001, 0.98, 0.995),
                Cutoff = new Estimate(1250, 10, 1220, 1280),
            },
            Covariances = [new CovarianceReport("sounder", ["sounder"], [10, 11], "ridge", matrix, matrix with { ConditionNumber = 2 })],
            Desroziers = [new DesroziersSums("sounder", [10, 11], [20, 20, 20, 20], [1, 2, 3, cycle], [4, 5, 6, 7], [8, 9, 10, 11])],
            State = [new StateSpread("t", null, "global", 5, 1.5, 1.25) { Units = "K" }, new StateSpread("t", 1, "nh", 5, 1, null)],
            Detail = report.Detail! with { State = [new StateMap("t", boxes)] },
            Notes = [Note.Warning("example", "An example.")],
            Sources = [new SourceFile($"/data/{cycle}/diag.nc", "ioda", 1234, TimeOf(cycle).AddMinutes(50))],
        };
    }

    public static string Json(CycleReport? report) => JsonSerializer.Serialize(report);

    public static Task SaveAsync(this CycleStore store, string stream, params CycleReport[] reports) =>
        store.SaveAsync(stream, [.. reports.Select(report => new CycleToStore(report) { SettingsJson = """{"a":1}""", ProgramVersion = "9.9" })],
            new HealthSettings());
}
