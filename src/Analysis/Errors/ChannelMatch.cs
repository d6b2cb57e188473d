using EnsMon.Analysis.Settings;
using EnsMon.Analysis.Text;
using EnsMon.Ingest.Covariance;

namespace EnsMon.Analysis.Errors;

/// <summary>The channel number of each row of a matrix, or why that cannot be told.</summary>
internal sealed record ChannelMatch(IReadOnlyList<int>? Channels, string? Problem = null)
{
    /// <param name="instrument">The channels in the observations' file, used or not, ascending.</param>
    public static ChannelMatch Find(CovarianceSettings settings, MatrixFile file, IReadOnlyList<int> instrument)
    {
        if (settings.Channels.Count > 0)
            return new(settings.Channels);
        if (file.Channels is not { } labels)
        {
            return instrument.Count == file.Size
                ? new(instrument)
                : new(null, $"its {file.Size} rows have no labels and the observations have {instrument.Count} channels; set 'channels'");
        }
        var total = file.Rcov?.InstrumentChannels;
        if (settings.Numbering == ChannelNumbering.Indices)
            return FromIndices(labels, total, instrument);
        // Where the instrument's channels run from 1 to the total, an index and a number are the same thing.
        var agree = !labels.Except(instrument).Any() && instrument[^1] <= (total ?? instrument.Count);
        return settings.Numbering == ChannelNumbering.Numbers || !file.MayHoldIndices || agree
            ? new(labels)
            : new(null, $"its labels ({ShortList.Of(labels)}) could be channel numbers or indices into the instrument's channels; "
                + "set 'numbering' to numbers or indices");
    }

    private static ChannelMatch FromIndices(IReadOnlyList<int> indices, int? total, IReadOnlyList<int> instrument)
    {
        if (instrument.Count != (total ?? instrument.Count))
        {
            return new(null,
                $"its indices count in a list of {total} channels, but the observations have {instrument.Count}; set 'channels'");
        }
        return indices.All(index => index >= 1 && index <= instrument.Count)
            ? new([.. indices.Select(index => instrument[index - 1])])
            : new(null, $"its labels run from {indices.Min()} to {indices.Max()}, so they are no indices into {instrument.Count} channels");
    }
}
