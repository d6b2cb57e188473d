using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Tuning.Advising;
using EnsMon.Diagnostics.Tuning.Figures;

namespace EnsMon.Diagnostics.Tuning;

/// <summary>What <c>tune --json</c> prints and the API's <c>tuning</c> returns.</summary>
/// <param name="Cycles">Those that were pooled.</param>
/// <param name="Advice">The most important first.</param>
/// <param name="Inflation">Null where the files have no prior spread.</param>
internal sealed record TuningReport(
    DateTime? From,
    DateTime? To,
    int Cycles,
    IReadOnlyList<TuningAdvice> Advice,
    FilterInUse Filter,
    IReadOnlyList<ErrorRow> Errors,
    VarianceFactor? Inflation,
    LocalizationFigures Localization,
    IReadOnlyList<Note> Notes)
{
    /// <summary>The formats of the last cycle's files, which tell whose terms to give the advice in.</summary>
    internal IReadOnlyList<string> Formats { get; init; } = [];
}
