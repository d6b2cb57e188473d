namespace EnsMon.Diagnostics.Comparing.Sums;

/// <summary>A sum, and the number of its terms.</summary>
internal readonly record struct Total(double Sum, long Count)
{
    public double Mean => Sum / Count;

    public static Total operator +(Total a, Total b) => new(a.Sum + b.Sum, a.Count + b.Count);

    /// <summary>Empty where the sum is absent.</summary>
    public static Total Of(double? sum, long? count) => sum is { } present && count > 0 ? new Total(present, count.Value) : default;
}
