using System.Globalization;
using EnsMon.Ingest;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Simulation.Twin;

public enum StateLayout
{
    /// <summary>A file for each member, as JEDI writes them.</summary>
    PerMember,

    /// <summary>One file for the prior and one for the analysis, with a member dimension. It is quicker to write and to read.</summary>
    Stacked,
    None,
}

/// <summary>Writes an experiment as a suite would: a folder for each cycle, whose marker appears last.</summary>
public static class TwinFiles
{
    public const string Marker = "done";

    public const string Notice = SimulatedData.Notice;

    /// <summary>Returns the cycle's own folder. Each file appears whole.</summary>
    public static string Write(TwinCycle cycle, string folder, StateLayout states = StateLayout.PerMember)
    {
        var stamp = cycle.Time.ToString("yyyyMMddHH", CultureInfo.InvariantCulture);
        var own = Directory.CreateDirectory(Path.Combine(folder, stamp)).FullName;
        File.Delete(Path.Combine(own, Marker));
        StateFiles.Write(Path.Combine(own, "bkg"), cycle.Prior, states);
        StateFiles.Write(Path.Combine(own, "ana"), cycle.Analysis, states);
        foreach (var block in cycle.Blocks())
        {
            var instrument = Instrument.All.Single(known => known.Type == block.Type);
            var path = Path.Combine(own, $"diag_{instrument.Name}_{stamp}.nc");
            using (block)
                NetCdfWriter.Write(path, file => new IodaWriter(file, instrument, block).Write(cycle.Time));
        }
        AtomicFile.Write(Path.Combine(own, Marker), path => File.WriteAllText(path, Notice + "\n"));
        return own;
    }

    /// <summary>Writes an instrument's true R in the layout that UFO reads.</summary>
    public static void WriteCovariance(Instrument instrument, string path) => NetCdfWriter.Write(path, file =>
    {
        file.AddAttribute("comment", Notice);
        file.AddDimension("channels", instrument.Channels.Count);
        file.AddVariable<int>("channels", ["channels"], [.. instrument.Channels]);
        file.AddVariable<double>("obserror_covariances", ["channels", "channels"], [.. instrument.Covariance]);
    });
}
