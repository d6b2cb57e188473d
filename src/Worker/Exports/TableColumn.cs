namespace EnsMon.Worker.Exports;

/// <summary>What a column's cells hold, besides null: a string, a double (for the next three), or a <see cref="DateTime"/>.</summary>
internal enum CellKind
{
    Text,
    Number,
    WholeNumber,

    /// <summary>0 or 1.</summary>
    Flag,
    Time,
}

internal enum ColumnRole
{
    Value,

    /// <summary>The axes of a table together tell its rows apart. In NetCDF they are its dimensions.</summary>
    Axis,

    /// <summary>The same in every row.</summary>
    Constant,
}

internal sealed record TableColumn(string Name, CellKind Kind, ColumnRole Role = ColumnRole.Value)
{
    /// <summary>Those of the CF conventions, such as long_name and units.</summary>
    public IReadOnlyList<(string Name, object Value)> Attributes { get; init; } = [];
}
