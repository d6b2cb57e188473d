using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.Dart.Sequences;

/// <summary>An obs_epoch file of obs_seq_to_netcdf. It has the error variance as a last copy, and has lost the types' metadata.</summary>
internal sealed class EpochSequence : ObsSequence
{
    private const string VarianceCopy = "observation error variance";

    private readonly NetCdfFile file;

    public EpochSequence(string path) : base(path)
    {
        file = NetCdfFile.Open(path);
        try
        {
            Header = ReadHeader();
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public override SequenceHeader Header { get; }

    public static bool Recognises(NetCdfFile file) =>
        file.Variables.ContainsKey("CopyMetaData") && file.Variables.ContainsKey("observations") && file.Variables.ContainsKey("obs_type");

    public override IEnumerable<DartObservation[]> ReadBatches()
    {
        using var values = new ValueBuffer(Header);
        for (long first = 0; first < Header.Count; first += values.Rows)
            yield return ReadBatch(first, (int)Math.Min(values.Rows, Header.Count - first), values);
    }

    public override void Dispose() => file.Dispose();

    private SequenceHeader ReadHeader()
    {
        if (Variable("observations").Shape is not [var count, var copies] || Variable("qc").Shape is not [_, var flags])
            throw new InputException(Path, "the variables observations and qc must have two dimensions each");
        SequenceHeader.CheckSizes(Path, copies, flags, count);
        var (copyNames, flagNames, typeNames) = (Names("CopyMetaData"), Names("QCMetaData"), Names("ObsTypesMetaData"));
        if (copyNames.Length != copies || flagNames.Length != flags || copyNames is not [.., VarianceCopy])
            throw new InputException(Path, $"CopyMetaData and QCMetaData must name every field, the last copy '{VarianceCopy}'");
        var types = Rows("ObsTypes", 0, typeNames.Length, 1).Zip(typeNames).DistinctBy(type => (int)type.First);
        return new SequenceHeader(
            types.ToDictionary(type => (int)type.First, type => type.Second.ToUpperInvariant()), copyNames, flagNames, count);
    }

    private DartObservation[] ReadBatch(long first, int count, ValueBuffer values)
    {
        int copyCount = Header.Copies.Count, flagCount = Header.Flags.Count;
        var axes = Variable("location").Shape is [_, <= 3 and var n] ? (int)n : 1;
        double[] copies = Rows("observations", first, count, copyCount), flags = Rows("qc", first, count, flagCount);
        double[] types = Rows("obs_type", first, count, 1), days = Rows("time", first, count, 1);
        var places = Rows("location", first, count, axes);
        var isSphere = axes == 3 && Variable("location").Attributes.Text("location_type") is null or "loc3Dsphere";
        var codes = isSphere && file.Variables.ContainsKey("which_vert") ? Rows("which_vert", first, count, 1) : null;
        var batch = new DartObservation[count];
        for (var i = 0; i < count; i++)
        {
            var row = values[i].Span;
            copies.AsSpan(i * copyCount, copyCount).CopyTo(row);
            flags.AsSpan(i * flagCount, flagCount).CopyTo(row[copyCount..]);
            try
            {
                var location = codes is not null ? DartLocation.FromDegrees(places[3 * i], places[3 * i + 1], places[3 * i + 2], codes[i])
                    : axes == 1 ? DartLocation.OnRing(places[i]) : DartLocation.Unplaced;
                var seconds = Math.Round(days[i] * 86400);
                var time = DartObservation.ToTime(seconds % 86400, Math.Floor(seconds / 86400));
                batch[i] = new(values[i], Header.TypeName((int)types[i]), location, time, row[copyCount - 1], ObservationBlock.NoChannel);
            }
            catch (FormatException failure)
            {
                throw new InputException(Path, $"observation {first + i + 1:N0}: {failure.Message}");
            }
        }
        return batch;
    }

    /// <summary>With NetCDF's fill value turned back into DART's.</summary>
    private double[] Rows(string name, long first, int count, int width)
    {
        const double Fill = 9.9e36;
        var variable = Variable(name);
        var rank = variable.Dimensions.Count;
        if (rank is not (1 or 2) || variable.Shape[0] < first + count || (rank == 2 ? variable.Shape[1] : 1) != width)
            throw new InputException(Path, $"variable {name} has the unexpected shape ({string.Join(", ", variable.Shape)})");
        var values = new double[count * width];
        variable.Read<double>(new[] { first, 0 }.AsSpan(0, rank), new long[] { count, width }.AsSpan(0, rank), values);
        foreach (ref var value in values.AsSpan())
            value = value > Fill ? DartObservation.Missing : value;
        return values;
    }

    private string[] Names(string name)
    {
        const int MostLetters = 64 * SequenceHeader.MostTypes;
        var letters = Variable(name).Shape.Aggregate(1.0, (size, length) => size * length);
        InputLimits.Check(Path, $"the size of variable {name}", (long)letters, MostLetters);
        return Variable(name).ReadStrings();
    }

    private NetCdfVariable Variable(string name) =>
        file.Variables.GetValueOrDefault(name)
            ?? throw new InputException(Path, $"it is a DART obs_epoch file, but lacks the variable {name}");
}
