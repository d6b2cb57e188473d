using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Worker.Cli.Common;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Compare;

/// <summary>One page: the verdict, what was compared, and then the figures.</summary>
internal static class ComparePage
{
    public static void Print(ComparisonReport report, bool detail)
    {
        AdviceText.Paragraph("", report.Summary, new Style(decoration: Decoration.Bold));
        Line();
        Section("Control", report.Control);
        Section("Experiment", report.Experiment);
        Section("Cycles", [.. Cycles(report, detail)]);
        Section("Sample", Sample(report.Observations));
        Section("Filter", [.. Settings(report.Settings)]);
        Line();
        ScorecardText.Print(report, detail);
        ProfileText.Print(report, detail);
        SeriesText.Print(report, detail);
        if (detail)
            CompareTables.Print(report);
        Line();
        foreach (var note in report.Notes)
            AdviceText.Paragraph(note.IsWarning ? "Warning: " : "Note: ", note.Message);
        if (!detail)
            Line("--detail prints every figure with its interval. --out FILE.html draws them.");
    }

    private static void Section(string name, params string[] lines)
    {
        foreach (var (index, line) in lines.Index())
            AdviceText.Paragraph($"{(index == 0 ? name : ""),-12}", line);
    }

    private static IEnumerable<string> Cycles(ComparisonReport report, bool inFull)
    {
        string List(IEnumerable<DateTime> times) => inFull ? string.Join(", ", times.Select(Time)) : ShortList.Of(times.Select(Time));
        var skipped = report.SkippedCycles > 0 ? $", after {Count(report.SkippedCycles)} of spin-up" : "";
        var span = report.Cycles == 1 ? $"one, {Time(report.From)}" : $"{Count(report.Cycles)}, {Time(report.From)} to {Time(report.To)}";
        yield return span + skipped;
        if (report.CyclesOnlyInControl.Count > 0)
            yield return $"only in the control: {List(report.CyclesOnlyInControl)}";
        if (report.CyclesOnlyInExperiment.Count > 0)
            yield return $"only in the experiment: {List(report.CyclesOnlyInExperiment)}";
    }

    private static string Sample(IReadOnlyList<TypeCounts> types) => types[0].Paired is null
        ? $"not paired: the control used {Count(types.Sum(type => type.Control))} observations, "
            + $"and the experiment {Count(types.Sum(type => type.Experiment))}"
        : $"{Count(types.Sum(type => type.Paired))} observations that both used. Only the control used "
            + $"{Count(types.Sum(type => type.OnlyControl))}, and only the experiment {Count(types.Sum(type => type.OnlyExperiment))}";

    private static IEnumerable<string> Settings(IReadOnlyList<ComparedSetting> settings)
    {
        if (settings.Any(setting => setting.Differs))
            return settings.Where(setting => setting.Differs).Select(setting => setting.Text);
        return settings is [var first, ..] ? [$"the replay finds no setting that differs; {first.Text}"] : ["not known"];
    }
}
