using System.Reflection;
using System.Text.Json;

namespace EnsMon.Persistence.Packing;

/// <summary>
/// A struct of sums as the columns of a table, each named as its property in snake_case. The names are stored, so they never change.
/// A sum that is added later needs no migration. It must be nullable, since stored tables lack it.
/// </summary>
internal static class SumColumns
{
    private delegate TValue Getter<T, out TValue>(ref T sums);

    private delegate void Setter<T, in TValue>(ref T sums, TValue value);

    public static NumberTable WithSums<T>(this NumberTable table, IEnumerable<T> cells) where T : struct
    {
        var sums = cells.ToArray();
        foreach (var accessor in Accessor<T>.All)
        {
            var column = new double[sums.Length];
            for (var i = 0; i < sums.Length; i++)
                column[i] = accessor.Get(ref sums[i]);
            if (!accessor.MayBeAbsent || !Array.TrueForAll(column, double.IsNaN))
                table.With(accessor.Column, column);
        }
        return table;
    }

    /// <summary>The sums of each cell. Those that the table lacks are left unset.</summary>
    public static T[] Sums<T>(this NumberTable table) where T : struct
    {
        var sums = new T[table.Length];
        foreach (var accessor in Accessor<T>.All)
        {
            var column = table[accessor.Column] ?? [];
            for (var i = 0; i < column.Length; i++)
                accessor.Set(ref sums[i], column[i]);
        }
        return sums;
    }

    private sealed record Accessor<T>(string Column, bool MayBeAbsent, Getter<T, double> Get, Setter<T, double> Set)
    {
        public static Accessor<T>[] All { get; } =
        [
            .. typeof(T).GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .Where(property => property.CanWrite).Select(Of),
        ];

        // A double holds every count up to 9e15 exactly.
        private static Accessor<T> Of(PropertyInfo property) => property.PropertyType switch
        {
            var type when type == typeof(long) => Bind<long>(property, count => count, value => (long)value),
            var type when type == typeof(double) => Bind<double>(property, sum => sum, value => value),
            var type when type == typeof(long?) =>
                Bind<long?>(property, count => count ?? double.NaN, value => double.IsNaN(value) ? null : (long)value),
            _ => Bind<double?>(property, sum => sum ?? double.NaN, value => double.IsNaN(value) ? null : value),
        };

        private static Accessor<T> Bind<TValue>(PropertyInfo property, Func<TValue, double> toNumber, Func<double, TValue> fromNumber)
        {
            var get = property.GetMethod!.CreateDelegate<Getter<T, TValue>>();
            var set = property.SetMethod!.CreateDelegate<Setter<T, TValue>>();
            return new Accessor<T>(
                JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name),
                MayBeAbsent: default(TValue) is null,
                (ref sums) => toNumber(get(ref sums)),
                (ref sums, value) => set(ref sums, fromNumber(value)));
        }
    }
}
