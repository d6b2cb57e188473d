using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Tuning.Sampling;

/// <summary>
/// Samples pairs of used observations within each block. Of pairs drawn at random hardly any would be near, so a few anchors are
/// drawn, and for each a partner at every distance.
/// </summary>
internal sealed class PairSampler(Random random)
{
    private const int AnchorsInBlock = 48;

    // With fewer members nearly every correlation is noise.
    public const int FewestMembers = 4;

    // Observations are at one level within this difference of ln p, and in one column within this chord: 25 km on the Earth.
    private const double SameLevel = 0.05;
    private const double SameColumn = 25 / Distances.EarthRadiusKm;

    // Depths and model levels, which have no pressure, are alike within this share.
    private const double SameOtherLevel = 0.1;

    private readonly List<Place> places = [];

    /// <summary>Chords from 1.5 km on the Earth to its diameter.</summary>
    public PairBins Horizontal { get; } = new(-24, 1, random);

    /// <summary>Differences of ln p from 0.06 to over 4.</summary>
    public PairBins Vertical { get; } = new(-8, 4, random);

    public void Add(CentredBlock block)
    {
        if (block.Members < FewestMembers)
            return;
        FindPlaces(block.Source);
        // A small block has too few different pairs to repay many anchors.
        var anchors = Math.Min(AnchorsInBlock, places.Count / 2);
        for (var drawn = 0; drawn < anchors; drawn++)
        {
            var anchor = places[random.Next(places.Count)];
            OfferPartners(anchor, block.Source.Domain);
            Horizontal.Pair(block, anchor.Row, squared => Distances.OfChordSquared(block.Source.Domain, squared));
            Vertical.Pair(block, anchor.Row, Math.Sqrt);
        }
    }

    private static bool IsOneLevel(in Place a, in Place b) => double.IsNaN(a.LogPressure)
        ? !(Math.Abs(a.OtherLevel - b.OtherLevel) > SameOtherLevel * Math.Abs(a.OtherLevel))
        : Math.Abs(a.LogPressure - b.LogPressure) <= SameLevel;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferPartners(in Place anchor, Domain domain)
    {
        foreach (ref readonly var other in CollectionsMarshal.AsSpan(places))
        {
            if (other.Channel != anchor.Channel)
                continue;
            var chordSquared = anchor.Position.ChordSquaredTo(other.Position);
            var gap = anchor.LogPressure - other.LogPressure;
            if (chordSquared > 0 && IsOneLevel(anchor, other))
                Horizontal.Offer(other.Row, chordSquared);
            else if (domain == Domain.Sphere && chordSquared < SameColumn * SameColumn && Math.Abs(gap) > SameLevel)
                Vertical.Offer(other.Row, gap * gap);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindPlaces(ObservationBlock block)
    {
        places.Clear();
        var onRing = block.Domain == Domain.Periodic;
        (double Latitude, double Longitude) last = (double.NaN, double.NaN);
        Position position = default;
        for (var i = 0; i < block.Count; i++)
        {
            (double Latitude, double Longitude) here = onRing ? (0, 360 * block.Longitude[i]) : (block.Latitude[i], block.Longitude[i]);
            var isPlaced = KnownPosition.Is(here.Latitude, here.Longitude);
            if (block.Status[i] != ObservationStatus.Used || !isPlaced)
                continue;
            if (here != last)
                position = Position.OnSphere(here.Latitude, here.Longitude);
            last = here;
            // A channel is a level of its own, and so is the surface.
            var hasLevel = block.Channel[i] == ObservationBlock.NoChannel
                && block.Coordinate[i] is not (VerticalCoordinate.None or VerticalCoordinate.Surface);
            var level = hasLevel ? block.Vertical[i] : double.NaN;
            var logPressure = hasLevel ? Levels.OnAxis(VerticalCoordinate.Pressure, block.Coordinate[i], level) : double.NaN;
            places.Add(new Place(i, block.Channel[i], position, logPressure, level));
        }
    }

    private readonly record struct Place(int Row, int Channel, Position Position, double LogPressure, double OtherLevel);
}
