using System.Reflection;
using System.Text.Json;

namespace EnsMon.Diagnostics.Statistics;

/// <summary>One property of <see cref="ObservationSums"/>. The store's columns and queries are made from <see cref="All"/>.</summary>
internal sealed class SumField(PropertyInfo property)
{
    public static IReadOnlyList<SumField> All { get; } = Array.ConvertAll(
        typeof(ObservationSums).GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic),
        found => new SumField(found));

    public PropertyInfo Property => property;

    public string Name => property.Name;

    public string Column => JsonNamingPolicy.SnakeCaseLower.ConvertName(Name);

    public bool IsCount => property.PropertyType == typeof(long) || property.PropertyType == typeof(long?);

    /// <summary>True for a sum that came after the first schema, which older cycles lack.</summary>
    public bool MayBeAbsent => Nullable.GetUnderlyingType(property.PropertyType) is not null;

    public static SumField Named(string name) => All.FirstOrDefault(field => field.Name == name)
        ?? throw new ArgumentException($"{name} is not a property of {nameof(ObservationSums)}.", nameof(name));

    /// <summary>A copy of <paramref name="sums"/> in which this sum has another value.</summary>
    public ObservationSums With(ObservationSums sums, double? value)
    {
        object copy = sums;
        property.SetValue(copy, IsCount ? (long?)value : (object?)value);
        return (ObservationSums)copy;
    }
}
