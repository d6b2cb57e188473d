using System.Runtime.CompilerServices;
using EnsMon.Analysis.Settings;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Analysis.Errors;

/// <summary>
/// How one type's channels meet a configured matrix in one cycle, and whatever suggests that the two do not belong together.
/// </summary>
internal sealed class TypeBinding
{
    // The share by which an observation's own error may differ from the matrix's and still count as the same.
    private const double ErrorTolerance = 0.05;

    private readonly string type, path;
    private readonly ConfiguredCovariance? configured;
    private readonly HashSet<int> absent = [];
    private long matched, otherError;
    private bool sharesSites, lacksPosteriorMembers;

    /// <param name="first">The type's first block, which tells the instrument's channels.</param>
    public TypeBinding(ObservationBlock first, string path, ConfiguredCovariance? configured, string? unreadable)
    {
        type = first.Type;
        this.path = path;
        this.configured = configured;
        int[] instrument = [.. first.Channel.ToArray().Distinct().Where(channel => channel != ObservationBlock.NoChannel).Order()];
        var match = configured is null ? new ChannelMatch(null, unreadable)
            : instrument.Length == 0 ? new ChannelMatch([])
            : ChannelMatch.Find(configured.Settings, configured.File, instrument);
        Channels = instrument.Length == 0 ? null : match.Channels;
        RowOf = (Channels ?? []).Index().ToDictionary(row => row.Item, row => row.Index);
        Problem = match.Problem ?? (configured!.Assimilated is null ? WhyNoInverse(configured) : null);
    }

    /// <summary>Why the type's R is unknown; null where it is known.</summary>
    public string? Problem { get; }

    public IReadOnlyList<int>? Channels { get; }

    public Dictionary<int, int> RowOf { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(CentredBlock block)
    {
        if (Problem is not null)
            return;
        double[] variances = [.. configured!.Matrix.Variances];
        ReadOnlySpan<int> channel = block.Source.Channel, site = block.Source.Site;
        ReadOnlySpan<double> error = block.Source.Error;
        ReadOnlySpan<ObservationStatus> status = block.Source.Status;
        for (var i = 0; i < status.Length; i++)
        {
            sharesSites |= i > 0 && site[i] == site[i - 1];
            if (status[i] != ObservationStatus.Used)
                continue;
            if (!RowOf.TryGetValue(channel[i], out var row))
            {
                absent.Add(channel[i]);
                continue;
            }
            matched++;
            otherError += Math.Abs(error[i] * error[i] / variances[row] - 1) > 2 * ErrorTolerance ? 1 : 0;
        }
        lacksPosteriorMembers |= block.Source.Posterior is { Variance: not null } and ({ Members: null } or { MembersAreSubset: true });
    }

    public IEnumerable<Note> Notes()
    {
        if (Problem is not null)
            return [Note.Warning(NoteKinds.UnknownCovariance, $"No DFS for {type}, as its R is unknown. {path}: {Problem}.")];
        return matched == 0
            ? [Note.Warning(NoteKinds.CovarianceUnused,
                $"{path}: it has none of the channels that {type} uses, so their errors count as uncorrelated.")]
            : Caveats(configured!);
    }

    private static string WhyNoInverse(ConfiguredCovariance covariance) => covariance switch
    {
        { Use: MatrixUse.Correlations, Matrix.Correlations: null } =>
            "a variance is not positive, so it has no correlations; set 'use: covariance'",
        _ => $"the matrix is {Readable.Condition(null, covariance.Matrix.Definiteness)}, so no filter can have inverted it; "
            + "set the 'method' and 'kappa' that the filter repaired it with, and 'assimilated: reconditioned'",
    };

    private IEnumerable<Note> Caveats(ConfiguredCovariance covariance)
    {
        var settings = covariance.Settings;
        if (absent.Count > 0)
        {
            yield return Note.Warning(NoteKinds.ChannelsNotInCovariance,
                $"{path} lacks channels {ShortList.Of(absent.Order())} of {type}, which count as uncorrelated.");
        }
        if (!sharesSites)
        {
            yield return Note.Warning(NoteKinds.ChannelsApart,
                $"The files do not say which channels of {type} share a location, so only the variances of {path} apply.");
        }
        if (settings.Channels.Count == 0 && covariance.File.Channels is null)
        {
            yield return Note.Info(NoteKinds.UnlabelledCovariance,
                $"{path} has no labels, and is matched to the channels of {type} in order.");
        }
        if (settings.Assimilated is null && covariance.AssimilatesReconditioned)
        {
            yield return Note.Info(NoteKinds.ReconditionedAssimilated,
                $"{path} has no inverse, so {type} is weighed by the repaired matrix.");
        }
        if (lacksPosteriorMembers && sharesSites)
        {
            yield return Note.Info(NoteKinds.CorrelatedPosteriorDfs,
                $"Posterior DFS of {type} needs all posterior members, as R is correlated.");
        }
        if (settings.Use is null && covariance.Use == MatrixUse.Covariance && 2 * otherError > matched)
        {
            yield return Note.Warning(NoteKinds.ErrorsDifferFromCovariance,
                $"Most errors of {type} differ from the standard deviations in {path}, "
                + "and DFS uses the matrix's. Set 'use: correlations' if the filter scaled it by those errors, or else 'use: covariance'.");
        }
    }
}
