using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>The profiles, maps, members and stations of one cycle, or of several together.</summary>
/// <param name="everyStation">Lists all stations, and not only the worst.</param>
internal sealed class DetailJson(CycleDetail detail, int cycles, bool everyStation)
{
    public int Cycles => cycles;
    public IEnumerable<TypeDetailJson> Types => detail.Types.Select(type => new TypeDetailJson(type, everyStation));
    public IEnumerable<MemberJson> Members => detail.MembersOfAllTypes().Select(member => new MemberJson(member, hasUnit: false));
    public IEnumerable<StateMapJson> State => detail.State.Select(map => new StateMapJson(map));
}

internal sealed class TypeDetailJson(TypeDetail detail, bool everyStation)
{
    private const int FewestStations = 10;

    private readonly double? limit = detail.Stations?.SuspectScore();

    public string Type => detail.Type;
    public IEnumerable<LevelFigures> Levels => detail.Levels.Select(level => new LevelFigures(level));
    public Domain? Domain => detail.Map?.Grid.Domain;
    public double? BoxSize => detail.Map?.Grid.Size;
    public IEnumerable<BoxFigures> Boxes => detail.Map?.Boxes.Select(box => new BoxFigures(detail.Map.Grid, box)) ?? [];
    public IEnumerable<MemberJson> Members => detail.Members.Select(member => new MemberJson(member, hasUnit: true));
    public int? StationCount => detail.Stations?.Stations.Count;

    public IEnumerable<StationJson>? Stations => detail.Stations?.Stations
        .Select(station => new StationJson(station, detail.Stations.Score(station), limit!.Value))
        .TakeWhile((station, rank) => everyStation || station.Suspect || rank < FewestStations);
}

internal sealed class MemberJson(MemberSums sums, bool hasUnit)
{
    public int Member => sums.Member;
    public long Count => sums.Count;
    public double? Bias => hasUnit ? sums.Bias : null;
    public double ScaledBias => sums.ScaledBias;
    public double? Distance => sums.Distance;
}

internal sealed class StationJson(Station station, double score, double limit)
{
    public string Station => station.Name;
    public double? Lat => station.Latitude;
    public double? Lon => station.Longitude;
    public int Cycles => station.Cycles;
    public long Total => station.Sums.Total;
    public long Used => station.Sums.Used;
    public long Count => station.Sums.Count;
    public double? OmbBias => station.Sums.OmbBias;
    public double? OmbRms => station.Sums.OmbRms;
    public double? ObservationError => station.Sums.ObservationError;
    public double Score => score;
    public bool Suspect => score >= limit;
}

internal sealed class StateMapJson(StateMap state)
{
    private readonly BoxGrid grid = state.Map.Grid;

    public string Variable => state.Variable;
    public double BoxSize => grid.Size;

    public IEnumerable<StateBoxJson> Boxes => state.Map.Boxes.Select(
        box => new StateBoxJson(grid.Latitude(box.Row), grid.Longitude(box.Column), box.Sums.PriorSpread, box.Sums.AnalysisSpread));
}

internal sealed record StateBoxJson(double? Lat, double Lon, double? PriorSpread, double? AnalysisSpread);
