using System.CommandLine;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Worker.Cli.Common;

namespace EnsMon.Worker.Cli.Export;

internal static class ExportCommand
{
    public static Command Create()
    {
        var command = new Command("export", "Write a table as CSV or NetCDF, or a figure as SVG or PDF, from files or a stream.");
        foreach (var flag in ExportOptions.Flags)
            command.Add(flag);
        command.SetAction(RunAsync);
        return command.WithCycleSource().WithLocalOptions().WithSettings().WithExamples(
            "ensmon export /data/enkf --out types.csv",
            "ensmon export /data/enkf --table levels --pool --last 20 --out levels.nc",
            "ensmon export --database ensmon.db --stream gdas --figure a2 --from 2024031800 --out a2.pdf");
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = ExportOptions.Read(parsed);
        var range = CycleRange.Read(parsed);
        var paths = parsed.SourcePaths();
        var stored = paths.Length == 0 ? await parsed.OpenStoredAsync(cancellation) : null;
        var stream = stored?.Settings.StreamFor(stored.Name) ?? Adjust(parsed.LoadStream(paths), options);
        TableFile.CheckTarget(
            options.Output, [.. paths, .. stream.Covariances.Select(matrix => matrix.File), stored?.Database.Address.SqliteFile ?? ""]);
        using var export = options.Begin();
        var fed = stored is null
            ? CycleFeed.FromFiles(paths, stream, range, export)
            : await CycleFeed.FromStoreAsync(stored, range, export, cancellation);
        return Finish(export, options.Output, fed);
    }

    private static int Finish(IExport export, string output, FeedOutcome fed)
    {
        try
        {
            var written = fed.Cycles > 0 ? export.Write() : throw new NothingToExportException("There is no cycle to export.");
            foreach (var lack in fed.Lacks)
                Terminal.Warning(lack);
            Terminal.Line($"Wrote {output}: {written}.");
            return fed.Status;
        }
        catch (NothingToExportException nothing)
        {
            // Where the cycles lack the detail, that is the cause, and not what their files held.
            var cause = fed.Lacks.Count > 0 ? $"{string.Join(' ', fed.Lacks)} As for any other cycle: {nothing.Message}" : nothing.Message;
            Terminal.Error($"{output} was not written. {cause}");
            return ExitCode.InputRefused;
        }
    }

    private static StreamSettings Adjust(StreamSettings stream, ExportOptions options)
    {
        if (options.Table?.Part == ExportedPart.LocalAnalyses || options.Estimator == DfsEstimator.Local)
            return stream.InferringByDefault();
        // A store keeps only the worst stations of a cycle. From files, all can be had.
        return options.Table == ExportTables.Stations && stream.Detail.Stations > 0
            ? stream with { Detail = stream.Detail with { Stations = int.MaxValue } }
            : stream;
    }
}
