namespace EnsMon.Ingest.EnkfC;

/// <summary>How far EnKF-C has come with observations.nc, which it changes in place. The names are stored with descriptions.</summary>
internal enum CalcStep
{
    /// <summary>enkf_prep has written it. It has no H(x).</summary>
    Prepared,

    /// <summary>It has Hx_f. A run with --forecast-stats-only ends here; any other passes on at once.</summary>
    Forecast,

    /// <summary>It has estd_orig. The transforms are being computed, which takes most of the run.</summary>
    Moderated,

    /// <summary>It has Hx_a and std_a.</summary>
    Analysed,
}
