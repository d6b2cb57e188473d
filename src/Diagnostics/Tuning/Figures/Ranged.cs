namespace EnsMon.Diagnostics.Tuning.Figures;

/// <summary>A value with its 95 % interval. The interval is absent where the data cannot give one.</summary>
internal sealed record Ranged(double Value, double? Low, double? High, double? StandardError)
{
    /// <summary>
    /// For a quantity that is positive by nature: the same interval, taken on its logarithm. A filter that is running away then gets
    /// an interval that is wide, but not one that reaches to zero.
    /// </summary>
    public Ranged OnLogScale() => Value > 0 && (High - Value) / Value is { } share
        ? this with { Low = Value * Math.Exp(-share), High = Value * Math.Exp(share) }
        : this;

    public Ranged Times(double factor) => new(Value * factor, Low * factor, High * factor, StandardError * factor);

    public Ranged Minus(double amount) => new(Value - amount, Low - amount, High - amount, StandardError);

    /// <summary>From a variance to a standard deviation. Null where the variance is not positive.</summary>
    public Ranged? Root() => Value > 0 ? new(Math.Sqrt(Value), RootOf(Low), RootOf(High), StandardError / (2 * Math.Sqrt(Value))) : null;

    private static double? RootOf(double? variance) => variance is { } known ? Math.Sqrt(Math.Max(0, known)) : null;
}
