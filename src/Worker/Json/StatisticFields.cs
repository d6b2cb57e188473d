using System.Reflection;
using System.Text.Json.Serialization.Metadata;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Worker.Json;

/// <summary>In JSON, a property of the type <see cref="StatisticValues"/> stands for a field for each statistic.</summary>
internal static class StatisticFields
{
    /// <summary>
    /// The fields take the place of that property, or come last if it is internal. A statistic with a property of its own keeps that.
    /// </summary>
    public static void Expand(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object || HolderIn(type.Type) is not { } holder)
            return;
        var fields = type.Properties;
        var place = fields.TakeWhile(field => field.PropertyType != typeof(StatisticValues)).Count();
        if (place < fields.Count)
            fields.RemoveAt(place);
        foreach (var statistic in StatisticCatalog.All.Where(statistic => fields.All(field => field.Name != statistic.Name)))
        {
            var field = type.CreateJsonPropertyInfo(typeof(double?), statistic.Name);
            field.Get = row => ((StatisticValues)holder.GetValue(row)!)[statistic];
            fields.Insert(place++, field);
        }
    }

    private static PropertyInfo? HolderIn(Type type) => type
        .GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
        .SingleOrDefault(property => property.PropertyType == typeof(StatisticValues));
}
