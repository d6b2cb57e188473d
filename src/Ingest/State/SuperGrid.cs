using EnsMon.Diagnostics.State;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>The grid files of FV3 and MOM6 that split each cell in four, so that x and y hold its corners, edges and centre.</summary>
internal static class SuperGrid
{
    private const int RowsAtOnce = 128;

    /// <summary>Null for any other file.</summary>
    public static GridMesh? Of(StateFile file)
    {
        var (x, y) = (file.Root.Variables.GetValueOrDefault("x"), file.Root.Variables.GetValueOrDefault("y"));
        if (x is null || y is null || !x.HoldsNumbers() || !y.HoldsNumbers() || !x.Dimensions.SequenceEqual(y.Dimensions)
            || file.Space(y) is not [{ Name: "nyp" } rows, { Name: "nxp" } columns] || rows.Length % 2 == 0 || columns.Length % 2 == 0)
        {
            return null;
        }
        NetCdfDimension[] space = [new("ny", rows.Length / 2), new("nx", columns.Length / 2)];
        var area = file.Root.Variables.GetValueOrDefault("area");
        if (area is not null && !area.Shape.SequenceEqual([rows.Length - 1, columns.Length - 1]))
            area = null;
        return new GridMesh(space, HasAreas: area is not null, HasMask: false, () =>
        {
            var (latitudes, longitudes) = (Cells(file, y, space, Centre), Cells(file, x, space, Centre));
            var areas = area is null ? CellAreas.OfMesh(latitudes, longitudes, (int)space[1].Length) : Cells(file, area, space, Total);
            return new GridPoints(areas, latitudes, longitudes);
        });
    }

    private static double Centre(double[] values, int corner, int rowLength) => values[corner + rowLength + 1];

    private static double Total(double[] values, int corner, int rowLength) =>
        values[corner] + values[corner + 1] + values[corner + rowLength] + values[corner + rowLength + 1];

    private static double[] Cells(StateFile file, NetCdfVariable variable, NetCdfDimension[] space, Func<double[], int, int, double> ofCell)
    {
        var reader = new FieldReader(file, variable, 0);
        var (rows, columns, rowLength) = ((int)space[0].Length, (int)space[1].Length, (int)reader.Space[1].Length);
        var cells = new double[rows * columns];
        for (var first = 0; first < rows; first += RowsAtOnce)
        {
            var count = Math.Min(RowsAtOnce, rows - first);
            var values = reader.ReadOver(new GridBlock(reader.Space, [2 * first, 0], [2 * count, rowLength]));
            for (var cell = 0; cell < count * columns; cell++)
                cells[first * columns + cell] = ofCell(values, 2 * (cell / columns * rowLength + cell % columns), rowLength);
        }
        return cells;
    }
}
