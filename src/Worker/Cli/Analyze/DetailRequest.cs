using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Reports;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>What <c>analyze</c> is asked to show of the detail, which it pools over the cycles as they are read.</summary>
internal sealed class DetailRequest(bool json, bool detail, bool stations)
{
    private readonly DetailPool pool = new();
    private bool keepsStations;

    public bool InFull => detail;

    /// <summary>Nothing is summed that is not shown. With no store to fill, every station is kept until the cycles are pooled.</summary>
    public StreamSettings Adjust(StreamSettings stream)
    {
        var isWanted = stream.Detail.Enabled && (json || detail || stations);
        keepsStations = isWanted && stream.Detail.Stations > 0;
        return stream with { Detail = stream.Detail with { Enabled = isWanted, Stations = keepsStations ? int.MaxValue : 0 } };
    }

    /// <summary>Takes a cycle's detail, and leaves it in the report only where each cycle's is printed.</summary>
    public CycleReport Take(CycleReport report)
    {
        if (report.Detail is not { } ofCycle)
            return report;
        pool.Add(ofCycle);
        // The stations of every cycle would not fit in memory.
        var kept = json && detail ? ofCycle with { Types = [.. ofCycle.Types.Select(type => type with { Stations = null })] } : null;
        return report with { Detail = kept };
    }

    public DetailJson? ToJson() => pool.Merged() is { } pooled ? new DetailJson(pooled, pool.Cycles, stations) : null;

    public void Print()
    {
        var pooled = pool.Merged();
        var span = pool.Cycles > 1 ? $" of {Count(pool.Cycles)} cycles together" : "";
        if (detail && pooled is not null)
        {
            DetailTables.Print(pooled, span);
            MemberTables.Print(pooled, span);
        }
        if (StationTables.HasAny(pooled))
            StationTables.Print(pooled!, pool.Cycles > 1 ? $" in {Count(pool.Cycles)} cycles" : "");
        else if (stations && keepsStations)
            Line("No stations: these files name none. DART's and EnKF-C's never do; a plain NetCDF file needs a variable 'station'.");
        else if (stations)
            Line("No stations: the setting detail.enabled or detail.stations turns them off.");
    }
}
