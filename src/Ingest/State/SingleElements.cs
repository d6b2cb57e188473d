using System.Text.RegularExpressions;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>Tells a state of one element, or of one site, from the time steps and constants that a model keeps beside its fields.</summary>
internal static partial class SingleElements
{
    public static IEnumerable<NetCdfVariable> Sift(StateFile file, List<NetCdfVariable> candidates)
    {
        var larger = candidates.FindAll(variable => file.Space(variable).Length > 0);
        bool IsState(NetCdfVariable single)
        {
            if (CfTime.Of(single) is not null || Bookkeeping().IsMatch(single.Name))
                return false;
            // At one site, the soil's profiles lie on the same dimensions of length 1 as the surface's values.
            var site = single.Dimensions.Where(axis => axis.Name != file.TimeDimension && axis.Name != file.MemberDimension).ToList();
            return larger.TrueForAll(field => site.Count > 0 && !site.Except(field.Dimensions).Any());
        }
        return larger.Concat(candidates.Except(larger).Where(IsState));
    }

    [GeneratedRegex("time|^(loc1d|location|dt)$", RegexOptions.IgnoreCase)]
    private static partial Regex Bookkeeping();
}
