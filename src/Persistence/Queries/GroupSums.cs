using System.Linq.Expressions;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore.Query;

namespace EnsMon.Persistence.Queries;

/// <summary>Has the database add up the sums of each group of rows.</summary>
internal static class GroupSums
{
    /// <param name="names">The sums to add up. Take them from the formulas that will read them, since the others are left unset.</param>
    /// <param name="result">Makes a result from a group and its sums.</param>
    public static IQueryable<TResult> SelectSums<TKey, TRow, TResult>(
        this IQueryable<IGrouping<TKey, TRow>> groups,
        IEnumerable<string> names,
        Expression<Func<IGrouping<TKey, TRow>, ObservationSums, TResult>> result)
        where TRow : SumsRow
    {
        var rows = result.Parameters[0];
        var totals = names.Select(SumField.Named).Select(field => Expression.Bind(field.Property, Total<TRow>(rows, field)));
        var sums = Expression.MemberInit(Expression.New(typeof(ObservationSums)), totals);
        var body = ReplacingExpressionVisitor.Replace(result.Parameters[1], sums, result.Body);
        return groups.Select(Expression.Lambda<Func<IGrouping<TKey, TRow>, TResult>>(body, rows));
    }

    // rows.Sum(row => row.Sums.Field)
    private static Expression Total<TRow>(Expression rows, SumField field)
    {
        Expression Aggregate(string method, params Expression[] arguments) =>
            Expression.Call(typeof(Enumerable), method, [typeof(TRow)], [rows, .. arguments]);

        var row = Expression.Parameter(typeof(TRow), "row");
        var value = Expression.Property(Expression.Property(row, nameof(SumsRow.Sums)), field.Property);
        var total = Aggregate(nameof(Enumerable.Sum), Expression.Lambda(value, row));
        if (!field.MayBeAbsent)
            return total;
        // SQL's sum passes over nulls, as if they were 0. As in ObservationSums, one absent part makes the total absent.
        var absent = Expression.Constant(null, value.Type);
        var rowsWithout = Aggregate(nameof(Enumerable.Count), Expression.Lambda(Expression.Equal(value, absent), row));
        return Expression.Condition(Expression.Equal(rowsWithout, Expression.Constant(0)), total, absent);
    }
}
