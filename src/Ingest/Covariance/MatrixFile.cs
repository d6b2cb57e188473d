using EnsMon.Ingest.Files;
using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.Covariance;

public enum MatrixFormat
{
    /// <summary>UFO's NetCDF.</summary>
    Netcdf,

    /// <summary>GSI's Fortran binary.</summary>
    Rcov,

    Csv,
}

/// <summary>What the first record of an Rcov file says. The other formats carry it along, so that converting back loses nothing.</summary>
/// <param name="InstrumentChannels">GSI's nctot; null in GMAO's variant.</param>
/// <param name="Precision">GSI's iprec: 4 or 8 bytes.</param>
public sealed record RcovHeader(int? InstrumentChannels, int Precision);

/// <summary>A square matrix as a file holds it, with whatever labels it has.</summary>
/// <param name="Values">By rows, and not necessarily symmetric.</param>
public sealed record MatrixFile(MatrixFormat Format, double[] Values)
{
    // Leaves room for inflation and for sums.
    private const double Largest = 1e280;

    public int Size => (int)Math.Round(Math.Sqrt(Values.Length));

    /// <summary>Channel numbers, or perhaps indices where there is an <see cref="Rcov"/> header.</summary>
    public IReadOnlyList<int>? Channels { get; init; }

    /// <summary>Labels that are not channel numbers, such as the names of variables.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    public RcovHeader? Rcov { get; init; }

    /// <summary>
    /// Nothing in the file shows whether its labels are channel numbers or positions in the instrument's list of channels.
    /// </summary>
    public bool MayHoldIndices => Rcov is not null && Channels is not null && !Channels.Any(channel => channel > Rcov.InstrumentChannels);

    /// <summary>Four bytes hold every value exactly.</summary>
    internal bool FitsSinglePrecision => Array.TrueForAll(Values, value => (float)value == value);

    /// <summary>Tells the format by the content. Throws <see cref="InputException"/> for anything but a finite square matrix.</summary>
    public static MatrixFile Read(string path)
    {
        if (Directory.Exists(path))
            throw new InputException(path, "it is a folder, not a matrix file");
        if (!File.Exists(path))
            throw new InputException(path, "there is no such file") { Fault = FaultKind.Vanished };
        try
        {
            var head = Head(path);
            var file = NetCdfFile.HasSignature(head) ? UfoMatrix.Read(path)
                : RcovMatrix.HasSignature(head) ? RcovMatrix.Read(path)
                : CsvMatrix.Read(path);
            return file.Problem() is { } problem ? throw new InputException(path, problem) : file;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, failure.Message, failure);
        }
    }

    /// <summary>The format that a file's name asks for. Rcov files have no extension of their own.</summary>
    public static MatrixFormat FormatOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".NC" or ".NC4" or ".CDF" or ".NETCDF" or ".H5" or ".HDF5" => MatrixFormat.Netcdf,
        ".CSV" or ".TSV" or ".TXT" => MatrixFormat.Csv,
        _ => MatrixFormat.Rcov,
    };

    /// <summary>Writes in <see cref="Format"/>, atomically and with no loss of digits.</summary>
    public void Write(string path)
    {
        Action<string, MatrixFile> write = Format switch
        {
            MatrixFormat.Netcdf => UfoMatrix.Write,
            MatrixFormat.Rcov => RcovMatrix.Write,
            _ => CsvMatrixWriter.Write,
        };
        write(path, this);
    }

    private static byte[] Head(string path)
    {
        // A pipe has no length either, and opening one could block for ever.
        if (new FileInfo(File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path) is not { Exists: true, Length: > 0 })
            throw new InputException(path, "it is empty, or not a regular file");
        using var reader = new BinaryReader(File.OpenRead(path));
        return reader.ReadBytes(8);
    }

    // A huge number is a fill value unless the variances are all of about that size, and the entries are not all the same.
    private double SmallestFillValue()
    {
        const double WidestRange = 1e15;
        var least = Enumerable.Range(0, Size).Min(i => Math.Abs(Values[i * Size + i]));
        return double.IsNaN(least) || !Values.ContainsAnyExcept(Values[0])
            ? ValueDecoder.Largest
            : Math.Clamp(least * WidestRange, ValueDecoder.Largest, Largest);
    }

    private string? Problem()
    {
        if (Values.Length == 0)
            return "the matrix has no rows";
        var limit = SmallestFillValue();
        if (Array.FindIndex(Values, value => !(Math.Abs(value) < limit)) is >= 0 and var bad)
            return $"row {bad / Size + 1}, column {bad % Size + 1} is missing or not a finite number";
        if (Channels?.Any(channel => channel < 0) == true)
            return $"{Channels.Min()} is not a channel number";
        var labels = Names ?? Channels?.Select(channel => $"channel {channel}") ?? [];
        return labels.CountBy(label => label).FirstOrDefault(label => label.Value > 1).Key is { } twice
            ? $"two rows are labelled '{twice}'"
            : null;
    }
}
