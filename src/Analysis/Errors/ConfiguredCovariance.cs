using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Ingest;
using EnsMon.Ingest.Covariance;

namespace EnsMon.Analysis.Errors;

/// <summary>One version of a configured file, with all that follows from it and its settings.</summary>
internal sealed class ConfiguredCovariance
{
    private readonly CovarianceMatrix? after;
    private readonly Lazy<ChannelErrors?> errorsBefore, errorsAfter;

    private ConfiguredCovariance(CovarianceSettings settings, MatrixFile file)
    {
        Settings = settings;
        File = file;
        Matrix = new CovarianceMatrix(file.Values);
        if (Contradiction() is { } problem)
            throw new InputException(settings.File, problem);
        after = settings.ToReconditioning()?.Apply(Matrix);
        var scaledFrom = Use == MatrixUse.Correlations ? Matrix : null;
        errorsBefore = new(() => ChannelErrors.From(Matrix, scaledFrom));
        errorsAfter = new(() => after is null ? null : ChannelErrors.From(after, scaledFrom));
    }

    public CovarianceSettings Settings { get; }

    public MatrixFile File { get; }

    public CovarianceMatrix Matrix { get; }

    public MatrixUse Use => Settings.Use
        ?? (File.Format == MatrixFormat.Netcdf || Matrix.Variances.All(variance => Math.Abs(variance - 1) < 1e-6)
            ? MatrixUse.Correlations
            : MatrixUse.Covariance);

    /// <summary>No filter can have inverted a singular or indefinite matrix, so it must have used the repaired one.</summary>
    public bool AssimilatesReconditioned =>
        Settings.Assimilated == AssimilatedMatrix.Reconditioned
            || (Settings.Assimilated is null && errorsBefore.Value is null && after is not null);

    /// <summary>The R that the filter used; null where it cannot be inverted.</summary>
    public ChannelErrors? Assimilated => (AssimilatesReconditioned ? errorsAfter : errorsBefore).Value;

    /// <summary>The one of the matrices before and after reconditioning that the filter did not use.</summary>
    public ChannelErrors? Alternative => (AssimilatesReconditioned ? errorsBefore : errorsAfter).Value;

    /// <summary>The part of each cycle's report that does not depend on the cycle.</summary>
    public CovarianceReport Report => field ??= new CovarianceReport(
        Settings.Name ?? Path.GetFileName(Settings.File), [], Settings.Channels.Count > 0 ? Settings.Channels : File.Channels ?? [],
        Settings.ToReconditioning()?.Name, Matrix.Summarize(), after?.Summarize())
    {
        Asymmetry = Matrix.Asymmetry,
        Effect = after is null ? null : ReconditioningEffect.Of(Settings.ToReconditioning()!, Matrix, after),
    };

    /// <summary>Throws <see cref="InputException"/> where the file is bad, or does not fit its settings.</summary>
    public static ConfiguredCovariance Load(CovarianceSettings settings) => new(settings, MatrixFile.Read(settings.File));

    private string? Contradiction()
    {
        if (Settings.Channels.Count > 0 && Settings.Channels.Count != Matrix.Size)
            return $"the matrix has {Matrix.Size} rows, but 'channels' lists {Settings.Channels.Count}";
        if (Settings.Channels.Count == 0 && Settings.Types.Count > 0 && File.Names is [var name, ..])
            return $"its rows have names such as '{name}', and observations are matched by channel number; give each row's in 'channels'";
        return Settings.ToReconditioning()?.ProblemWith(Matrix);
    }
}
