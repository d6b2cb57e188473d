using EnsMon.Analysis.Errors;
using EnsMon.Analysis.Settings;
using EnsMon.Ingest;

namespace EnsMon.Worker.Configuration;

/// <summary>The start-up check of the commands that read cycles. The others have no need of the files.</summary>
internal static class CovarianceFiles
{
    /// <summary>Throws <see cref="UsageException"/> for the first file that is bad, or does not fit its settings.</summary>
    public static void Check(StreamSettings stream)
    {
        if (stream.Covariances.Select(Problem).FirstOrDefault(problem => problem is not null) is { } first)
            throw new UsageException($"covariances.file: {first}");
    }

    public static string? Problem(CovarianceSettings covariance)
    {
        try
        {
            ConfiguredCovariance.Load(covariance);
            return null;
        }
        catch (InputException failure)
        {
            return failure.Message;
        }
    }
}
