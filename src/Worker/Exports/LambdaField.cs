using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest;
using EnsMon.Ingest.NetCdf;
using EnsMon.Worker.Web.Api;

namespace EnsMon.Worker.Exports;

/// <summary>The map of λ̄ as a NetCDF file, for rescaling perturbations.</summary>
internal static class LambdaField
{
    /// <summary>The stream's analyzer, which also writes the field where the settings name a folder.</summary>
    /// <param name="first">What else is done with each report.</param>
    public static CycleAnalyzer WritingAnalyzer(StreamSettings stream, Func<CycleReport, CycleReport>? first = null) =>
        new(stream, finish: report => Write(first?.Invoke(report) ?? report, stream.Name, stream.LambdaFolder));

    /// <summary>Writes the cycle's file where there is a folder. If that fails, the report gains a warning and loses nothing.</summary>
    private static CycleReport Write(CycleReport report, string stream, string? folder)
    {
        if (string.IsNullOrEmpty(folder))
            return report;
        if (report.Local is not { Map.Count: > 0 } local)
            return Warn(report, "the cycle has no map of local analyses");
        var name = string.Concat(stream.Select(letter => char.IsLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_'));
        try
        {
            NetCdfWriter.Write(
                Path.Combine(folder, $"lambda_{name}_{report.Time:yyyyMMdd'T'HHmmss'Z'}.nc"), file => Fill(file, report, local));
            return report;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InputException)
        {
            return Warn(report, failure.Message.TrimEnd('.'));
        }
    }

    private static CycleReport Warn(CycleReport report, string cause) =>
        report with { Notes = [.. report.Notes, Note.Warning(NoteKinds.NoLambdaField, $"The field of mean λ was not written: {cause}.")] };

    private static void Fill(NetCdfWriter file, CycleReport report, LocalReport local)
    {
        file.AddAttribute("Conventions", "CF-1.8");
        file.AddAttribute("title", "Local ensemble transforms, from ensmon");
        file.AddAttribute("cycle_time", $"{report.Time:yyyy-MM-dd'T'HH:mm:ss'Z'}");
        file.AddAttribute("members", local.Map[0].Transform.Spectrum.Count);
        file.AddAttribute("localization", local.Method.Describe(local.Taper));
        file.AddAttribute(local.Domain == Domain.Sphere ? "cutoff_km" : "ring_cutoff", local.Cutoff!.Value);
        if (local.IsInferred)
            file.AddAttribute("cutoff_source", "inferred from a replay of the analysis");
        file.AddAttribute("partial_cycle", report.Partial ? 1 : 0);
        var levels = local.Map.Select(point => point.Level).OfType<double>().Distinct().ToArray();
        if (levels.Length > 0)
            AddLevels(file, levels, local.VerticalCoordinate);
        var coordinates = AddPlaces(file, [.. local.Map.Take(local.Map.Count / Math.Max(1, levels.Length))], local.Domain);
        void AddField<T>(string name, string meaning, Func<LocalPoint, T> value) where T : unmanaged => file.AddVariable<T>(
            name, levels.Length > 0 ? ["level", "point"] : ["point"], [.. local.Map.Select(value)],
            ("long_name", meaning), ("units", "1"), ("coordinates", coordinates));
        AddField("mean_lambda", "mean eigenvalue of the transform: the factor from prior to analysis perturbations",
            point => point.Transform.MeanLambda);
        AddField("std_lambda", "standard deviation of the transform's eigenvalues", point => point.Transform.StdLambda);
        AddField("dfs", "degrees of freedom for signal of the local analysis", point => point.Transform.Dfs);
        AddField("used", "observations in the local analysis", point => point.Used);
    }

    private static void AddLevels(NetCdfWriter file, double[] levels, VerticalCoordinate? coordinate)
    {
        var (meaning, units) = coordinate switch
        {
            VerticalCoordinate.Pressure => ("pressure", "Pa"),
            VerticalCoordinate.Height => ("height", "m"),
            VerticalCoordinate.Depth => ("depth", "m"),
            VerticalCoordinate.ScaleHeight => ("scale height", "1"),
            _ => ("model level", "1"),
        };
        file.AddDimension("level", levels.Length);
        file.AddVariable<double>("level", ["level"], levels, ("long_name", meaning), ("units", units), ("axis", "Z"));
    }

    /// <summary>Returns the names of the coordinate variables.</summary>
    private static string AddPlaces(NetCdfWriter file, LocalPoint[] places, Domain domain)
    {
        file.AddDimension("point", places.Length);
        if (domain == Domain.Periodic)
        {
            file.AddVariable<double>(
                "position", ["point"], [.. places.Select(place => place.Position!.Value)], ("long_name", "position on the ring"));
            return "position";
        }
        file.AddVariable<double>(
            "lat", ["point"], [.. places.Select(place => place.Lat)], ("standard_name", "latitude"), ("units", "degrees_north"));
        file.AddVariable<double>(
            "lon", ["point"], [.. places.Select(place => place.Lon)], ("standard_name", "longitude"), ("units", "degrees_east"));
        return "lat lon";
    }
}
