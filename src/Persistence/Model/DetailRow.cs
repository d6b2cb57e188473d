namespace EnsMon.Persistence.Model;

/// <summary>What the cells of a <see cref="DetailRow"/> are. The names are stored.</summary>
internal enum DetailKind
{
    Channels,
    Levels,
    Boxes,
    Stations,
    Members,
    StateBoxes,

    /// <summary>The types that the other kinds describe. A cycle has detail beyond its channels only if it has this row.</summary>
    Types,
}

/// <summary>What became of a cycle's detail. The names are stored.</summary>
internal enum DetailState
{
    Kept,

    /// <summary>The settings asked for none beyond the channels.</summary>
    TurnedOff,

    Pruned,
}

/// <summary>
/// A whole table of one cycle, such as all the channels of a type in a region. A row for each cell would take three times the room.
/// The columns that the SQL views read are plain arrays, and the rest are compressed.
/// </summary>
internal sealed record DetailRow : CyclePart
{
    public DetailKind Kind { get; init; }

    /// <summary>An observation type or a state variable.</summary>
    public string Subject { get; init; } = "";
    public string Region { get; init; } = "";

    /// <summary>Tells apart the tables that share all of the above, and keeps their order.</summary>
    public int Position { get; init; }

    /// <summary>The number of cells.</summary>
    public int Length { get; init; }

    /// <summary>JSON: what holds for the whole table.</summary>
    public string? About { get; init; }

    /// <summary>The name of each cell, where cells have names.</summary>
    public string[]? Labels { get; init; }

    // The plain columns lie end to end in Integers and then Numbers. Each name's start is the number of values before its column.
    public string[] Names { get; init; } = [];
    public int[] Starts { get; init; } = [];
    public int[] Integers { get; init; } = [];
    public double[] Numbers { get; init; } = [];

    /// <summary>The other columns.</summary>
    public byte[]? Packed { get; init; }

    /// <summary>The packed columns can be read only beside those of the other regions.</summary>
    public bool IsRemainder { get; init; }
}
