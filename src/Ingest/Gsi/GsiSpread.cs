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
    public GsiSpread(GsiFile file, GsiFile mean, string prefix, GsiScaling? scaling)
    {
        (this.file, this.prefix) = (file, prefix);
        var apart = $"its rows do not align with those of {mean.Path}";
        if (file.Rows != mean.Rows)
            throw new InputException(file.Path, $"{apart}: it has {file.Rows:N0} rows, against {mean.Rows:N0}");
        UseFlag = file.Optional(prefix + "EnKF_use_flag") ?? file.Optional("EnKF_use_flag");
        // EnKF divides humidity by its saturation value, and may take radiances as GSI scaled them. The fits tell which it did.
        var departures = mean.Departures(prefix);
        var unit = scaling?.Unit ?? mean.Optional("Forecast_Saturation_Spec_Hum");
        var plain = Misfit(departures, mean.InverseError, null);
        var scaled = scaling is not null ? Misfit(scaling.Departures, scaling.InverseError, null)
            : unit is not null ? Misfit(departures, mean.InverseError, unit)
            : double.NaN;
        unit = plain <= scaled ? null : unit;
        if ((unit is null ? plain : scaled) > 0.5)
            throw new InputException(file.Path, $"{apart}: {prefix}EnKF_fit_ges does not follow Obs_Minus_Forecast_adjusted");
        // The variances of channels that were mixed cannot be unmixed without their covariances.
        if (unit is not null && scaling is { KeepsErrors: false })
            return;
        PriorVariance = Unscaled("EnKF_spread_ges", unit, 2);
        // LETKF leaves the analysis variables at their initial zero, which is no collapse.
        if (file.Optional(prefix + "EnKF_spread_anl") is { } analysis
            && RowRange.Blocks(file.Rows, 1).SelectMany(analysis.AsSimulated().Read).Any(value => value > 0))
        {
            PosteriorVariance = Unscaled("EnKF_spread_anl", unit, 2);
            PosteriorDeparture = file.Has(prefix + "EnKF_fit_anl") ? Unscaled("EnKF_fit_anl", unit, 1) : null;
        }
    }

    /// <summary>Null where the file is in scaled units that cannot be undone.</summary>
    public Column? PriorVariance { get; }

    public Column? PosteriorVariance { get; }

    public Column? PosteriorDeparture { get; }

    public Column? UseFlag { get; }

    private Column Unscaled(string name, Column? scale, int power)
    {
        var values = new MappedColumn(file.Required(prefix + name).AsSimulated(), value => value == Missing ? double.NaN : value);
        return scale is null ? values : new CombinedColumn(values, scale, (value, unit) => value * Math.Pow(unit, power));
    }

    // Σ(fit − d)² / Σ(fit² + d²), weighted by 1/σ²: 0 where they agree, and about 1 for unrelated rows.
    private double Misfit(Column departures, Column inverseError, Column? scale)
    {
        if (!file.Has(prefix + "EnKF_fit_ges"))
            return double.NaN;
        double apart = 0, total = 0;
        var fits = Unscaled("EnKF_fit_ges", scale, 1);
        foreach (var range in RowRange.Blocks(file.Rows, 1))
        {
            foreach (var (fit, departure, weight) in fits.Read(range).Zip(departures.Read(range), inverseError.Read(range)))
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
