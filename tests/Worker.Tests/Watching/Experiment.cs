using System.Collections.Concurrent;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Watching;
using EnsMon.Worker.Watching.Streams;
using Microsoft.Extensions.Logging;

namespace EnsMon.Worker.Tests.Watching;

/// <summary>A folder and a database, with single passes of the watcher run in this process.</summary>
internal sealed class Experiment(Provider provider = Provider.Sqlite, PostgresServer? server = null) : ILogger, IDisposable
{
    public TempFolder Folder { get; } = new();

    public TestDatabase Sql { get; } = new(provider, server);

    public Database Database => field ??= new Database(DatabaseAddress.Parse(Sql.Address));

    public StreamSettings Settings { get; set; } = new() { Completion = new() { QuietPeriod = TimeSpan.Zero } };

    public DaemonSettings Daemon { get; set; } = new() { DescribeTimeout = TimeSpan.FromMinutes(2) };

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public ConcurrentQueue<string> Messages { get; } = new();

    public string[] Arguments => [Folder.Path, "--database", Sql.Address];

    public string Write(int cycle, double dfs, string type = SmallFile.Sondes) =>
        Folder.Write(SmallFile.PathOf(cycle, type), SmallFile.Text(SmallFile.TimeOf(cycle), dfs, type));

    public string WriteCutShort(int cycle, string type = SmallFile.Sondes) =>
        Folder.Write(SmallFile.PathOf(cycle, type), SmallFile.Text(SmallFile.TimeOf(cycle), 1, type)[..1000]);

    public WatchedStream NewStream() => new(Settings with { Path = Folder.Path }, Daemon, Database, this, Clock);

    /// <summary>Each pass starts from nothing but the database, as after a restart.</summary>
    public Task<bool> PassAsync() => WatchLoop.RunOnceAsync(NewStream(), CancellationToken.None);

    /// <summary>Has every file looked at, and no cycle analysed yet.</summary>
    public async Task DescribeAllAsync(StreamWatcher watcher)
    {
        do
            await watcher.ScanAsync(CancellationToken.None);
        while (Sql.Number("SELECT count(*) FROM description") < Directory.GetFiles(Folder.Path, "*", SearchOption.AllDirectories).Length);
    }

    public Task<CycleReport?> ReadAsync(int cycle) => new CycleStore(Database).ReadAsync(Settings.Name, SmallFile.TimeOf(cycle));

    public Task<List<Refusal>> RefusalsAsync() => new RefusalStore(Database, Settings.Name).ReadAsync(CancellationToken.None);

    public async Task AssertStoredAsync(int cycle, double dfs, bool isPartial = false)
    {
        var report = await ReadAsync(cycle);
        Assert.True(report is not null, $"Cycle {cycle} is not stored. The watcher said:\n{string.Join('\n', Messages)}");
        Near.Equal(dfs, report.Totals.PosteriorDfs, 1e-12);
        Assert.Equal(isPartial, report.Partial);
    }

    public void Dispose()
    {
        Folder.Dispose();
        Sql.Dispose();
    }

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Messages.Enqueue(formatter(state, exception));
}
