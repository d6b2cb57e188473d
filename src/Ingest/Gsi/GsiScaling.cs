using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Gsi;

/// <summary>
/// The departures times R^(−1/2), which EnKF assimilates under use_correlated_oberrs. Once any instrument has a correlated R,
/// GSI writes them for all, so only their values tell what this one's R was.
/// </summary>
internal sealed class GsiScaling
{
    private const string DepartureName = "Obs_Minus_Forecast_adjusted_scaled", InverseName = "Inverse_Observation_Error_scaled";
    private const double Rounding = 1e-3, ShareOfStrays = 0.01;

    private GsiScaling(GsiFile file)
    {
        (Departures, InverseError) = (file.Required(DepartureName), file.Required(InverseName));
        Unit = new CombinedColumn(InverseError, file.InverseError, (scaled, plain) => scaled / plain);
        var (values, scaledValues) = (file.Required("Observation"), file.Optional("Observation_scaled"));
        long used = 0, reweighted = 0, mixed = 0;
        foreach (var range in RowRange.Blocks(file.Rows, 1))
        {
            var (d, weight, y) = (file.Departures("").Read(range), file.InverseError.Read(range), values.Read(range));
            var (scaled, scaledWeight, scaledY) = (Departures.Read(range), InverseError.Read(range), scaledValues?.Read(range));
            for (var i = 0; i < d.Length; i++)
            {
                if (!(weight[i] > 0 && scaledWeight[i] > 0 && double.IsFinite(d[i] + scaled[i])))
                    continue;
                used++;
                if (Agree(d[i] * weight[i], scaled[i] * scaledWeight[i]))
                    continue;
                reweighted++;
                // A diagonal R scales a value and its departure by one factor.
                mixed += scaledY is not null && Agree(d[i] * scaledY[i] / y[i], scaled[i]) ? 0 : 1;
            }
        }
        KeepsErrors = reweighted <= ShareOfStrays * used;
        MixesChannels = mixed > ShareOfStrays * used;
    }

    public Column Departures { get; }

    public Column InverseError { get; }

    /// <summary>One scaled unit, in the observations' own. It means nothing unless <see cref="KeepsErrors"/>.</summary>
    public Column Unit { get; }

    /// <summary>Each departure over its σ is the same in both units.</summary>
    public bool KeepsErrors { get; }

    public bool MixesChannels { get; }

    /// <summary>Null for a file without the scaled variables.</summary>
    public static GsiScaling? Of(GsiFile file) => file.Has(DepartureName) && file.Has(InverseName) ? new GsiScaling(file) : null;

    private static bool Agree(double one, double other) => Math.Abs(one - other) <= Rounding * (Math.Abs(one) + Rounding);
}
