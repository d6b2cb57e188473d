using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Localization.WhatIf;
using EnsMon.Diagnostics.Tuning.Advising;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Web.Api;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.WhatIf;

internal static class WhatIfTables
{
    private static readonly Style Bold = new(decoration: Decoration.Bold);

    public static void Print(DateTime time, WhatIfReport report, TuningAdvice? advice)
    {
        Line($"Cycle {Time(time)}: {string.Join(", ", Filter(report))}", Bold);
        var marked = report.CutoffIsAssumed ? "the assumed filter" : "the filter as it is";
        Line($"Local analyses at up to {report.Regions[0].Points} observation sites in each region; * marks {marked}.");
        Line("Obs and DFS are means over the sites. Saturation is DFS/(K − 1), at its 90th percentile.");
        static string Mark(string label, bool isCurrent) => isCurrent ? label + " *" : label;
        PrintTrials(report, "Members", region => region.EnsembleSizes, trial => Mark($"{trial.Value}", trial.Value == report.Members));
        PrintTrials(report, "Cut-off", region => region.Cutoffs,
            trial => Mark(report.Domain.Describe(trial.Value!.Value), trial.Value == report.Cutoff));
        PrintTrials(report, "Observation cap", region => region.ObservationCaps,
            trial => Mark($"{trial.Value:N0}", trial.Value == report.MaxObservations));
        PrintTrials(report, "Prior variance", region => region.Inflations, trial => Mark($"× {trial.Value}", trial.Value == 1));
        PrintTrials(report, "Left out", region => [region.Current, .. region.Omissions], trial => trial.Without ?? "nothing *");
        PrintMethods(report);
        foreach (var note in report.Notes)
            PrintNote(note);
        Line("Saturation does not measure sampling noise, and too little spread hides it. Test a change by cycling, then ask again.");
        Line();
        Line("Saturation limits", Bold);
        foreach (var region in report.Regions)
            Line($"  {region.Region}: {region.Advice?.Text}");
        if (advice is null)
            return;
        Line();
        Line("Advice", Bold);
        AdviceText.Print(advice, "  ");
        Line("  'ensmon tune' also judges the inflation and the observation errors.");
    }

    private static IEnumerable<string> Filter(WhatIfReport report)
    {
        yield return $"{report.Members} members, {report.Method.Describe(report.Taper)}, cut-off {report.Domain.Describe(report.Cutoff)}";
        foreach (var own in report.TypeCutoffs)
            yield return $"{report.Domain.Describe(own.Cutoff)} for {own.Type}";
        if (report.IsLocalizedVertically)
            yield return "localized vertically";
        if (report.MaxObservations is { } cap)
            yield return $"at most {cap:N0} observations";
    }

    private static void PrintTrials(
        WhatIfReport report, string setting, Func<RegionTrials, IReadOnlyList<Trial>> of, Func<Trial, string> label) => Table(
        [
            setting, $"{report.Regions[0].Region}\nobs",
            .. report.Regions.SelectMany(region => (string[])[$"{region.Region}\nDFS", $"{region.Region}\nsaturation"]),
        ],
        of(report.Regions[0]).Select((trial, row) => (string[])
        [
            label(trial), Number(trial.Observations, 2),
            .. report.Regions.Select(region => of(region)[row]).SelectMany(own => (string[])[Number(own.Dfs), Percent(own.SaturationP90)]),
        ]));

    private static void PrintMethods(WhatIfReport report)
    {
        Line("Kinds of localization, on the same nearest observations. Only B-localization can lift DFS past K − 1.");
        Line("Compare these with one another only: they have fewer sites, a cap of their own, and the common horizontal cut-off alone.");
        Table(
            ["Region", "Sites", "Obs", "DFS\nR-localization", "DFS\ndomain", "DFS\nB-localization"],
            report.Regions.Select(region => (string[])
            [
                region.Region, Count(region.Methods.Points), Number(region.Methods.Observations, 2),
                Number(region.Methods.R), Number(region.Methods.Domain), Number(region.Methods.B),
            ]));
        if (report.Regions.Any(region => region.Methods.B is null))
            Line("B-localization has no figure where the taper is not positive definite, as with a cut-off more than half way round.");
    }
}
