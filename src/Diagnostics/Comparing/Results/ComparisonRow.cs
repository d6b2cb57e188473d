using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Comparing.Results;

/// <summary>One statistic of one group, pooled over the cycles. With no level or channel, it is a scorecard's cell.</summary>
internal sealed record ComparisonRow
{
    public required string Type { get; init; }

    public required string Region { get; init; }

    /// <summary>That of <see cref="Level"/>.</summary>
    public VerticalCoordinate? Coordinate { get; init; }

    /// <summary>In Pa or metres.</summary>
    public double? Level { get; init; }

    public int? Channel { get; init; }

    /// <summary>The name of one of <see cref="ComparedStatistic.All"/>.</summary>
    public required string Statistic { get; init; }

    /// <summary>The observations behind the figures. Where the samples differ, those of the smaller.</summary>
    public required long Count { get; init; }

    public required double Control { get; init; }

    public required double Experiment { get; init; }

    /// <summary>100 (experiment/control − 1). Null where the control is 0.</summary>
    public double? ChangePercent { get; init; }

    /// <summary>With <see cref="High"/>, the 95 % interval of the percentage. Null for one cycle, and for a bias that may be 0.</summary>
    public double? Low { get; init; }

    public double? High { get; init; }

    /// <summary>In the statistic's own unit.</summary>
    public double Change => Experiment - Control;

    /// <summary>With <see cref="ChangeHigh"/>, the 95 % interval of <see cref="Change"/>. Null for one cycle.</summary>
    public double? ChangeLow { get; init; }

    public double? ChangeHigh { get; init; }

    /// <summary>The cycles that hold the group.</summary>
    public int Cycles { get; init; }

    public ChangeOutcome Outcome { get; init; }

    /// <summary>The outcome stands when the number of cells is allowed for. A scorecard fills such a cell's triangle.</summary>
    public bool Firm { get; init; }
}

/// <summary>What a row's 95 % interval shows.</summary>
internal enum ChangeOutcome
{
    /// <summary>It covers 0, or there is none.</summary>
    Unclear,

    Better,
    Worse,

    /// <summary>A clear change that is neither good nor bad in itself, like <see cref="Lower"/>.</summary>
    Higher,

    Lower,

    /// <summary>A clear change that the runs' different rejections could have caused.</summary>
    Doubtful,
}
