using EnsMon.Analysis.Errors;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Ingest;
using EnsMon.Ingest.Covariance;
using EnsMon.Persistence;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Recondition;

/// <summary>The matrix that <c>recondition</c> works on: a file's, or an estimate from departures.</summary>
/// <param name="Name">The file, or the type that was estimated.</param>
internal sealed record MatrixSource(string Name, MatrixFile File, CovarianceMatrix Matrix)
{
    public EstimateJson? Estimate { get; init; }

    public int Status { get; init; } = ExitCode.Done;

    public static async Task<MatrixSource> LoadAsync(ReconditionOptions options, CancellationToken cancellation)
    {
        if (options.File is null)
            return options.Observations.Length > 0 ? FromCycles(options) : await FromDatabaseAsync(options, cancellation);
        if (Directory.Exists(options.File))
            throw new InputException(options.File, "it is a folder; to estimate R from its cycles, give it as --observations");
        var file = MatrixFile.Read(options.File);
        return new MatrixSource(options.File, file, new CovarianceMatrix(file.Values));
    }

    private static MatrixSource FromCycles(ReconditionOptions options)
    {
        var pattern = options.Type ?? "*";
        var batch = BatchRun.Run(options.Observations, options.Stream with
        {
            Covariances = [],
            Local = new(),
            Replay = new() { Enabled = false },
            Desroziers = options.Stream.Desroziers with { Enabled = true, Types = [pattern] },
        });
        var window = new EstimateWindow(pattern);
        var cycles = batch.Cycles.Where(cycle => !cycle.IsMisdated && options.InWindow(cycle.Report.Time));
        foreach (var sums in cycles.SelectMany(cycle => cycle.Report.Desroziers))
            window.Add(sums);
        return FromWindow(window, string.Join(", ", options.Observations), options) with { Status = batch.ExitStatus() };
    }

    private static async Task<MatrixSource> FromDatabaseAsync(ReconditionOptions options, CancellationToken cancellation)
    {
        if (DatabaseAddress.Parse(options.Settings.Database).SqliteFile is { } path && !Path.Exists(path))
            throw new UsageException($"Give a matrix FILE, or --observations or --database to estimate one from: there is no {path}.");
        var store = new CycleStore(await Database.OpenAsync(options.Settings.Database, create: false, cancellation));
        var streams = await store.ReadStreamsAsync(cancellation);
        var stream = !options.NamesStream && streams is [var only] ? only : options.Stream.Name;
        if (streams.Count > 0 && !streams.Contains(stream))
            throw new UsageException($"Choose a stream with --stream. The database has: {string.Join(", ", streams)}.");
        var window = new EstimateWindow(options.Type ?? "*");
        await store.VisitDesroziersAsync(stream, options.From, options.To, window.Add, cancellation);
        return FromWindow(window, $"stream {stream}", options);
    }

    private static MatrixSource FromWindow(EstimateWindow window, string origin, ReconditionOptions options)
    {
        var types = window.Instruments.Select(instrument => instrument.Sums.Type).ToList();
        var choices = types.Count > 0 ? types : [.. window.Others];
        if (types.Count != 1 && choices.Count > 0)
            throw new UsageException($"Choose one instrument with --type, from: {string.Join(", ", choices)}.");
        if (types.Count == 0)
            throw new InputException(origin, "no cycle in the window has Desroziers sums, which need channels with both O−B and O−A");
        var (sums, cycles) = window.Instruments.Single();
        var estimate = DesroziersEstimate.From(sums, options.Stream.Desroziers.MinPairs);
        var matrix = estimate.Matrix ?? throw new InputException(sums.Type, $"{estimate.Summary.Problem} (desroziers.min_pairs)");
        var file = new MatrixFile(MatrixFormat.Csv, matrix.Values.ToArray()) { Channels = estimate.Channels };
        return new MatrixSource(sums.Type, file, matrix)
        {
            Estimate = new EstimateJson(sums.Type, cycles, estimate.Summary.FewestPairs, sums.Pairs.Max(), estimate.LeftOut),
        };
    }
}
