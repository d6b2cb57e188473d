namespace EnsMon.Diagnostics.Localization;

/// <summary>How the weight on an observation's R⁻¹ falls from 1 at the analysis point to 0 at the cut-off.</summary>
public enum TaperShape
{
    /// <summary>Gaspari–Cohn, on great-circle distance.</summary>
    GaspariCohn,

    /// <summary>Gaspari–Cohn squared, on chord distance. EnKF-C tapers the anomalies, so R⁻¹ gets the square.</summary>
    EnkfC,

    /// <summary>exp(−d²/2σ²) on great-circle distance, cut off at 2√(10/3) σ, as in Miyoshi's LETKF and SCALE.</summary>
    Gaussian,
}
