using System.Text.RegularExpressions;

namespace EnsMon.Ingest.State;

/// <summary>Which variable of a prior an increment belongs to.</summary>
internal static partial class IncrementNames
{
    // The names of one quantity in GSI's increments, FV3's history and restart files, JEDI and MOM6.
    private static readonly string[][] Synonyms =
    [
        ["t", "tmp", "air_temperature"],
        ["u", "ugrd", "ua", "eastward_wind"],
        ["v", "vgrd", "va", "northward_wind"],
        ["sphum", "spfh", "specific_humidity", "water_vapor_mixing_ratio_wrt_moist_air"],
        ["delp", "dpres", "air_pressure_thickness"],
        ["delz", "dz", "layer_thickness"],
        ["ps", "pressfc", "air_pressure_at_surface"],
        ["liq_wat", "clwmr", "cloud_liquid_water"],
        ["ice_wat", "icmr", "cloud_liquid_ice"],
        ["rainwat", "rwmr"],
        ["snowwat", "snmr"],
        ["graupel", "grle"],
        ["o3mr", "ozone_mass_mixing_ratio"],
        ["temp", "tocn", "thetao"],
        ["salt", "socn", "so"],
    ];

    public static bool IsMarked(string variable) => Mark().IsMatch(variable);

    /// <summary>The names that may be meant, the likeliest first.</summary>
    public static IEnumerable<string> Targets(string increment, IEnumerable<string> priorNames)
    {
        var name = Mark().Replace(increment, "");
        var others = Array.Find(Synonyms, names => names.Contains(name, StringComparer.OrdinalIgnoreCase)) ?? [name];
        return priorNames.Where(prior => others.Contains(prior, StringComparer.OrdinalIgnoreCase))
            .OrderByDescending(prior => (prior == name, prior.Equals(name, StringComparison.OrdinalIgnoreCase)));
    }

    [GeneratedRegex("_(inc|incr|increment)$", RegexOptions.IgnoreCase)]
    private static partial Regex Mark();
}
