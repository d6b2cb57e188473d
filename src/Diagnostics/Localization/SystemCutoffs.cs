namespace EnsMon.Diagnostics.Localization;

/// <summary>How assimilation systems state a cut-off. GSI's corrlength and EnKF-C's LOCRAD are the cut-off itself, in km.</summary>
internal static class SystemCutoffs
{
    /// <summary>DART's cutoff is half the distance at which the weight reaches zero, in radians.</summary>
    public const double KmPerDartCutoff = 2 * Distances.EarthRadiusKm;

    /// <summary>In a toy model it is half that distance, on a ring of length 1.</summary>
    public const double RingPerDartCutoff = 2;

    /// <summary>JEDI's lengthscale is the whole distance, in metres: its Gaspari–Cohn function reaches zero at 1.</summary>
    public const double MetresPerKm = 1000;
}
