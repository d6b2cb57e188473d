using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Observations;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Packing;

namespace EnsMon.Persistence.Storage;

/// <summary>A type's profiles: a row for each region and coordinate.</summary>
internal static class LevelTables
{
    private const string Level = "level";

    public static IEnumerable<DetailRow> Rows(TypeDetail type) =>
        type.Levels.GroupBy(level => (level.Region, level.Coordinate)).Select((levels, position) => new DetailRow
        {
            Kind = DetailKind.Levels,
            Subject = type.Type,
            Region = levels.Key.Region,
            Position = position,
            About = StoredJson.Write(levels.Key.Coordinate),
        }.Holding(new NumberTable(levels.Count()).With(Level, levels, level => level.Level).WithSums(levels.Select(level => level.Sums))));

    public static IEnumerable<LevelSums> Levels(DetailRow row)
    {
        var coordinate = StoredJson.Read<VerticalCoordinate>(row.About!);
        var table = row.Table();
        return table[Level]!.Zip(table.Sums<DetailSums>(), (level, sums) => new LevelSums(row.Region, coordinate, level, sums));
    }
}
