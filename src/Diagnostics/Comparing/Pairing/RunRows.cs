using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Comparing.Pairing;

/// <summary>Turns one run's blocks of a cycle into rows.</summary>
internal sealed class RunRows(CellTable cells, bool isExperiment)
{
    // Longitudes wrap here, clear of the round numbers at which observations lie.
    private const double Seam = -0.01234567;

    private ObservationRow[] buffer = [];

    /// <summary>Each type that has rows, and whether any of them has a position.</summary>
    public Dictionary<string, bool> Types { get; } = [];

    /// <summary>Unused observations have rows too, or a neighbour could be taken for them. Valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<ObservationRow> Of(CentredBlock block)
    {
        var source = block.Source;
        var cellOf = cells.CellsOf(source);
        var degrees = source.Domain == Domain.Periodic ? 360 : 1;
        if (buffer.Length < block.Count)
            buffer = new ObservationRow[block.Count];
        var count = 0;
        var hasPosition = false;
        for (var i = 0; i < block.Count; i++)
        {
            var status = source.Status[i];
            var value = source.Value[i];
            var hasDeparture = status is not (ObservationStatus.ForwardOperatorFailed or ObservationStatus.MissingValue);
            if (double.IsNaN(value))
                continue;
            var weight = 1 / (source.Error[i] * source.Error[i]);
            var increment = block.PosteriorMean[i] - block.PriorMean[i];
            var longitude = degrees * source.Longitude[i];
            hasPosition |= !double.IsNaN(longitude);
            buffer[count++] = new ObservationRow
            {
                Value = value,
                Omb = hasDeparture ? value - block.PriorMean[i] : double.NaN,
                Time = source.Time[i],
                Latitude = (float)source.Latitude[i],
                Longitude = (float)(longitude - 360 * Math.Floor((longitude - Seam) / 360)),
                Vertical = (float)source.Vertical[i],
                Coordinate = source.Coordinate[i],
                Error = (float)source.Error[i],
                PriorSpread = (float)Math.Sqrt(block.PriorVariance[i]),
                PosteriorDfs = (float)(block.Correlated?.PosteriorDfs[i] ?? block.PosteriorVariance[i] * weight),
                DeparturesDfs = (float)(block.Correlated?.DeparturesDfs[i] ?? increment * (value - block.PosteriorMean[i]) * weight),
                Cell = cellOf[i],
                IsOfExperiment = isExperiment,
                IsUsed = status == ObservationStatus.Used,
            };
        }
        if (count > 0)
            Types[source.Type] = hasPosition || Types.GetValueOrDefault(source.Type);
        return buffer.AsSpan(0, count);
    }
}
