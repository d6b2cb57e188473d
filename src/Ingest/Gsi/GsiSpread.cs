using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Gsi;

/// <summary>One component of EnKF's spread file. Its "spread" is a variance.</summary>
internal sealed class GsiSpread
{
    private const double Missing = -9999;

    private readonly GsiFile file;
    private readonly string prefix;

    /// <summary>
    /// Refuses a file whose rows are not those of <paramref name="mean"/>. It has no positions, so only its departures can tell.
    /// </summary>
    public GsiSpread(GsiFile file, GsiFile mean, string prefix)
    {
        (this.file, this.prefix) = (file, prefix);
        var apart = $"its rows do not align with those of {mean.Path}";
        if (file.Rows != mean.Rows)
            throw new InputException(file.Path, $"{apart}: it has {file.Rows:N0} rows, against {mean.Rows:N0}");
        // EnKF divides humidity by its saturation value.
        var scale = mean.Optional("Forecast_Saturation_Spec_Hum");
        var (plain, scaled) = (Misfit(mean, null), scale is null ? double.NaN : Misfit(mean, scale));
        var saturation = plain < scaled ? null : scale;
        if ((saturation is null ? plain : scaled) > 0.5)
            throw new InputException(file.Path, $"{apart}: {prefix}EnKF_fit_ges does not follow Obs_Minus_Forecast_adjusted");
        PriorVariance = Unscaled("EnKF_spread_ges", saturation, 2);
        // LETKF leaves the analysis variables at their initial zero, which is no collapse.
        if (file.Optional(prefix + "EnKF_spread_anl") is { } analysis
            && RowRange.Blocks(file.Rows, 1).SelectMany(analysis.AsSimulated().Read).Any(value => value > 0))
        {
            PosteriorVariance = Unscaled("EnKF_spread_anl", saturation, 2);
            PosteriorDeparture = file.Has(prefix + "EnKF_fit_anl") ? Unscaled("EnKF_fit_anl", saturation, 1) : null;
        }
        UseFlag = file.Optional(prefix + "EnKF_use_flag") ?? file.Optional("EnKF_use_flag");
    }

    public Column PriorVariance { get; }

    public Column? PosteriorVariance { get; }

    public Column? PosteriorDeparture { get; }

    public Column? UseFlag { get; }

    private Column Unscaled(string name, Column? scale, int power)
    {
        var values = new MappedColumn(file.Required(prefix + name).AsSimulated(), value => value == Missing ? double.NaN : value);
        return scale is null ? values : new CombinedColumn(values, scale, (value, unit) => value * Math.Pow(unit, power));
    }

    // Σ(fit − d)² / Σ(fit² + d²), weighted by 1/σ²: 0 where they agree, and about 1 for unrelated rows.
    private double Misfit(GsiFile mean, Column? scale)
    {
        if (!file.Has(prefix + "EnKF_fit_ges"))
            return double.NaN;
        double apart = 0, total = 0;
        var (fits, departures) = (Unscaled("EnKF_fit_ges", scale, 1), mean.Departures(prefix));
        foreach (var range in RowRange.Blocks(file.Rows, 1))
        {
            foreach (var (fit, departure, weight) in fits.Read(range).Zip(departures.Read(range), mean.InverseError.Read(range)))
            {
                if (!double.IsFinite(fit + departure + weight))
                    continue;
                apart += (fit - departure) * (fit - departure) * weight * weight;
                total += (fit * fit + departure * departure) * weight * weight;
            }
        }
        return apart / total;
    }
}
