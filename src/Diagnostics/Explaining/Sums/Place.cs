using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Explaining.Sums;

internal enum Scope
{
    Type,
    Region,
    Channel,
    Level,
    Box,
    Station,
    Member,

    /// <summary>A variable of the model state.</summary>
    Variable,
}

/// <summary>A type, or a part of one.</summary>
/// <param name="Type">For a state variable, its name. Null for a member over all types.</param>
internal readonly record struct Place(string? Type, Scope Scope)
{
    /// <summary>Of a region or station.</summary>
    public string? Name { get; init; }

    /// <summary>A channel, a member, or a level in the unit of <see cref="Coordinate"/>.</summary>
    public double Number { get; init; }

    public VerticalCoordinate Coordinate { get; init; }

    public Patch? Patch { get; init; }
}
