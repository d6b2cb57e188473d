using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.EnkfC;

/// <summary>
/// HE.nc: H(x) of each forecast member, in the rows of observations.nc. These are full values. In EnOI they are the background plus
/// the static anomalies, and in the hybrid mode they are scaled to give the hybrid covariance.
/// </summary>
internal static class ForecastMembers
{
    // Both files are in single precision.
    private const double Rounding = 1e-5;

    public static bool Recognises(NetCdfGroup file) =>
        file.Variables.GetValueOrDefault("HE") is { Dimensions: [{ Name: "nmem" }, { Name: "nobs" }] };

    public static List<Column> Of(NetCdfGroup file)
    {
        var variable = file.Variables["HE"];
        var count = variable.Shape[0];
        InputLimits.Check(file.Path, "the number of members", count, InputLimits.Members);
        return [.. Enumerable.Range(0, (int)count).Select(member => VariableColumn.Along(variable, 1, [member, 0]).AsSimulated())];
    }

    /// <summary>HE.nc states no time, and an earlier run's may be left over. So its mean must be Hx_f in the first block.</summary>
    public static bool BelongTo(List<Column> members, ObservationsFile observations)
    {
        if (members.Count == 0 || members[0].Rows != observations.Rows)
            return false;
        return RowRange.Blocks(observations.Rows, 1).Take(1).All(range =>
        {
            var (mean, size) = (new double[range.Count], new double[range.Count]);
            foreach (var values in members.Select(member => member.Read(range)))
            {
                for (var i = 0; i < values.Length; i++)
                    (mean[i], size[i]) = (mean[i] + values[i] / members.Count, Math.Max(size[i], Math.Abs(values[i])));
            }
            var (forecast, status) = (observations.Required("Hx_f").Read(range), observations.Required("status").Read(range));
            // A value that is not finite fails no comparison, so a broken member is reported as such.
            return !Enumerable.Range(0, range.Count).Any(i => status[i] == 0 && Math.Abs(mean[i] - forecast[i]) > Rounding * size[i]);
        });
    }
}
