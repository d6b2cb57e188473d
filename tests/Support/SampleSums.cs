using System.Reflection;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Support;

/// <summary>Goes by the fields of <see cref="ObservationSums"/>, so that it finds a sum which the program's own list misses.</summary>
public static class SampleSums
{
    private static readonly FieldInfo[] Fields =
        typeof(ObservationSums).GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);

    /// <summary>The sums are 1, 2, 3 and so on, times <paramref name="scale"/>.</summary>
    public static ObservationSums Numbered(int scale)
    {
        object sums = default(ObservationSums);
        foreach (var (place, field) in Fields.Index())
        {
            var type = Nullable.GetUnderlyingType(field.FieldType) ?? field.FieldType;
            field.SetValue(sums, Convert.ChangeType((place + 1) * scale, type, provider: null));
        }
        return (ObservationSums)sums;
    }

    /// <summary>Names each sum that differs.</summary>
    public static void AssertEqual(ObservationSums expected, ObservationSums actual) =>
        Assert.Empty(Fields.Where(field => !Equals(field.GetValue(expected), field.GetValue(actual))).Select(field => field.Name));
}
