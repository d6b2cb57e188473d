using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Gsi;

/// <summary>Which rows of one file were used, by GSI's flags and by the limits that EnKF puts on 1/σ.</summary>
internal sealed class GsiUsage
{
    private const double LargestInverse = 1e3, LargestForBendingAngle = 1e6, GrossErrorCheck = 3;

    private static readonly double SmallestInverse = 1 / Math.Sqrt(1e9);

    private readonly GsiFile file;
    private readonly Column flag;
    private readonly Column? saturation, gpsType, channelIndex;
    private readonly double[] channelUse = [];
    private readonly double largest;

    public GsiUsage(GsiFile file, string space)
    {
        this.file = file;
        flag = file.Flags;
        // The name may have been changed, and the content need not state its class.
        bool Holds(string kind) => space == kind || file.Space == kind;
        (saturation, gpsType) = (Holds("conv_q") ? file.Optional("Forecast_Saturation_Spec_Hum") : null, file.Optional("GPS_Type"));
        if (file.HasChannels)
            (channelIndex, channelUse) = (file.ChannelIndex, file.ByChannel("use_flag"));
        // The limit is meant for humidity over its saturation value. In kg/kg it would discard good data.
        largest = Holds("conv_q") && saturation is null ? double.PositiveInfinity
            : Holds("conv_gps") && gpsType is null ? LargestForBendingAngle
            : LargestInverse;
    }

    /// <summary>An entry of a variable over channels, for a row's Channel_Index.</summary>
    public static double At(double[] byChannel, double index, string path) => index >= 1 && index <= byChannel.Length
        ? byChannel[(int)index - 1]
        : throw new InputException(path, $"variable Channel_Index holds {index}, outside 1 to {byChannel.Length}");

    /// <summary>σ; NaN for the zeros and denormals that rejected rows hold.</summary>
    public static double Error(double inverse) => inverse >= SmallestInverse ? 1 / inverse : double.NaN;

    /// <summary>Marks the rows that are still used, but that this file did not use.</summary>
    /// <param name="ownErrors">The block's errors are this file's, so that they must lie within the limits.</param>
    public void Apply(RowRange range, Span<ObservationStatus> status, bool ownErrors)
    {
        var (flags, inverse) = (flag.Read(range), file.InverseError.Read(range));
        var (scales, types, channels) = (saturation?.Read(range), gpsType?.Read(range), channelIndex?.Read(range));
        for (var i = 0; i < status.Length; i++)
        {
            if (status[i] != ObservationStatus.Used)
                continue;
            var scaled = inverse[i] * (scales?[i] ?? 1);
            var inRange = scaled >= SmallestInverse && scaled <= (types?[i] == 1 ? LargestForBendingAngle : largest);
            status[i] = channels is null
                ? OfFlag(flags[i], inRange, ownErrors)
                : OfRadiance(flags[i], At(channelUse, channels[i], file.Path), inRange);
        }
    }

    private static ObservationStatus OfFlag(double flag, bool inRange, bool ownErrors) => flag >= 0
        ? inRange || !ownErrors ? ObservationStatus.Used : ObservationStatus.InvalidError
        : inRange && ownErrors ? ObservationStatus.Monitored : ObservationStatus.QualityControl;

    // The flags of an unused channel are negated, so one that passes holds −0.
    // A rejection shows only in 1/σ, since many codes merely inflate σ.
    private static ObservationStatus OfRadiance(double flag, double channelUse, bool inRange)
    {
        if (channelUse >= 1 && flag >= 0)
        {
            return inRange ? ObservationStatus.Used
                : flag == GrossErrorCheck ? ObservationStatus.Outlier
                : ObservationStatus.QualityControl;
        }
        return flag == 0 ? ObservationStatus.Monitored
            : flag == -GrossErrorCheck && channelUse < 1 ? ObservationStatus.Outlier
            : ObservationStatus.QualityControl;
    }
}
