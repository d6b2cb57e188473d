using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Gsi;

/// <summary>Reads one observed component of an ensemble into blocks.</summary>
internal sealed class GsiColumns
{
    // EnKF's bound on an observed value. GSI marks missing ones with 1e11.
    private const double LargestValue = 1e9;

    private readonly GsiFile first;
    private readonly string type;
    private readonly Column value;
    private readonly Column? reportType, channelIndex;
    private readonly double[] channelNumbers = [], channelErrors = [];
    private readonly PlaceColumns places;
    private readonly List<GsiUsage> judges;
    private readonly EnsembleColumns prior, posterior;

    public GsiColumns(GsiEnsemble ensemble, string prefix)
    {
        first = ensemble.First;
        type = first.Kind switch
        {
            GsiKind.Radiance => $"{ensemble.Space}/brightnessTemperature",
            GsiKind.Aerosol => $"{ensemble.Space}/aerosolOpticalDepth",
            GsiKind.Ozone => $"{ensemble.Space}/ozone",
            _ => prefix.Length > 0 ? $"conv_{prefix[0]}" : ensemble.Space,
        };
        var observed = first.Required(prefix + "Observation");
        value = new SharedColumn(new MappedColumn(observed, y => Math.Abs(y) <= LargestValue ? y : double.NaN));
        reportType = first.Kind == GsiKind.Conventional ? first.Optional("Observation_Type") : null;
        if (first.HasChannels)
        {
            (channelIndex, channelNumbers) = (first.ChannelIndex, first.ByChannel("sensor_chan"));
            channelErrors = first.Has("error_variance") ? first.ByChannel("error_variance") : [];
        }
        places = first.Places(ensemble.Space);

        // A variational analysis repeats its checks in each outer loop, while a filter decides once.
        var isEnsemble = ensemble.Prior.Members.Count >= 2 || (ensemble.Spread is not null);
        judges = [.. ensemble.Prior.Judges.Concat(isEnsemble ? [] : ensemble.Posterior.Judges)
            .Select(file => new GsiUsage(file, ensemble.Space))];
        Spread = ensemble.Spread is null ? null : new GsiSpread(ensemble.Spread, first, prefix, ensemble.Scaling);

        // GSI adjusts some observed values to each background, so H(x) is rebuilt from one value and each file's own departure.
        Column? Simulated(Column? departure) => departure is null ? null : new CombinedColumn(value, departure, (y, d) => y - d);
        EnsembleColumns Columns(GsiStage stage, Column? departure, Column? variance) => new(
            [.. stage.Members.Select(file => Simulated(file.Departures(prefix))!)],
            Simulated(stage.State?.Departures(prefix) ?? (stage.Members.Count < 2 ? departure : null)),
            stage.Members.Count < 2 ? variance : null)
        {
            Numbers = stage.Numbers,
            AreInSeparateFiles = true,
        };
        prior = Columns(ensemble.Prior, null, Spread?.PriorVariance);
        posterior = Columns(ensemble.Posterior, Spread?.PosteriorDeparture, Spread?.PosteriorVariance);
    }

    public GsiSpread? Spread { get; }

    public IEnumerable<RowRange> Ranges => Sites.Blocks(first.Rows, channelIndex, Math.Max(prior.Members.Count, posterior.Members.Count));

    /// <summary>Conventional data give a block for each report type.</summary>
    public List<ObservationBlock> Read(RowRange range, bool withStations)
    {
        var block = new ObservationBlock(type, range.Count)
        {
            MarksOutliers = first.Kind == GsiKind.Radiance,
            Prior = prior.Read(range),
            Posterior = posterior.Read(range),
            Stations = withStations ? first.Stations?.Read(range) : null,
        };
        value.Read(range.First, block.Value);
        first.InverseError.Read(range.First, block.Error);
        foreach (ref var error in block.Error)
            error = GsiUsage.Error(error);
        places.Fill(block, range);
        foreach (var judge in judges)
            judge.Apply(range, block.Status, ownErrors: judge == judges[0]);
        var usedByFilter = Spread?.UseFlag?.Read(range) ?? [];
        for (var i = 0; i < usedByFilter.Length; i++)
        {
            if (block.Status[i] == ObservationStatus.Used && !(usedByFilter[i] > 0))
                block.Status[i] = ObservationStatus.NotSelected;
        }
        if (channelIndex is not null)
            FillChannels(block, channelIndex.Read(range));
        if (reportType?.Read(range) is not { } codes)
            return [block];
        var names = codes.Distinct().ToDictionary(code => code, code => double.IsNaN(code) ? type : $"{type}/{code}");
        return BlockRows.Split(block, i => names[codes[i]]);
    }

    private void FillChannels(ObservationBlock block, double[] indices)
    {
        for (var i = 0; i < indices.Length; i++)
        {
            block.Channel[i] = (int)GsiUsage.At(channelNumbers, indices[i], first.Path);
            // Despite its name, error_variance is a standard deviation.
            if (block.Status[i] == ObservationStatus.Outlier && channelErrors.Length > 0)
                block.Error[i] = GsiUsage.At(channelErrors, indices[i], first.Path);
        }
        Sites.Fill(block, indices);
    }
}
