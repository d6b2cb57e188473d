using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Localization.WhatIf;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Tuning.Advising;

namespace EnsMon.Worker.Cli.WhatIf;

/// <summary>What <c>whatif --json</c> prints.</summary>
internal sealed class WhatIfJson(DateTime time, WhatIfReport report, TuningAdvice? advice)
{
    public DateTime Time => time;
    public int Members => report.Members;
    public double? CutoffKm => report.Domain == Domain.Sphere ? report.Cutoff : null;
    public double? RingCutoff => report.Domain == Domain.Periodic ? report.Cutoff : null;
    public bool CutoffIsAssumed => report.CutoffIsAssumed;
    public LocalizationMethod Method => report.Method;
    public TaperShape? Taper => report.Taper;
    public int? MaxObservations => report.MaxObservations;
    public IReadOnlyList<OwnCutoff> TypeCutoffs => report.TypeCutoffs;
    public double Target => report.Target;
    public IReadOnlyList<RegionTrials> Regions => report.Regions;
    public TuningAdvice? Advice => advice;
    public IReadOnlyList<Note> Notes => report.Notes;
}
