using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Tuning;
using EnsMon.Diagnostics.Tuning.Advising;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Tuning;

/// <summary>Advice as lines of a system's own configuration. Where the present value is unknown, the line is a comment.</summary>
internal static class SettingLines
{
    /// <param name="system">Null for the one that wrote the files.</param>
    public static TuningReport WithLines(this TuningReport report, AssimilationSystem? system = null)
    {
        var writers = report.Formats.Select(FormatRegistry.SystemOf).Except([AssimilationSystem.Unknown]).ToList();
        var chosen = system ?? (writers is [var only] ? only : AssimilationSystem.Unknown);
        List<string>? Lines(TuningAdvice piece) => piece switch
        {
            { IsChange: false } => null,
            // One figure would overwrite the cut-offs that types or latitudes have of their own.
            { Subject: TuningSubject.Cutoff } => report.Localization.HasOwnCutoffs ? null : OfCutoff(chosen, piece),
            { Subject: TuningSubject.Inflation } => OfRelaxation(chosen, piece.Relaxation) ?? OfInflation(chosen, piece),
            _ => chosen == AssimilationSystem.Jedi ? OfJediErrors(piece.Errors!) : null,
        };
        return report with { Advice = [.. report.Advice.Select(piece => piece with { Lines = Lines(piece) })] };
    }

    private static List<string>? OfCutoff(AssimilationSystem system, TuningAdvice piece) => (system, piece.CutoffKm) switch
    {
        (AssimilationSystem.Dart, { } km) => [$"cutoff = {km / SystemCutoffs.KmPerDartCutoff:0.0#####}  ! &assim_tools_nml"],
        (AssimilationSystem.Dart, null) => [$"cutoff = {piece.RingCutoff / SystemCutoffs.RingPerDartCutoff:0.0#####}  ! &assim_tools_nml"],
        (AssimilationSystem.Gsi, { } km) => [$"corrlengthnh = {km}, corrlengthtr = {km}, corrlengthsh = {km},  ! &nam_enkf"],
        (AssimilationSystem.Jedi, { } km) =>
            [$"lengthscale: {km * SystemCutoffs.MetresPerKm:0}  # obs localizations, Horizontal Gaspari-Cohn"],
        (AssimilationSystem.EnkfC, { } km) => [$"LOCRAD = {km}"],
        _ => null,
    };

    private static List<string>? OfRelaxation(AssimilationSystem system, double? relaxation) => (system, relaxation) switch
    {
        (AssimilationSystem.Dart, { } alpha) => [$"inf_initial(2) = {alpha:0.0#}  ! &filter_nml, with inf_flavor(2) = 4"],
        (AssimilationSystem.Gsi, { } alpha) => [$"analpertwtnh = {alpha}, analpertwttr = {alpha}, analpertwtsh = {alpha},  ! &nam_enkf"],
        (AssimilationSystem.Jedi, { } alpha) => [$"rtps: {alpha}  # local ensemble DA, inflation"],
        _ => null,
    };

    // EnKF-C's factor is on the spread, and the others are on the variance. GSI relaxes, and has no such factor.
    private static List<string>? OfInflation(AssimilationSystem system, TuningAdvice piece) => (system, piece.Inflation) switch
    {
        _ when piece.Factor is null => null,
        (AssimilationSystem.Dart, { } factor) =>
            [$"inf_initial(1) = {factor:0.0##}  ! &filter_nml, with inf_flavor(1) = 3 and inf_sd_initial(1) = 0"],
        (AssimilationSystem.Dart, null) => [$"! &filter_nml: multiply inf_initial(1) by {piece.Factor}"],
        (AssimilationSystem.Jedi, { } factor) => [$"mult: {factor}  # local ensemble DA, inflation"],
        (AssimilationSystem.Jedi, null) => [$"# local ensemble DA, inflation: multiply mult by {piece.Factor}"],
        (AssimilationSystem.EnkfC, { } factor) => [$"INFLATION = {Math.Sqrt(factor):0.###}"],
        (AssimilationSystem.EnkfC, null) => [$"# multiply INFLATION by {Math.Sqrt(piece.Factor!.Value):0.###}"],
        (AssimilationSystem.Gsi, _) =>
            [$"! &nam_enkf: {(piece.Factor > 1 ? "raise" : "lower")} analpertwtnh, analpertwttr and analpertwtsh"],
        _ => null,
    };

    // A type is named for its obs space and its variable. A level takes a 'where' clause, which depends on the file.
    private static List<string>? OfJediErrors(IReadOnlyList<ErrorChange> changes)
    {
        var lines =
            from change in changes
            let slash = change.Type.LastIndexOf('/')
            where change.Level is null && slash > 0
            let variable = change.Type[(slash + 1)..] + (change.Channel is { } channel ? $", channels: {channel}" : "")
            select $"- {{filter: Perform Action, filter variables: [{{name: {variable}}}], "
                + $"action: {{name: inflate error, inflation factor: {change.Factor}}}}}  # obs filters of {change.Type[..slash]}";
        return lines.ToList() is { Count: > 0 } found ? found : null;
    }
}
