using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Dwd;

/// <summary>Where each observation was made: its position, its level or channel, and its site.</summary>
internal sealed class FeedbackPlaces(FeedbackFile file)
{
    // What level_typ says that level holds.
    private const int Geopotential = 1, Depth = 154, Height = 156, FlightLevel = 157, Pressure = 251;
    private const double Gravity = 9.80665;

    /// <summary>Ascends through the channels of one report, and nowhere else.</summary>
    public Column ChannelOrder { get; } =
        new CombinedColumn(file.PlaceInReport, file.Header("obstype"), (place, type) => FeedbackTypes.HasChannels(type) ? place : 0);

    public void Fill(ObservationBlock block, RowRange range)
    {
        Position("dlat", "lat").Read(range.First, block.Latitude);
        Position("dlon", "lon").Read(range.First, block.Longitude);
        file.Optional("time").Read(range.First, block.Time);
        double[] type = file.Header("obstype").Read(range), level = file.Optional("level").Read(range);
        double[] kind = file.Optional("level_typ").Read(range), pressure = file.Optional("plevel").Read(range);
        var elevation = file.Optional("z_station").Read(range);
        for (var i = 0; i < block.Count; i++)
        {
            var isChannel = FeedbackTypes.HasChannels(type[i]) && level[i] >= 0;
            if (isChannel)
                block.Channel[i] = (int)level[i];
            (block.Coordinate[i], block.Vertical[i]) = FeedbackTypes.IsAtSurface(type[i])
                ? (VerticalCoordinate.Surface, elevation[i])
                : Vertical(kind[i], isChannel ? double.NaN : level[i], pressure[i]);
        }
        Sites.Fill(block, ChannelOrder.Read(range));
    }

    // The LETKF localizes in ln p, so a nominal pressure comes before a height.
    private static (VerticalCoordinate, double) Vertical(double kind, double level, double pressure) => kind switch
    {
        Pressure when level > 0 => (VerticalCoordinate.Pressure, level),
        _ when pressure > 0 => (VerticalCoordinate.Pressure, pressure),
        _ when double.IsNaN(level) => (VerticalCoordinate.None, double.NaN),
        Height or FlightLevel => (VerticalCoordinate.Height, level),
        Geopotential => (VerticalCoordinate.Height, level / Gravity),
        Depth => (VerticalCoordinate.Depth, level),
        _ => (VerticalCoordinate.None, double.NaN),
    };

    // A sonde drifts, and a radar sees far from its station.
    private CombinedColumn Position(string own, string ofReport) =>
        new(file.Optional(own), file.Header(ofReport), (exact, station) => Math.Abs(exact) <= 360 ? exact : station);
}
