using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Detail.Gathering;

/// <summary>Gathers the <see cref="TypeDetail"/> of one type, in the order of its observations.</summary>
internal sealed class TypeDetailAccumulator(Groups groups, IReadOnlyList<LevelBins> bins, MapAccumulator<DetailSums> map)
{
    // Few enough observations for their terms to stay in the nearest cache.
    private const int RunLength = 64;

    private readonly ProfileAccumulator[] profiles = [.. bins.Select(ofCoordinate => new ProfileAccumulator(groups, ofCoordinate))];
    private readonly SortedDictionary<int, MemberSums> members = [];

    public StationAccumulator Stations { get; } = new();

    public void Add(CentredBlock block)
    {
        AddLevelsAndBoxes(block);
        AddMembers(block);
        Stations.Add(block);
    }

    public TypeDetail Report(string type, int mostStations) => new(type)
    {
        Levels = LevelSums.Merge(
            Enumerable.Range(0, groups.Regions.Count).SelectMany(region => profiles.SelectMany(profile => profile.PartsOf(region)))),
        Map = map.Report(),
        Members = [.. members.Values],
        Stations = Stations.Report(mostStations),
    };

    private void AddLevelsAndBoxes(CentredBlock block)
    {
        Span<DetailSums> buffer = stackalloc DetailSums[RunLength];
        for (var start = 0; start < block.Count; start += RunLength)
        {
            var terms = buffer[..Math.Min(RunLength, block.Count - start)];
            ObservationTerms.Fill(block, start, terms);
            foreach (var profile in profiles)
                profile.Add(block.Source, start, terms);
            if (block.Source.Domain == map.Domain)
                AddBoxes(block.Source, start, terms);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBoxes(ObservationBlock block, int start, ReadOnlySpan<DetailSums> terms)
    {
        ReadOnlySpan<double> latitude = block.Latitude[start..];
        ReadOnlySpan<double> longitude = block.Longitude[start..];
        var slot = -1;
        for (var i = 0; i < terms.Length; i++)
        {
            if (i == 0 || latitude[i] != latitude[i - 1] || longitude[i] != longitude[i - 1])
                slot = map.SlotAt(latitude[i], longitude[i]);
            if (slot >= 0)
                map[slot].Add(terms[i]);
        }
    }

    private void AddMembers(CentredBlock block)
    {
        if (block.Offsets is not { Count: > 0 } offsets)
            return;
        var usual = offsets.ScaledSquares.Average();
        for (var m = 0; m < offsets.Sums.Length; m++)
        {
            var number = block.Source.Prior.NumberOf(m);
            var part = new MemberSums(number, offsets.Count, offsets.Sums[m], offsets.ScaledSums[m], offsets.ScaledSquares[m], usual);
            members[number] = members.TryGetValue(number, out var sofar) ? MemberSums.Add(sofar, part) : part;
        }
    }
}
