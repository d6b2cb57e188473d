using EnsMon.Diagnostics.Explaining.Changes;
using EnsMon.Diagnostics.Explaining.Sums;
using EnsMon.Diagnostics.Health.Checks;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Explaining.Causes;

/// <summary>Puts a change into a sentence and into the fields of a cause.</summary>
internal static class CauseWords
{
    public static Cause ToCause(this Change change, Period period)
    {
        var place = change.Place;
        var band = change.WithAlike.Select(one => one.Place).Where(one => one.Type == place.Type && one.Scope == place.Scope).ToList();
        var box = place.Patch is { IsOnRing: false } ? place.Patch : null;
        var isScaled = change.Measure == Measure.MemberBias && place.Type is null;
        return new Cause(isScaled ? "scaledBias" : change.Measure.Statistic, Sentence(change), period.Cycles[change.Onset].Time)
        {
            Type = place.Scope == Scope.Variable ? null : place.Type,
            Variable = place.Scope == Scope.Variable ? place.Type : null,
            Region = place.Scope == Scope.Region ? place.Name : null,
            Channel = place.Scope == Scope.Channel ? (int)place.Number : null,
            Level = place.Scope == Scope.Level ? place.Number : null,
            Coordinate = place.Scope == Scope.Level ? place.Coordinate : null,
            Member = place.Scope == Scope.Member ? (int)place.Number : null,
            Station = place.Scope == Scope.Station ? place.Name : null,
            Lat = box?.Latitude,
            Lon = box?.Longitude,
            LatSpan = box?.North - box?.South,
            LonSpan = box?.East - box?.West,
            Position = place.Patch is { IsOnRing: true } stretch ? (stretch.West + stretch.East) / 720 % 1 : null,
            Before = change.Before,
            After = change.After,
            Cycles = period.Count - change.Onset,
            StandardErrors = change.Errors,
            Channels = place.Scope == Scope.Channel && band.Count > 1 ? [.. band.Select(one => (int)one.Number).Order()] : null,
            Stations = place.Scope == Scope.Station && band.Count > 1 ? [.. band.Select(one => one.Name!)] : null,
        };
    }

    public static string Sentence(Change change) => $"{Subject(change)}: {Predicate(change)}.{Others(change)}";

    private static string Subject(Change change) => change.Place switch
    {
        { Scope: Scope.Member, Type: null } member => Part(member),
        { Scope: Scope.Member } member => $"{Part(member)} in {member.Type}",
        { Scope: Scope.Variable } variable => $"{variable.Type} in the model state",
        var place => $"{place.Type} {Part(place)}".TrimEnd(),
    };

    private static string Predicate(Change change)
    {
        var (before, after) = Figures(change);
        return change switch
        {
            { IsPresence: true, Size: > 0 } => $"is newly used, with {after} observations in a cycle",
            { IsPresence: true, Delivered: 0 } => $"has vanished, from {before} observations used in a cycle",
            { IsPresence: true } => $"none is used, where {before} were in a cycle, although {change.Delivered:N0} still come",
            { Place.Type: null } when change.Measure == Measure.MemberBias => $"{change.Measure.Words} went from {before} to {after} σ",
            _ => $"{change.Measure.Words} went from {before} to {after}",
        };
    }

    // Both to the same decimal place, which gives the larger about three digits.
    private static (string Before, string After) Figures(Change change)
    {
        if (change.Measure == Measure.Rejected)
            return ($"{100 * change.Before:0.#} %", $"{100 * change.After:0.#} %");
        var largest = Math.Max(Math.Abs(change.Before), Math.Abs(change.After));
        var isSigned = change.Measure == Measure.Bias || change.Measure == Measure.MemberBias;
        var isFarApart = !isSigned && change.After / change.Before is > 30 or < 1.0 / 30;
        if (change.Measure != Measure.Used && (largest is < 1e-3 or > 1e9 || isFarApart))
            return (Wording.Number(change.Before), Wording.Number(change.After));
        var decimals = change.Measure == Measure.Used ? 0 : Math.Max(0, 2 - (int)Math.Floor(Math.Log10(largest * 2)));
        // Adding 0 turns −0 into 0.
        string Text(double value) => (Math.Round(value, decimals) + 0).ToString($"N{decimals}", null);
        return (Text(change.Before), Text(change.After));
    }

    private static string Others(Change change)
    {
        List<string> parts = [.. change.Alike.Where(one => one.Place.Type == change.Place.Type).Select(one => Part(one.Place))];
        List<string> types = [.. change.Alike.Select(one => one.Place.Type).Except([change.Place.Type]).OfType<string>()];
        return (parts.Count > 0 ? $" Likewise {Wording.List(parts)}." : "")
            + (types.Count > 0 ? $" Likewise in {Wording.List(types)}." : "");
    }

    private static string Part(Place place) => place switch
    {
        { Scope: Scope.Region } => $"in {place.Name}",
        { Scope: Scope.Channel } => $"channel {place.Number}",
        { Scope: Scope.Member } => $"member {place.Number}",
        { Scope: Scope.Station } => $"station {place.Name}",
        { Scope: Scope.Level, Coordinate: VerticalCoordinate.Pressure } => $"at {place.Number / 100:0.###} hPa",
        { Scope: Scope.Level, Coordinate: VerticalCoordinate.Depth } => $"at a depth of {place.Number:#,0.###} m",
        { Scope: Scope.Level } => $"at a height of {place.Number:#,0.###} m",
        { Patch: { IsOnRing: true } stretch } => $"from {stretch.West / 360:0.###} to {stretch.East / 360 % 1:0.###} of the ring",
        { Patch: { } box } => $"in the box {Degrees(box.South, "NS")} to {Degrees(box.North, "NS")}, {East(box.West)} to {East(box.East)}",
        _ => "",
    };

    private static string East(double longitude) => Degrees(Math.IEEERemainder(longitude, 360), "EW");

    private static string Degrees(double value, string sides) =>
        $"{Math.Abs(value):0.##}°" + (Math.Abs(value) is 0 or 180 ? "" : value < 0 ? sides[1..] : sides[..1]);
}
