using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Comparing.Sums;

/// <summary>A type in a region, or one of its levels or channels.</summary>
internal readonly record struct ComparedGroup(
    string Type, string Region, VerticalCoordinate? Coordinate = null, double? Level = null, int? Channel = null)
{
    public bool IsWholeType => Level is null && Channel is null;

    public bool IsWholeTypeOverTheGlobe => IsWholeType && Region == Grouping.Region.GlobalName;
}
