using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Packing;

namespace EnsMon.Persistence.Storage;

/// <summary>A type's stations as a row, and back.</summary>
internal static class StationTables
{
    private const string Latitude = "latitude", Longitude = "longitude", Cycles = "cycles", AbridgedCycles = "abridged_cycles";

    public static DetailRow Row(string type, StationList list)
    {
        var stations = list.Stations;
        var table = new NumberTable(stations.Count)
            .With(Latitude, stations, station => station.Latitude)
            .With(Longitude, stations, station => station.Longitude)
            .With(Cycles, stations, station => station.Cycles)
            .With(AbridgedCycles, stations, station => station.AbridgedCycles)
            .WithSums(stations.Select(station => station.Sums));
        return new DetailRow
        {
            Kind = DetailKind.Stations,
            Subject = type,
            Region = Region.GlobalName,
            About = StoredJson.Write(list with { Stations = [] }),
            Labels = DetailRows.LabelsOf(stations.Select(station => station.Name)),
        }.Holding(table);
    }

    public static StationList List(DetailRow row)
    {
        var table = row.Table();
        var sums = table.Sums<StationSums>();
        var stations = row.Labels!.Select((name, i) => new Station(name, table[Latitude, i], table[Longitude, i], sums[i])
        {
            Cycles = (int)table[Cycles]![i],
            AbridgedCycles = (int)table[AbridgedCycles]![i],
        });
        return StoredJson.Read<StationList>(row.About!) with { Stations = [.. stations] };
    }
}
