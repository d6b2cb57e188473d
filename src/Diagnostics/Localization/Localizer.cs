using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Localization;

/// <summary>The rule that weighs observations around a point. The settings have a cut-off for the domain.</summary>
internal sealed record Localizer(LocalSettings Settings, Domain Domain)
{
    /// <summary>Multiplies every horizontal cut-off.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Types that are left out.</summary>
    public IReadOnlyList<string> Omitted { get; init; } = [];

    public double Cutoff => Scale * Settings.CutoffOn(Domain)!.Value;

    public Taper Taper => Settings.TaperOn(Domain);

    /// <summary>The rule for an analysis at one place.</summary>
    public Localizer At(Position position) => Settings.ScaleAtLatitude is { } scale
        ? this with { Scale = Scale * scale(180 * double.AsinPi(Math.Clamp(position.Z, -1, 1))) }
        : this;

    public Reach ReachOf(string type)
    {
        var own = Settings.Types.FirstOrDefault(entry => TypePattern.Matches(entry.Type, type));
        return new Reach(
            Omitted.Contains(type) ? 0 : Scale * (Domain == Domain.Sphere ? own?.CutoffKm : own?.RingCutoff) ?? Cutoff,
            own?.VerticalCutoff ?? Settings.VerticalCutoff ?? double.PositiveInfinity);
    }
}

/// <summary>The cut-offs of one type.</summary>
internal readonly record struct Reach(double Horizontal, double Vertical);

/// <summary>A point to solve a local analysis at.</summary>
/// <param name="Level">On the axis of <see cref="Levels"/>; NaN for the whole column.</param>
internal sealed record Target(Position Position, double Level, Localizer Localizer)
{
    /// <summary>The site whose rows are wanted afterwards, by its ordinal; or <see cref="EverySite"/>.</summary>
    public long? Keep { get; init; }

    /// <summary>At most how many rows are kept.</summary>
    public int KeptRows { get; init; }

    public const long EverySite = -1;
}
