using System.Numerics.Tensors;
using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Simulation.Twin;

/// <summary>One obs space, in the groups that JEDI's LocalEnsembleDA writes when its posterior observer is on.</summary>
internal sealed class IodaWriter(NetCdfWriter file, Instrument instrument, ObservationBlock block)
{
    private const float MissingFloat = -3.3687953e38f;
    private const int MissingInt = -2147483643, FailedBackgroundCheck = 19;

    private readonly int perLocation = Math.Max(1, instrument.Channels.Count);
    private readonly string[] dimensions = instrument.Channels.Count > 0 ? ["Location", "Channel"] : ["Location"];
    private readonly double[] values = block.Value.ToArray();
    private readonly bool[] used = Array.ConvertAll(block.Status.ToArray(), status => status == ObservationStatus.Used);

    public void Write(DateTime time)
    {
        file.AddAttribute("_ioda_layout", "ObsGroup");
        file.AddAttribute("_ioda_layout_version", 0);
        file.AddAttribute("comment", TwinFiles.Notice);
        WriteLocations(time);
        Add("ObsValue", values);
        Add("ObsError", OfUsed(block.Error.ToArray()));
        WriteStage(0, "ombg", block.Prior.Members!);
        WriteStage(1, "oman", block.Posterior.Members!);
    }

    private void WriteLocations(DateTime time)
    {
        int[] rows = [.. Enumerable.Range(0, block.Count / perLocation)];
        file.AddDimension("Location", rows.Length);
        file.AddVariable<int>("Location", ["Location"], rows);
        if (instrument.Channels.Count > 0)
        {
            file.AddDimension("Channel", perLocation);
            file.AddVariable<int>("Channel", ["Channel"], [.. instrument.Channels]);
        }
        void AddMetadata(string name, string units, double[] all) =>
            file.AddVariable<float>(
                $"MetaData/{name}", ["Location"], Array.ConvertAll(rows, row => (float)all[row * perLocation]), ("units", units));
        AddMetadata("latitude", "degrees_north", block.Latitude.ToArray());
        AddMetadata("longitude", "degrees_east", block.Longitude.ToArray());
        if (instrument.Pressures.Count > 0)
            AddMetadata("pressure", "Pa", block.Vertical.ToArray());
        var seconds = (long)(time - DateTime.UnixEpoch).TotalSeconds;
        file.AddVariable<long>(
            "MetaData/dateTime", ["Location"], Array.ConvertAll(rows, _ => seconds), ("units", "seconds since 1970-01-01T00:00:00Z"));
    }

    private void WriteStage(int stage, string departures, MemberMatrix members)
    {
        var mean = new double[block.Count];
        for (var member = 0; member < members.Members; member++)
        {
            Add($"hofx{stage}_{member + 1}", members.Doubles(member));
            TensorPrimitives.MultiplyAdd(members.Doubles(member), 1.0 / members.Members, mean, mean);
        }
        Add($"hofx_y_mean_xb{stage}", mean);
        Add(departures, [.. values.Zip(mean, (observed, simulated) => observed - simulated)]);
        Add($"EffectiveError{stage}", OfUsed(block.Error.ToArray()));
        var flags = Array.ConvertAll(used, isUsed => isUsed ? 0 : FailedBackgroundCheck);
        file.AddVariable<int>($"EffectiveQC{stage}/{instrument.Variable}", dimensions, flags, ("_FillValue", MissingInt));
    }

    private double[] OfUsed(double[] all) => [.. all.Zip(used, (value, isUsed) => isUsed ? value : MissingFloat)];

    private void Add(string group, ReadOnlySpan<double> numbers)
    {
        var singles = new float[numbers.Length];
        TensorPrimitives.ConvertTruncating(numbers, singles.AsSpan());
        file.AddVariable<float>($"{group}/{instrument.Variable}", dimensions, singles, ("_FillValue", MissingFloat));
    }
}
