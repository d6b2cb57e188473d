using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Tests.Web.Cards;

/// <summary>Analyses and stores cycles as a watcher would, but in this process.</summary>
internal static class StoredStreams
{
    public static List<CycleReport> Analyze(string path, StreamSettings settings, int cycles = 1)
    {
        var analyzer = new CycleAnalyzer(settings.InferringByDefault());
        var batch = Batch.Analyze([path], analyzer, _ => { }, replay: true, choose: all => [.. all.Take(cycles)]);
        return [.. batch.Cycles.Select(cycle => cycle.Report)];
    }

    public static Task StoreAsync(this EngineSite site, string stream, StreamSettings computedWith, params IEnumerable<CycleReport> reports)
    {
        var json = WatchedStream.ToJson(computedWith);
        List<CycleToStore> cycles = [.. reports.Select(report => new CycleToStore(report) { SettingsJson = json })];
        return new CycleStore(site.Database).SaveAsync(stream, cycles, new HealthSettings());
    }

    /// <summary>Leaves the record that a watcher with other settings would.</summary>
    public static Task ChangeSettingsAsync(this EngineSite site, string stream, StreamSettings settings) =>
        new WatchRecords(site.Database, stream).WriteAsync(WatchedStream.ToJson(settings), [], CancellationToken.None);
}
