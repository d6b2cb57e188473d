using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Persistence;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Exports;

namespace EnsMon.Worker.Tests.Covariances;

internal static class StoredCycles
{
    /// <summary>Stores a folder's cycle twice, six hours apart, and exports the estimate after ridge to κ = 1.2.</summary>
    public static async Task SaveAndExportAsync(string cycleFolder, string database, string exportFolder)
    {
        var export = new ExportSettings { Folder = exportFolder, Method = ReconditionMethod.Ridge, Kappa = 1.2 };
        var stream = new StreamSettings { Desroziers = new() { Export = export } };
        var report = BatchRun.Run([cycleFolder], stream).Cycles.Single().Report;
        var store = new CycleStore(await Database.OpenAsync(database));
        await store.SaveAsync(stream.Name, [new(report), new(report with { Time = report.Time.AddHours(6) })], stream.Health);

        Assert.Empty(await EstimateExport.AfterCycleAsync(store, stream, report.Time, CancellationToken.None));
    }
}
