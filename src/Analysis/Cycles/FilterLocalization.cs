using EnsMon.Diagnostics.Localization;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Cycles;

internal static class FilterLocalization
{
    /// <summary>The settings for one cycle: where no taper is set, that of the system which wrote its files.</summary>
    public static LocalSettings For(this LocalSettings settings, CyclePlan plan)
    {
        var isEnkfC = plan.Files.Any(file => FormatRegistry.SystemOf(file.Format) == AssimilationSystem.EnkfC);
        return settings.Taper is null && isEnkfC ? settings with { Taper = TaperShape.EnkfC } : settings;
    }
}
