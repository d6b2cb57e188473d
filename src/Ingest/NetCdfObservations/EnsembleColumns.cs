using EnsMon.Diagnostics;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>Where the prior or the posterior of some observations is kept. A lone member counts as a single state.</summary>
internal sealed record EnsembleColumns(IReadOnlyList<Column> Members, Column? Mean = null, Column? Variance = null)
{
    // Below this many values, handing members to other threads costs more than reading them.
    private const int WorthThreads = 1 << 17;

    /// <inheritdoc cref="EnsembleValues.Numbers"/>
    public IReadOnlyList<int>? Numbers { get; init; }

    /// <inheritdoc cref="EnsembleValues.AreInSeparateFiles"/>
    public bool AreInSeparateFiles { get; init; }

    public bool IsEmpty => Members.Count == 0 && Mean is null;

    /// <summary>With the members of another file after its own.</summary>
    public EnsembleColumns Join(EnsembleColumns other) => this with
    {
        Members = [.. Members, .. other.Members],
        Numbers = [.. Numbers ?? [], .. other.Numbers ?? []],
        AreInSeparateFiles = true,
    };

    public EnsembleValues Read(RowRange range) => new()
    {
        Members = Members.Count >= 2 ? ReadMembers(range) : null,
        Mean = (Mean ?? (Members is [var only] ? only : null))?.Read(range),
        Variance = Variance?.Read(range),
        Numbers = Numbers?.Count == Members.Count ? Numbers : null,
        AreInSeparateFiles = AreInSeparateFiles,
    };

    private MemberMatrix ReadMembers(RowRange range)
    {
        var (count, single) = (range.Count * Members[0].Width, Members.All(member => member.IsSingle));
        var matrix = new MemberMatrix(Members.Count, count, single);
        var pieces = (long)count * Members.Count < WorthThreads ? 1 : Members.Count;
        Workers.For(pieces, piece =>
        {
            for (var member = piece; member < Members.Count; member += pieces)
            {
                if (single)
                    Members[member].Read(range.First, matrix.Singles(member));
                else
                    Members[member].Read(range.First, matrix.Doubles(member));
            }
        });
        return matrix;
    }
}
