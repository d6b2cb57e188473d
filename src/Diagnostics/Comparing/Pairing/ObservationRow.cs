using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Comparing.Pairing;

/// <summary>What a comparison keeps of one observation in one run, in 64 bytes. Absent numbers are NaN.</summary>
internal struct ObservationRow
{
    public double Value;
    public double Omb;

    /// <summary>In the file's own unit, and from its own origin.</summary>
    public double Time;

    public float Latitude;

    /// <summary>In one range for all files. A ring counts as 360°.</summary>
    public float Longitude;

    public float Vertical;
    public float Error;
    public float PriorSpread;
    public float PosteriorDfs;
    public float DeparturesDfs;

    /// <summary>An index into <see cref="CellTable"/>.</summary>
    public int Cell;

    public VerticalCoordinate Coordinate;
    public bool IsOfExperiment;

    public bool IsUsed;
}
