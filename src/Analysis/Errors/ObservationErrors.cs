using EnsMon.Analysis.Settings;
using EnsMon.Ingest;

namespace EnsMon.Analysis.Errors;

/// <summary>
/// A stream's configured covariances. Each cycle gets the files as they are then; one that has gone bad costs only its types' DFS.
/// </summary>
internal sealed class ObservationErrors(StreamSettings settings)
{
    private readonly (MatrixVersion Version, ConfiguredCovariance Covariance)?[] known =
        new (MatrixVersion, ConfiguredCovariance)?[settings.Covariances.Count];

    public CycleErrors ForCycle() => new([.. settings.Covariances.Select(Current)], new CycleEstimates(settings));

    private CycleCovariance Current(CovarianceSettings covariance, int index)
    {
        try
        {
            var version = MatrixVersion.Of(covariance.File);
            if (known[index] is not { } current || current.Version != version)
                known[index] = current = (version, ConfiguredCovariance.Load(covariance));
            return new CycleCovariance(covariance, current.Covariance, null);
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            return new CycleCovariance(covariance, null, (failure as InputException)?.Cause ?? failure.Message);
        }
    }

    private sealed record MatrixVersion(string Target, long Size, DateTime Modified)
    {
        public static MatrixVersion Of(string path)
        {
            var file = new FileInfo(path);
            file = file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
            return new MatrixVersion(file.FullName, file.Exists ? file.Length : -1, file.LastWriteTimeUtc);
        }
    }
}
