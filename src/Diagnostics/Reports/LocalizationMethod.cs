namespace EnsMon.Diagnostics.Localization;

public enum LocalizationMethod
{
    /// <summary>Each observation's R⁻¹ is multiplied by the taper's weight.</summary>
    R,

    /// <summary>Weight 1 inside the cut-off.</summary>
    Domain,
}
