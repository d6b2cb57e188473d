using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Explaining.Sums;

/// <summary>A finding of a cycle, with the first cycle of its run.</summary>
internal sealed record Alarm(string Kind, Severity Severity, DateTime Since)
{
    public static Alarm Of(Finding finding) => new(finding.Kind, finding.Severity, finding.Since);
}

/// <summary>What an explanation needs of a cycle. It is a small part of the report, so that many can be held.</summary>
internal sealed class CycleDigest
{
    // Finer maps would only multiply the comparisons.
    private const int MostBoxes = 1200;

    public CycleDigest(CycleReport report, IEnumerable<Alarm> findings)
    {
        var detail = report.Detail?.Types ?? [];
        Time = report.Time;
        Alarms = [.. findings.Where(finding => finding.Severity > Severity.Info)];
        Vitals = VitalsReader.Read(report);
        MemberFaults = report.MemberFaults;
        ReplayReasons = report.Filter?.Reasons ?? [];
        IsPartial = report.Partial;
        HasDetail = report.Detail is not null;
        HasChannels = HasDetail || report.Types.Any(type => type.Channels.Count > 0);
        Tallies = [.. report.Types.SelectMany(OfType), .. detail.SelectMany(OfDetail), .. OfEnsemble(report)];
        Maps = detail.Where(type => type.Map is not null).ToDictionary(type => type.Type, type => Coarse(type.Map!));
        AbridgedTypes = [.. detail.Where(type => type.Stations?.AbridgedCycles > 0).Select(type => type.Type)];
        Positions = [.. from type in detail
                        from station in type.Stations?.Stations ?? []
                        where station is { Latitude: not null, Longitude: not null }
                        select (StationOf(type, station), station.Latitude!.Value, station.Longitude!.Value)];
        Size = Tallies.Length + Maps.Values.Sum(map => map.Boxes.Count);
    }

    public DateTime Time { get; }

    /// <summary>Its warnings and worse.</summary>
    public IReadOnlyList<Alarm> Alarms { get; }

    public Vitals Vitals { get; }

    public IReadOnlyList<MemberFault> MemberFaults { get; }

    public IReadOnlyList<FitReason> ReplayReasons { get; }

    public bool IsPartial { get; }

    public bool HasDetail { get; }

    /// <summary>A cycle that an earlier release stored has channels, but no other detail.</summary>
    public bool HasChannels { get; }

    public (Place Place, Tally Tally)[] Tallies { get; }

    public IReadOnlyDictionary<string, BoxMap<Tally>> Maps { get; }

    /// <summary>The types that list only their worst stations.</summary>
    public IReadOnlyList<string> AbridgedTypes { get; }

    public (Place Station, double Latitude, double Longitude)[] Positions { get; }

    /// <summary>The tallies that it holds.</summary>
    public int Size { get; }

    private static IEnumerable<(Place, Tally)> OfType(TypeReport type) => type.Region == Region.GlobalName
        ? type.Channels.Select(channel => (new Place(type.Type, Scope.Channel) { Number = channel.Channel }, Tally.Of(channel.Sums)))
            .Prepend((new Place(type.Type, Scope.Type), Tally.Of(type.Sums)))
        : [(new Place(type.Type, Scope.Region) { Name = type.Region }, Tally.Of(type.Sums))];

    private static IEnumerable<(Place, Tally)> OfDetail(TypeDetail type)
    {
        foreach (var level in type.Levels.Where(level => level.Region == Region.GlobalName))
            yield return (new Place(type.Type, Scope.Level) { Number = level.Level, Coordinate = level.Coordinate }, Tally.Of(level.Sums));
        foreach (var member in type.Members)
            yield return (new Place(type.Type, Scope.Member) { Number = member.Member }, Tally.Of(member));
        foreach (var station in type.Stations?.Stations ?? [])
            yield return (StationOf(type, station), Tally.Of(station.Sums));
    }

    private static IEnumerable<(Place, Tally)> OfEnsemble(CycleReport report)
    {
        foreach (var member in report.Detail?.Types.Count > 1 ? report.Detail.MembersOfAllTypes() : [])
            yield return (new Place(null, Scope.Member) { Number = member.Member }, Tally.Of(member) with { Sum = member.ScaledOffset });
        foreach (var state in report.State.Where(state => state is { Level: null, Region: Region.GlobalName, PriorSpread: not null }))
        {
            var variance = Math.Pow(state.PriorSpread!.Value, 2);
            yield return (new Place(state.Variable, Scope.Variable), new Tally { SpreadCount = 1, Variance = variance });
        }
    }

    private static Place StationOf(TypeDetail type, Station station) => new(type.Type, Scope.Station) { Name = station.Name };

    private static BoxMap<Tally> Coarse(BoxMap<DetailSums> fine)
    {
        var map = new BoxMap<Tally>(fine.Grid, [.. fine.Boxes.Select(box => new Box<Tally>(box.Row, box.Column, Tally.Of(box.Sums)))]);
        while (map.Boxes.Count > MostBoxes)
            map = map.On(map.Grid.Coarser());
        return map;
    }
}
