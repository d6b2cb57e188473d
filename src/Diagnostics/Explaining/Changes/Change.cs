using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining.Changes;

/// <summary>One figure that changed at one place.</summary>
/// <param name="Onset">The first changed cycle.</param>
internal sealed record Change(Measure Measure, Place Place, int Onset, double Before, double After)
{
    /// <summary>On the scale of the measure's test.</summary>
    public double Size { get; init; }

    /// <inheritdoc cref="Steps.Step.Gain"/>
    public double Gain { get; init; }

    /// <summary>The size in standard errors. Null for a place that vanished or is new.</summary>
    public double? Errors { get; init; }

    /// <summary>The place's share of its type's observations.</summary>
    public double Share { get; init; } = 1;

    /// <summary>The places of its type and scope that were compared.</summary>
    public int Siblings { get; init; } = 1;

    /// <summary>The observations in a cycle since the onset, used or not.</summary>
    public double Delivered { get; init; }

    /// <summary>The same change at other places, which is told with this one.</summary>
    public IReadOnlyList<Change> Alike { get; init; } = [];

    /// <summary>The rest of its type moved at least half as far, so the change is hardly the place's own.</summary>
    public bool IsShared { get; init; }

    /// <summary>For a rise in RMS that is mostly a bias, that bias.</summary>
    public (double Before, double After)? Bias { get; init; }

    public bool IsPresence => Errors is null;

    public double Least => Measure.Least[Place.Scope];

    public IEnumerable<Change> WithAlike => Alike.Prepend(this);

    /// <summary>It concerns enough of a type to move the filter.</summary>
    public bool IsBroad => WithAlike.Where(one => one.Place.Type == Place.Type).Sum(one => one.Share) > 0.4;

    /// <summary>The change on a scale on which a whole is the mean of its parts.</summary>
    public double Amount => Measure == Measure.Used ? (After - Before) / Share
        : Measure == Measure.Rms || Measure == Measure.Error || Measure == Measure.Spread ? After * After - Before * Before
        : After - Before;

    public bool HasSignOf(Change other) => Size * other.Size > 0;

    /// <summary>The same figure moved the same way, at about the same time.</summary>
    public bool IsLike(Change other, int cycles) => Measure == other.Measure && HasSignOf(other) && Math.Abs(Onset - other.Onset) <= cycles;
}
