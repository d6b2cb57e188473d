using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.Covariance;

/// <summary>The NetCDF file of UFO's "cross variable covariances".</summary>
internal static class UfoMatrix
{
    private const string Covariances = "obserror_covariances", Correlations = "obserror_correlations";
    private const string TotalAttribute = "gsi_nctot", PrecisionAttribute = "gsi_iprec";

    public static MatrixFile Read(string path)
    {
        using var file = NetCdfFile.Open(path);
        NetCdfVariable? Find(params string[] names) =>
            names.Select(file.Variables.GetValueOrDefault).FirstOrDefault(found => found is not null);
        var matrix = Find(Covariances, Correlations)
            ?? throw new InputException(path, $"it has no variable {Covariances} or {Correlations}");
        if (matrix != Find(Correlations, Covariances))
            throw new InputException(path, $"it has both {Covariances} and {Correlations}, where UFO allows only one");
        if (matrix.Shape is not [var n, var columns] || n != columns)
            throw new InputException(path, $"variable {matrix.Name} is not square: its shape is ({string.Join(", ", matrix.Shape)})");
        InputLimits.Check(path, $"the number of rows of {matrix.Name}", n, InputLimits.MatrixSize);
        var channels = Labels(Find("channels", "Channel"), n)?.ReadAll<int>();
        return new MatrixFile(MatrixFormat.Netcdf, ReadValues(matrix))
        {
            Channels = channels,
            Names = channels is null ? Labels(Find("variables", "Variables"), n)?.ReadStrings() : null,
            Rcov = file.Attributes.Number(PrecisionAttribute) is { } precision
                ? new RcovHeader((int?)file.Attributes.Number(TotalAttribute), (int)precision)
                : null,
        };
    }

    public static void Write(string path, MatrixFile file) => NetCdfWriter.Write(path, writer =>
    {
        var dimension = file.Names is null ? "nchannels" : "nvars";
        writer.AddDimension(dimension, file.Size);
        if (file.Channels is not null)
            writer.AddVariable<int>("channels", [dimension], [.. file.Channels]);
        if (file.Names is not null)
            writer.AddStrings("variables", dimension, file.Names);
        if (file.FitsSinglePrecision)
            writer.AddVariable<float>(Covariances, [dimension, dimension], Array.ConvertAll(file.Values, value => (float)value));
        else
            writer.AddVariable<double>(Covariances, [dimension, dimension], file.Values);
        if (file.Rcov is not null)
            writer.AddAttribute(PrecisionAttribute, file.Rcov.Precision);
        if (file.Rcov?.InstrumentChannels is { } total)
            writer.AddAttribute(TotalAttribute, total);
    });

    // The decoder takes every huge number for a fill value. MatrixFile decides that by the matrix's own scale.
    private static double[] ReadValues(NetCdfVariable matrix) =>
    [
        .. matrix.ReadAll<double>()
            .Zip(ValueDecoder.ReadAll(matrix), (stored, decoded) => Math.Abs(stored) > ValueDecoder.Largest ? stored : decoded),
    ];

    private static NetCdfVariable? Labels(NetCdfVariable? labels, long n)
    {
        if (labels is null || labels.Shape.SequenceEqual([n]) && labels.Type != NetCdfType.Char)
            return labels;
        const int LongestName = 1024;
        return labels is { Type: NetCdfType.Char, Shape: [var count, > 0 and <= LongestName] } && count == n
            ? labels
            : throw new InputException(labels.Path,
                $"variable {labels.Name} has the shape ({string.Join(", ", labels.Shape)}), but the matrix has {n} rows");
    }
}
