namespace EnsMon.Diagnostics.Detail;

/// <summary>One prior member over the used observations. Below, y is its H(x) less the members' mean.</summary>
/// <param name="Member">The files' own number for it.</param>
/// <param name="Count">The observations.</param>
/// <param name="Offset">Σ y.</param>
/// <param name="ScaledOffset">Σ y/σ.</param>
/// <param name="ScaledSquares">Σ y²/σ².</param>
/// <param name="UsualSquares">The mean of <paramref name="ScaledSquares"/> over its ensemble.</param>
internal sealed record MemberSums(int Member, long Count, double Offset, double ScaledOffset, double ScaledSquares, double UsualSquares)
{
    /// <summary>How far it lies above the mean, in the type's unit. Its own O−B bias is the type's less this.</summary>
    internal double Bias => Offset / Count;

    /// <summary>The same in units of σ.</summary>
    internal double ScaledBias => ScaledOffset / Count;

    /// <summary>Its RMS distance from the mean over that of all members: about 1 for an ordinary one. Null with no spread.</summary>
    internal double? Distance => UsualSquares > 0 ? Math.Sqrt(ScaledSquares / UsualSquares) : null;

    /// <summary>Adds up each member's parts, be they of types or of cycles.</summary>
    public static IReadOnlyList<MemberSums> Merge(IEnumerable<MemberSums> parts) =>
        [.. parts.GroupBy(part => part.Member).Select(member => member.Aggregate(Add)).OrderBy(member => member.Member)];

    public static MemberSums Add(MemberSums a, MemberSums b) => new(
        a.Member,
        a.Count + b.Count,
        a.Offset + b.Offset,
        a.ScaledOffset + b.ScaledOffset,
        a.ScaledSquares + b.ScaledSquares,
        a.UsualSquares + b.UsualSquares);
}
