using System.ComponentModel.DataAnnotations;
using EnsMon.Simulation.Twin;

namespace EnsMon.Worker.Cli.Simulate;

/// <summary>The flags of <c>ensmon simulate</c>.</summary>
internal sealed record SimulationOptions : IValidatableObject
{
    private static readonly TwinSettings Defaults = new();

    [Range(1, 20_000)]
    public int Cycles { get; init; } = 80;

    public Scenario Scenario { get; init; }

    /// <summary>Half of the cycles, unless given.</summary>
    [Range(0, 20_000)]
    public int? Onset { get; init; }

    public int? Recovery { get; init; }

    [Range(0, int.MaxValue)]
    public int Seed { get; init; } = Defaults.Seed;

    [Range(2, 400)]
    public int Members { get; init; } = Defaults.Members;

    [Range(1.0, 1e6)]
    public double CutoffKm { get; init; } = Defaults.Filter.CutoffKm;

    [Range(0.1, 10.0)]
    public double Inflation { get; init; } = Defaults.Filter.PriorInflation;

    [Range(0.0, 1.0)]
    public double Rtps { get; init; }

    public DateTime Start { get; init; } = Defaults.Start;

    public TimeSpan Pace { get; init; }

    public StateLayout States { get; init; }

    public TwinSettings ToSettings() => new()
    {
        Seed = Seed,
        Members = Members,
        Start = Start,
        Filter = new FilterSettings { CutoffKm = CutoffKm, PriorInflation = Inflation, PosteriorInflation = Rtps },
        Scenario = Scenario,
        Onset = Onset ?? Cycles / 2,
        Recovery = Recovery,
    };

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        // The cycle time is read back from a folder named YYYYMMDDHH.
        if (Start.Ticks % TimeSpan.TicksPerHour != 0 || Start.Year is < 1950 or > 2080)
            yield return new ValidationResult("must be a whole hour between the years 1950 and 2080", [nameof(Start)]);
        if (Scenario == Scenario.Healthy && (Onset ?? Recovery) is not null)
            yield return new ValidationResult("needs a --scenario", [Onset is null ? nameof(Recovery) : nameof(Onset)]);
        if (Onset >= Cycles)
            yield return new ValidationResult($"comes after the last cycle, {Cycles - 1}", [nameof(Onset)]);
        if (Recovery <= ToSettings().Onset)
            yield return new ValidationResult($"must come after the onset, cycle {ToSettings().Onset}", [nameof(Recovery)]);
        if (Pace > TimeSpan.FromDays(1))
            yield return new ValidationResult("must be at most a day", [nameof(Pace)]);
    }
}
