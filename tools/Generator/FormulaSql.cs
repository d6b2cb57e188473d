using System.Diagnostics;
using System.Globalization;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Generator;

/// <summary>A formula in PostgreSQL's terms, over the columns of a table of sums.</summary>
internal static class FormulaSql
{
    public static string Of(Formula formula) => formula switch
    {
        Formula.StoredSum sum => Column(SumField.Named(sum.Name)),
        Formula.Constant constant => constant.Value.ToString("R", CultureInfo.InvariantCulture),
        Formula.Arithmetic { Symbol: '/' } ratio => $"{Operand(ratio.Left)} / nullif({Of(ratio.Right)}, 0)",
        Formula.Arithmetic terms => $"{Operand(terms.Left)} {terms.Symbol} {Operand(terms.Right)}",
        Formula.SquareRoot root => SquareRoot(Of(root.Operand)),
        Formula.Squared square => Square(Operand(square.Operand)),
        Formula.Conditional test => $"CASE WHEN {Of(test.Larger)} > {Of(test.Smaller)} THEN {Of(test.Result)} END",
        _ => throw new UnreachableException($"{formula.GetType().Name} has no SQL."),
    };

    // Whole numbers would be divided with a remainder.
    private static string Column(SumField sum) => sum.IsCount ? $"{sum.Column}::float8" : sum.Column;

    private static string Operand(Formula formula) => formula is Formula.Arithmetic ? $"({Of(formula)})" : Of(formula);

    // PostgreSQL fails the whole query for the root of a negative number, and for a square that overflows or underflows.
    private static string SquareRoot(string x) => $"sqrt(CASE WHEN {x} >= 0 THEN {x} END)";

    private static string Square(string x) =>
        $"CASE WHEN abs({x}) > 1.34e154 THEN 'Infinity' WHEN abs({x}) < 1e-150 THEN 0 ELSE {x} * {x} END";
}
