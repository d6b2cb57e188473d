using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Worker.Cli.Export;

/// <summary>A cycle as it is exported, be it from files or from the database.</summary>
internal sealed record ExportedCycle(CycleReport Report, IReadOnlyList<Finding> Findings);

/// <summary>The part of a cycle that an export reads. A stored cycle may lack those from <see cref="Channels"/> on.</summary>
internal enum ExportedPart
{
    Sums,
    Findings,
    Channels,
    LocalAnalyses,
    Detail,
}

/// <summary>A table that cycles give rows to.</summary>
/// <param name="WhyEmpty">Why a cycle may give none, and what to do about it.</param>
internal sealed record ExportTable(
    string Name, ExportedPart Part, RowColumns Columns, Func<ExportedCycle, IEnumerable<object>> RowsOf, string WhyEmpty)
{
    /// <summary>Its figures come from sums, which cycles can share.</summary>
    public bool CanPool { get; init; } = true;

    /// <param name="axes">The fields that tell a cycle's rows apart. Null where the rows are a list.</param>
    public static ExportTable Of<TRow>(
        string name, ExportedPart part, string[]? axes, Func<ExportedCycle, IEnumerable<TRow>> rows, string whyEmpty)
        where TRow : class => new(name, part, new RowColumns(typeof(TRow), axes ?? []), rows, whyEmpty) { IsList = axes is null };

    public bool IsList { get; private init; }
}
