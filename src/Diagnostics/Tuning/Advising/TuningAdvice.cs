namespace EnsMon.Diagnostics.Tuning.Advising;

internal enum TuningSubject
{
    /// <summary>The run as a whole.</summary>
    Run,
    Bias,
    ObservationErrors,
    Inflation,
    Cutoff,
}

internal enum TuningAction
{
    /// <summary>Something is wrong that no setting cures.</summary>
    Mend,
    Raise,
    Lower,

    /// <summary>Ask again after the other changes.</summary>
    Wait,

    /// <summary>There are too few cycles to tell.</summary>
    MoreCycles,

    /// <summary>The files lack what it takes.</summary>
    Unknown,
    Leave,
}

/// <summary>One piece of advice, for people and for programs. The fields that do not apply are absent.</summary>
internal sealed record TuningAdvice(TuningSubject Subject, TuningAction Action, string Text)
{
    public string? Assumes { get; init; }

    /// <summary>On the setting: on the inflation of the prior variance, or on the cut-off.</summary>
    public double? Factor { get; init; }

    /// <summary>The inflation of the prior variance to set, where the present one was given.</summary>
    public double? Inflation { get; init; }

    /// <summary>The RTPS factor that does about the same, to set in place of a change of inflation.</summary>
    public double? Relaxation { get; init; }

    public double? CutoffKm { get; init; }

    public double? RingCutoff { get; init; }

    public IReadOnlyList<ErrorChange>? Errors { get; init; }

    /// <summary>The change in the terms of the system that wrote the files.</summary>
    public IReadOnlyList<string>? Lines { get; init; }

    internal bool IsChange => Action is TuningAction.Raise or TuningAction.Lower;

    /// <summary>In place of this advice: the reason to ask again later.</summary>
    internal TuningAdvice Deferred(string reason) => new(Subject, TuningAction.Wait, reason);
}

/// <param name="Factor">On the standard deviations that are assigned now.</param>
internal sealed record ErrorChange(string Type, string? Level, int? Channel, double Factor);
