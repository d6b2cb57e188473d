using EnsMon.Diagnostics.Covariance;
using EnsMon.Ingest;
using EnsMon.Ingest.Covariance;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Exports;

namespace EnsMon.Worker.Cli.Recondition;

/// <summary>Writes <c>--out</c>.</summary>
internal static class MatrixOutput
{
    public static WrittenJson Write(ReconditionOptions options, MatrixSource source, CovarianceMatrix matrix)
    {
        var path = options.Out!;
        if (Directory.Exists(path))
            throw new UsageException($"--out: {path} is a folder; name a file.");
        if (IsDevice(path))
            throw new UsageException($"--out: {path} is a device, which writing atomically would replace; name a file.");
        if (!options.Force && WhyKept(path, options) is { } reason)
            throw new UsageException($"--out: {path} {reason}. Choose another name, or add --force to replace it.");
        if (options.Nctot < matrix.Size)
            throw new UsageException($"--nctot is {options.Nctot}, but the matrix alone has {matrix.Size} channels.");
        var file = source.File with
        {
            Format = options.Format ?? MatrixFile.FormatOf(path),
            Values = matrix.Values.ToArray(),
            Rcov = options.Nctot is { } total ? new RcovHeader(total, source.File.Rcov?.Precision ?? 4) : source.File.Rcov,
        };
        try
        {
            file.Write(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"it cannot be written: {failure.Message}", failure);
        }
        foreach (var caveat in Caveats(file, matrix))
            Terminal.Warning($"{path}: {caveat}");
        return new WrittenJson(Path.GetFullPath(path), file.Format);
    }

    private static bool IsDevice(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd" or "/dev/pts";

    private static string? WhyKept(string path, ReconditionOptions options)
    {
        var inputs = options.Settings.Streams.Append(options.Stream).SelectMany(stream => stream.Covariances)
            .Select(covariance => covariance.File);
        if (inputs.Append(options.File).OfType<string>().Any(input => FilePaths.AreSame(input, path)))
            return "is an input";
        try
        {
            if (new FileInfo(path) is { Exists: true, Length: > 0 })
                MatrixFile.Read(path);
            return null;
        }
        catch (InputException)
        {
            return "exists and is not a matrix";
        }
    }

    private static IEnumerable<string> Caveats(MatrixFile file, CovarianceMatrix matrix)
    {
        if (matrix.Definiteness != Definiteness.PositiveDefinite)
            yield return "the matrix is not positive definite, so no filter can invert it; ridge and min-eigenvalue repair that";
        if (file is { Format: MatrixFormat.Rcov, Channels: null })
            yield return $"the rows had no channel numbers, and are written as channels 1 to {file.Size}";
        else if (file is { Format: MatrixFormat.Rcov, Rcov: null })
            yield return $"the header says that the instrument has {file.Size} channels; give --nctot if satinfo lists more";
        if (file is { Format: MatrixFormat.Netcdf, Channels: null, Names: null })
            yield return "the rows have no labels, and UFO needs a variable 'channels' or 'variables'";
        if (file is { Format: MatrixFormat.Netcdf, MayHoldIndices: true })
            yield return "the labels come from an Rcov file and may be indices, which UFO would take for channel numbers";
    }
}
