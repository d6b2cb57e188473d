using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Covariance;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Recondition;

/// <summary>What <c>recondition</c> prints for people.</summary>
internal static class ReconditionTables
{
    private const int SettingDigits = 6;
    private const double RoundingAsymmetry = 1e-14;

    public static void Print(ReconditionJson result)
    {
        Line($"{result.Source}: {result.Size} × {result.Size}", new Style(decoration: Decoration.Bold));
        foreach (var finding in Findings(result))
            Line($"  {finding}");
        PrintMatrices(result);
        if (result.DfsAsConfigured is { } dfs)
            Line($"DFS at {Time(dfs.Cycle)} with the present errors: {Number(dfs.Prior, 4)} (prior), {Number(dfs.Local, 4)} (local).");
        foreach (var line in result.Effect is { Changed: true } effect ? Effects(effect).Concat(Equivalents(result)) : [])
            Line(line);
        if (result.Effect is { Changed: false, Kappa: var kappa })
            Line($"The matrix is already within κ = {kappa}, and is left as it is.");
        if (result.Comparison is [_, ..])
            PrintComparison(result.Comparison);
        else if (result.Comparison is not null)
            Line("The matrix is too well conditioned for any method to change it.");
        if (result.Written is { } written)
            Line($"Wrote {written.Path} ({written.Format.ToString().ToLowerInvariant()}).");
    }

    private static IEnumerable<string> Findings(ReconditionJson result)
    {
        if (result.Estimate is { } estimate)
        {
            yield return $"Estimated from {Count(estimate.Cycles)} cycle(s), "
                + $"with {Count(estimate.FewestPairs)} to {Count(estimate.MostPairs)} samples for each pair of channels.";
        }
        if (result.Estimate?.LeftOut is [_, ..] leftOut)
            yield return $"Left out for too few samples: channels {ShortList.Of(leftOut)}.";
        if (result.LabelsMayBeIndices)
            yield return $"Its labels ({ShortList.Of(result.Channels!)}) may be indices; a covariance's 'numbering' setting decides.";
        if (result.Asymmetry > RoundingAsymmetry)
            yield return $"It is asymmetric by {Percent(result.Asymmetry)}. Its symmetric part is used.";
        if (result.Before.Definiteness == Definiteness.Singular)
            yield return $"It is singular, of rank {result.Before.Rank}, so its condition number is infinite.";
        if (result.Before.NegativeEigenvalues.Reverse().Select(value => Number(value)).ToList() is [_, ..] negative)
            yield return $"It is indefinite. Its negative eigenvalues are {ShortList.Of(negative)}.";
        var rows = result.Before.StandardDeviations.Index().Where(row => !(row.Item > 0)).Select(row => row.Index + 1).ToList();
        if (rows.Count > 0)
            yield return $"It has no correlations, as the variance is zero or negative in row(s) {ShortList.Of(rows)}.";
    }

    private static void PrintMatrices(ReconditionJson result)
    {
        MatrixJson[] matrices = result.After is { } after ? [result.Before, after] : [result.Before];
        string[] Row(string name, Func<MatrixJson, string> cell) => [name, .. matrices.Select(cell)];
        List<string[]> rows =
        [
            Row("Condition number", matrix => Condition(matrix.ConditionNumber, matrix.Definiteness)),
            Row("  of the correlations", matrix => Number(matrix.CorrelationConditionNumber, 4)),
            Row("Largest eigenvalue", matrix => Number(matrix.Spectrum[0], 4)),
            Row("Smallest eigenvalue", matrix => Number(matrix.Spectrum[^1], 4)),
            Row("Standard deviations", matrix => Range(matrix.StandardDeviations)),
            Row("Correlations", matrix => Range(matrix.Correlations?.SelectMany((row, index) => row[..index]) ?? [])),
            Row("Conjugate-gradient iterations", matrix => Count(matrix.Iterations)),
        ];
        if (matrices.Any(matrix => matrix.Dfs is not null))
            rows.AddRange(Row("Prior DFS", item => Number(item.Dfs?.Prior, 4)), Row("Local DFS", item => Number(item.Dfs?.Local, 4)));
        Table(result.Method is null ? ["", "As given"] : ["", "As given", $"After {result.Method}"], rows);
    }

    private static string Range(IEnumerable<double> values) =>
        values.Where(double.IsFinite).ToList() is [_, ..] finite ? $"{Number(finite.Min())} to {Number(finite.Max())}" : Number(null);

    private static IEnumerable<string> Effects(ReconditioningEffect effect)
    {
        if (effect.Shift is not null)
            yield return $"Every variance grows by δ = {Number(effect.Shift, SettingDigits)}.";
        if (effect.NearestInTraceNorm is { } nearest)
        {
            yield return $"{effect.RaisedEigenvalues} eigenvalue(s) are raised to T = {Number(effect.Threshold, SettingDigits)}.";
            yield return nearest
                ? "No matrix of this condition number is nearer in the trace norm."
                : "They outnumber κ, so this need not be the nearest such matrix in the trace norm.";
        }
        if (effect.EquivalentInflation is { } overall)
        {
            var largest = effect.LargestInflation is null ? "" : $", and up to {Number(effect.LargestInflation, 4)} for one channel";
            yield return $"Equivalent inflation: {Number(overall, 4)} overall{largest}.";
        }
        var last = effect.WeightLoss is [_, .., { } loss] ? $", {Number(loss)} by the last" : "";
        yield return $"Weight (1/λ) lost: {Number(effect.WeightLoss[0])} by the first mode{last}.";
    }

    private static IEnumerable<string> Equivalents(ReconditionJson result)
    {
        if (result.Ufo is { } ufo)
            yield return $"In UFO: recondition method: {ufo.Method}, fraction: {ufo.Fraction:G6}";
        else if (result.Effect?.Kappa is not null)
            yield return "In UFO: no fraction does this, as the matrix has no finite condition number. Give it the file that --out writes.";
        var inexact = result.Gsi!.Exact ? "" : " (cov_calc will raise it, as more eigenvalues than that lie below T)";
        if (result.Gsi.Kreq is { } kreq)
            yield return $"In GSI's cov_calc: method {result.Gsi.Method}, kreq {kreq:G6}{inexact}";
        else if (result.Gsi.Exact)
            yield return $"In GSI's anavinfo: method 2, kreq 0, kmut {result.Gsi.Kmut:G6}";
    }

    private static void PrintComparison(IReadOnlyList<Candidate> candidates)
    {
        string[] headings =
        [
            "Method", "κ", "Equivalent\ninflation", "Largest\ninflation", "Largest change\nof |correlation|", "Weight lost,\nlast mode",
            "Nearest in\ntrace norm", "Iterations", "Prior\nDFS", "Local\nDFS",
        ];
        var columns = ..(candidates.Any(candidate => candidate.Dfs is not null) ? ^0 : ^2);
        Table(headings[columns], candidates.Select(candidate => Row(candidate)[columns]));
        Line("Each inflation adds as much variance as the ridge above it.");
    }

    private static string[] Row(Candidate candidate) =>
    [
        candidate.Method, Number(candidate.ConditionNumber), Number(candidate.Effect.EquivalentInflation),
        Number(candidate.Effect.LargestInflation),
        $"{candidate.Effect.LargestCorrelationChange:+0.000;-0.000;0}", Number(candidate.Effect.WeightLoss[^1]),
        candidate.Effect.NearestInTraceNorm switch { true => "yes", false => "no", null => "" },
        Count(candidate.Iterations), Number(candidate.Dfs?.Prior, 4), Number(candidate.Dfs?.Local, 4),
    ];
}
