using EnsMon.Analysis.Errors;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest;
using EnsMon.Ingest.Covariance;
using EnsMon.Persistence;

namespace EnsMon.Worker.Exports;

/// <summary>Keeps a folder filled with each instrument's latest estimate of R, reconditioned.</summary>
internal static class EstimateExport
{
    /// <summary>Does nothing unless the stream has an export. The window always ends at the stream's latest cycle.</summary>
    /// <returns>For each instrument whose file was left as it was, the reason.</returns>
    public static async Task<IReadOnlyList<string>> AfterCycleAsync(
        CycleStore store, StreamSettings stream, DateTime cycle, CancellationToken cancellation)
    {
        if (stream.Desroziers.Export is not { } export)
            return [];
        var latest = await store.ReadAsync(stream.Name, cancellation: cancellation);
        if (latest is null || latest.Time - cycle > export.Window)
            return [];
        var window = new EstimateWindow();
        var start = new DateTime(Math.Max(0, latest.Time.Ticks - export.Window.Ticks), DateTimeKind.Utc);
        await store.VisitDesroziersAsync(stream.Name, start, latest.Time, window.Add, cancellation);
        var problems = new List<string>();
        foreach (var (sums, _) in window.Instruments)
        {
            try
            {
                Write(sums, stream, export, latest);
            }
            catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
            {
                problems.Add($"The estimate of R for {sums.Type} was not written: {(failure as InputException)?.Cause ?? failure.Message}");
            }
        }
        return problems;
    }

    private static void Write(DesroziersSums sums, StreamSettings stream, ExportSettings export, CycleReport latest)
    {
        var path = Path.Combine(export.Folder, FileName(stream.Name, sums.Type, export.Format));
        if (stream.Covariances.Any(covariance => FilePaths.AreSame(covariance.File, path)))
            throw new InputException(path, $"{path} is a configured covariance, and inputs are only read");
        var estimate = DesroziersEstimate.From(sums, stream.Desroziers.MinPairs);
        var how = export.ToReconditioning();
        if ((estimate.Summary.Problem ?? how?.ProblemWith(estimate.Matrix!)) is { } problem)
            throw new InputException(path, problem);
        var matrix = how?.Apply(estimate.Matrix!) ?? estimate.Matrix!;
        if (matrix.Definiteness != Definiteness.PositiveDefinite)
            throw new InputException(path, "it is not positive definite; export it with the method ridge or min-eigenvalue");
        var listed = latest.Types.FirstOrDefault(type => type.Type == sums.Type && type.Region == Region.GlobalName)?.Channels.Count ?? 0;
        new MatrixFile(export.Format, matrix.Values.ToArray())
        {
            Channels = estimate.Channels,
            Rcov = export.Format == MatrixFormat.Rcov ? new RcovHeader(Math.Max(listed, sums.Channels.Length), sizeof(double)) : null,
        }.Write(path);
    }

    // Streams may share a folder, and a type's name comes from the users' files.
    private static string FileName(string stream, string type, MatrixFormat format)
    {
        var name = string.Join('.', type.Split('/').Prepend(stream).Select(Uri.EscapeDataString));
        return format switch
        {
            MatrixFormat.Netcdf => $"{name}.nc",
            MatrixFormat.Csv => $"{name}.csv",
            _ => $"Rcov_{name}",
        };
    }
}
