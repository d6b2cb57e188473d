using System.Numerics;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Packing;

namespace EnsMon.Persistence.Storage;

/// <summary>The map of a type or a state variable as a row, and back.</summary>
internal static class BoxTables
{
    private const string BoxRow = "row", BoxColumn = "column";

    public static DetailRow Row<T>(DetailKind kind, string subject, BoxMap<T> map) where T : struct, IAdditionOperators<T, T, T>
    {
        var table = new NumberTable(map.Boxes.Count)
            .With(BoxRow, map.Boxes, box => box.Row)
            .With(BoxColumn, map.Boxes, box => box.Column)
            .WithSums(map.Boxes.Select(box => box.Sums));
        return new DetailRow { Kind = kind, Subject = subject, Region = Region.GlobalName, About = StoredJson.Write(map.Grid) }
            .Holding(table);
    }

    public static BoxMap<T> Map<T>(DetailRow row) where T : struct, IAdditionOperators<T, T, T>
    {
        var table = row.Table();
        var rows = table[BoxRow]!;
        var columns = table[BoxColumn]!;
        var boxes = table.Sums<T>().Select((sums, i) => new Box<T>((int)rows[i], (int)columns[i], sums));
        return new BoxMap<T>(StoredJson.Read<BoxGrid>(row.About!), [.. boxes]);
    }
}
