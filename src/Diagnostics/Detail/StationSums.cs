namespace EnsMon.Diagnostics.Detail;

/// <summary>
/// The sums of a station or platform. They include its outliers, since a bad station is often a rejected one.
/// Below, z = (O−B)/√(var(Yb) + σ²), or (O−B)/σ with no spread, held within ±<see cref="LargestZ"/>.
/// </summary>
internal record struct StationSums
{
    /// <summary>One wild report does not make a bad station.</summary>
    public const double LargestZ = 5;

    // A cycle has tens of thousands of stations, so chance alone takes some past three standard errors.
    private const double StandardErrors = 4;

    /// <summary>Every report, whatever became of it.</summary>
    public long Total { get; set; }

    public long Used { get; set; }

    /// <summary>Used reports and outliers with O−B and σ, which the other sums are of.</summary>
    public long Count { get; set; }

    public double Omb { get; set; }

    public double OmbSquared { get; set; }

    /// <summary>Σσ².</summary>
    public double ErrorVariance { get; set; }

    public double Z { get; set; }

    public double ZSquared { get; set; }

    internal readonly double? OmbBias => Count > 0 ? Omb / Count : null;

    internal readonly double? OmbRms => Count > 0 ? Math.Sqrt(OmbSquared / Count) : null;

    internal readonly double? ObservationError => Count > 0 ? Math.Sqrt(ErrorVariance / Count) : null;

    public static StationSums operator +(StationSums a, StationSums b) => new()
    {
        Total = a.Total + b.Total,
        Used = a.Used + b.Used,
        Count = a.Count + b.Count,
        Omb = a.Omb + b.Omb,
        OmbSquared = a.OmbSquared + b.OmbSquared,
        ErrorVariance = a.ErrorVariance + b.ErrorVariance,
        Z = a.Z + b.Z,
        ZSquared = a.ZSquared + b.ZSquared,
    };

    /// <summary>
    /// The station's own error in units of z, be it bias or noise, less what chance could give. Chance explains a score of 0 or less.
    /// With n reports and the margin m = 4/√n, it is the larger of |mean z| − m and √((RMS z − m)² − 1).
    /// </summary>
    /// <param name="ordinary">Further reports that are taken to be ordinary: of mean 0 and variance 1.</param>
    public readonly double Score(double ordinary = 0)
    {
        if (Count == 0)
            return -StandardErrors;
        var n = Count + ordinary;
        var margin = StandardErrors / Math.Sqrt(n);
        var bias = Math.Abs(Z) / n - margin;
        var rms = Math.Sqrt((ZSquared + ordinary) / n) - margin;
        return rms > 1 ? Math.Max(bias, Math.Sqrt(rms * rms - 1)) : bias;
    }
}
