using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Tuning;
using EnsMon.Diagnostics.Tuning.Figures;
using EnsMon.Worker.Cli.Analyze;
using EnsMon.Worker.Cli.Common;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Tune;

/// <summary>One page: the advice, and then the figures behind it.</summary>
internal static class TunePage
{
    private const int MostTypes = 10;

    public static void Print(TuningReport report, bool detail)
    {
        Line(Heading(report), new Style(decoration: Decoration.Bold));
        Line();
        foreach (var (index, advice) in report.Advice.Index())
            AdviceText.Print(advice, $"{index + 1}. ", detail);
        if (report.Advice.Any(advice => advice.IsChange))
            Line("Each change is a step to try. Cycle with it beside a control, then ask again.");
        Line();
        Section("Filter", report.Filter.Fit is { } fit ? FilterText.Lines(fit) : ["not replayed"]);
        Section("Variance", Variance(report.Inflation));
        Section("Cut-off", Localization(report.Localization));
        if (detail)
            TuneTables.PrintAll(report);
        else
            PrintFurthestTypes(report.Errors);
        foreach (var note in report.Notes)
            AdviceText.Paragraph(note.IsWarning ? "Warning: " : "Note: ", note.Message);
    }

    private static string Heading(TuningReport report) => (report.From, report.To) switch
    {
        ({ } from, { } to) when from < to => $"{Count(report.Cycles)} cycles, {Time(from)} to {Time(to)}. Intervals are of 95 %.",
        ({ } time, _) => $"One cycle, {Time(time)}. Intervals are of 95 %.",
        _ => "No cycle is fit to tune from.",
    };

    private static void Section(string name, IEnumerable<string> lines)
    {
        foreach (var (index, line) in lines.Index())
            AdviceText.Paragraph($"{(index == 0 ? name : ""),-10}", line);
    }

    private static IEnumerable<string> Variance(VarianceFactor? factor)
    {
        if (factor is null)
        {
            yield return "no factor: there is no prior spread";
            yield break;
        }
        var figure = TuneTables.Text(factor.Factor, factor.Low, factor.High);
        yield return factor switch
        {
            { High: < 0 } => $"the factor is {figure}, which is impossible: the assigned errors alone are larger than the departures",
            { Factor: <= 0 } => $"these cycles do not determine the factor: it comes out as {figure}",
            _ => $"the prior's should be × {figure}, if the assigned errors are right",
        };
        if (factor.FromIncrements is { } increments)
            yield return $"by the increments, which understate it but depend less on those errors: × {TuneTables.Text(increments)}";
        if (factor.LeftOut is { } correlated)
            yield return $"without {ShortList.Of(correlated)}, whose errors are correlated";
    }

    private static IEnumerable<string> Localization(LocalizationFigures figures)
    {
        string Distance(double value) => figures.Domain.Describe(LocalizationFigures.Rounded(value, 2));
        string Limit(double value) => figures.Domain.Describe(LocalizationFigures.Rounded(value, 3));
        var source = figures.Source == CutoffSource.Replayed ? "replayed" : "configured";
        yield return figures.Cutoff is null ? "not known" : $"{figures.Present}, as {source}";
        if (figures.Saturation is { } saturation)
        {
            var roughly = saturation.LimitIsSolved ? "" : "roughly ";
            var limit = saturation switch
            {
                { Limit: { } widest } => $"it meets the target up to {roughly}{Limit(widest)}, which is a bound and no goal",
                _ when saturation.P90 > saturation.Target => "no cut-off that was tried meets the target",
                _ => "it sets no limit near this cut-off",
            };
            yield return $"saturation is {Percent(saturation.P90)} at its 90th percentile; {limit}";
        }
        if (figures.Horizontal is { Reach: { } reach } curve)
        {
            var upwards = figures.Vertical?.Reach is { } height ? $", and {Number(height, 2)} in ln p" : "";
            yield return $"correlations clear their noise floor of {Number(curve.NoiseFloor, 2)} as far as {Distance(reach)}{upwards}";
        }
    }

    private static void PrintFurthestTypes(IReadOnlyList<ErrorRow> types)
    {
        if (types.All(type => type.Bias is null))
            return;
        var furthest = types.OrderByDescending(type => type.Ratio is { } ratio ? Math.Abs(Math.Log(ratio.Value)) : -1).Take(MostTypes);
        TuneTables.PrintErrors([.. types.Intersect(furthest)]);
        Line(types.Count > MostTypes
            ? $"These are the furthest off of {types.Count} types. --detail prints all, with levels, channels, regions and bins."
            : "--detail prints levels, channels, regions and bins.");
    }
}
