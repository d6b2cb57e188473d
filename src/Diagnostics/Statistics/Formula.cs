using System.Runtime.CompilerServices;

namespace EnsMon.Diagnostics.Statistics;

/// <summary>
/// Arithmetic on the sums of a group. It is data, so that the program and the SQL views compute from the same formula.
/// It gives null where a sum is absent, a divisor is 0, or a root is of a negative number.
/// </summary>
internal abstract class Formula
{
    /// <summary>The names of the sums that it reads.</summary>
    public abstract IEnumerable<string> Sums { get; }

    public abstract double? Of(in ObservationSums sums);

    /// <param name="read">Of the form <c>s => s.Omb</c>. Its text names the sum, which spares each start an expression tree.</param>
    public static Formula Sum(Func<ObservationSums, double?> read, [CallerArgumentExpression(nameof(read))] string text = "") =>
        new StoredSum(text[(text.LastIndexOf('.') + 1)..], read);

    public static Formula Sqrt(Formula operand) => new SquareRoot(operand);

    public static Formula Square(Formula operand) => new Squared(operand);

    /// <summary>The same, but null unless <paramref name="larger"/> exceeds <paramref name="smaller"/>.</summary>
    public Formula WhereAbove(Formula larger, Formula smaller) => new Conditional(this, larger, smaller);

    public static implicit operator Formula(double value) => new Constant(value);

    public static Formula operator +(Formula left, Formula right) => new Arithmetic(left, '+', right);

    public static Formula operator -(Formula left, Formula right) => new Arithmetic(left, '-', right);

    public static Formula operator *(Formula left, Formula right) => new Arithmetic(left, '*', right);

    public static Formula operator /(Formula left, Formula right) => new Arithmetic(left, '/', right);

    public sealed class StoredSum(string name, Func<ObservationSums, double?> read) : Formula
    {
        public string Name => name;

        public override IEnumerable<string> Sums => [name];

        public override double? Of(in ObservationSums sums) => read(sums);
    }

    public sealed class Constant(double value) : Formula
    {
        public double Value => value;

        public override IEnumerable<string> Sums => [];

        public override double? Of(in ObservationSums sums) => value;
    }

    public sealed class Arithmetic(Formula left, char symbol, Formula right) : Formula
    {
        public Formula Left => left;

        public char Symbol => symbol;

        public Formula Right => right;

        public override IEnumerable<string> Sums => left.Sums.Union(right.Sums);

        public override double? Of(in ObservationSums sums)
        {
            var a = left.Of(sums);
            var b = right.Of(sums);
            return symbol switch
            {
                '+' => a + b,
                '-' => a - b,
                '*' => a * b,
                _ => b == 0 ? null : a / b,
            };
        }
    }

    public sealed class SquareRoot(Formula operand) : Formula
    {
        public Formula Operand => operand;

        public override IEnumerable<string> Sums => operand.Sums;

        public override double? Of(in ObservationSums sums) => operand.Of(sums) is { } value and not < 0 ? Math.Sqrt(value) : null;
    }

    public sealed class Squared(Formula operand) : Formula
    {
        public Formula Operand => operand;

        public override IEnumerable<string> Sums => operand.Sums;

        public override double? Of(in ObservationSums sums) => operand.Of(sums) is { } value ? value * value : null;
    }

    public sealed class Conditional(Formula result, Formula larger, Formula smaller) : Formula
    {
        public Formula Result => result;

        public Formula Larger => larger;

        public Formula Smaller => smaller;

        public override IEnumerable<string> Sums => result.Sums.Union(larger.Sums).Union(smaller.Sums);

        public override double? Of(in ObservationSums sums) => larger.Of(sums) > smaller.Of(sums) ? result.Of(sums) : null;
    }
}
