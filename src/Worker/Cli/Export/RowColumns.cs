using System.Collections;
using System.Globalization;
using System.Text.Json;
using EnsMon.Worker.Exports;
using EnsMon.Worker.Web.Api;

namespace EnsMon.Worker.Cli.Export;

/// <summary>The columns of a row's type are its JSON fields. Those of a nested object take its place, and lists are left out.</summary>
internal sealed class RowColumns
{
    private readonly List<Field> fields;

    /// <param name="axes">The fields that tell the rows apart. They come first.</param>
    public RowColumns(Type row, params string[] axes)
    {
        var all = FieldsOf(row, whole => whole).ToList();
        fields = [.. axes.Select(axis => all.Single(field => field.Name == axis)), .. all.Where(field => !axes.Contains(field.Name))];
        Columns = [.. fields.Select(field =>
            ColumnMeanings.Column(field.Name, field.Kind, axes.Contains(field.Name) ? ColumnRole.Axis : ColumnRole.Value))];
    }

    public IReadOnlyList<TableColumn> Columns { get; }

    public object?[] CellsOf(object row) => [.. fields.Select(field => Cell(field.Get(row)))];

    private static IEnumerable<Field> FieldsOf(Type type, Func<object, object?> holderIn)
    {
        foreach (var property in ApiEndpoint.Json.GetTypeInfo(type).Properties.Where(property => property.Get is not null))
        {
            object? Get(object row) => holderIn(row) is { } holder ? property.Get!(holder) : null;
            var held = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
            if (KindOf(held) is { } kind)
            {
                yield return new Field(property.Name, kind, Get);
            }
            else if (!held.IsAssignableTo(typeof(IEnumerable)))
            {
                foreach (var nested in FieldsOf(held, Get))
                    yield return nested;
            }
        }
    }

    private static CellKind? KindOf(Type type) =>
        type == typeof(string) || type.IsEnum || type.IsAssignableTo(typeof(IEnumerable<string>)) ? CellKind.Text
        : type == typeof(double) ? CellKind.Number
        : type == typeof(int) || type == typeof(long) ? CellKind.WholeNumber
        : type == typeof(bool) ? CellKind.Flag
        : type == typeof(DateTime) ? CellKind.Time
        : null;

    private static object? Cell(object? value) => value switch
    {
        null or string or DateTime => value,
        double number => double.IsFinite(number) ? value : null,
        Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()!),
        IEnumerable<string> texts => string.Join("; ", texts),
        _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
    };

    private sealed record Field(string Name, CellKind Kind, Func<object, object?> Get);
}
