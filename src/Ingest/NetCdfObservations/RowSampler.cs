using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>One observed variable of a file.</summary>
/// <param name="Marks">Positive where an observation was used. Null where all were.</param>
/// <param name="Place">Latitude, and then the rest of position, level and time, with one value a row.</param>
/// <param name="Simulated">H(x) of each state that is sampled.</param>
internal sealed record SampledColumns(Column Values, Column? Marks, IReadOnlyList<Column?> Place, IReadOnlyList<Column> Simulated);

/// <summary>Draws the <see cref="RowSample"/> of a file.</summary>
internal sealed class RowSampler(int size)
{
    // Where the ensemble mean is not sampled beside the members, it takes more rows to tell a better fit.
    private const int SizeWithMean = 32, SizeWithoutMean = 64;

    /// <summary>A hash that comes twice has no pick, since another file may hold its rows the other way round.</summary>
    private readonly SortedList<ulong, Pick?> lowest = [];
    private readonly LowestKeys inAnyFormat = new(SizeWithMean);
    private ulong limit = ulong.MaxValue, checksum;
    private long total, used;

    /// <summary>Of a stage's members, the first few of the prior and the very first of the posterior are sampled.</summary>
    public static bool Takes(bool isPosterior, int member) => member <= (isPosterior ? 1 : RowSample.LastMember);

    /// <param name="states">What each of the variables' <see cref="SampledColumns.Simulated"/> is.</param>
    public static RowSample Draw(IReadOnlyList<(bool IsPosterior, int Member)> states, IEnumerable<SampledColumns> variables)
    {
        var sampler = new RowSampler(states.Count > 2 && states.Contains((false, 0)) ? SizeWithMean : SizeWithoutMean);
        foreach (var variable in states.Count > 0 ? variables : [])
        {
            foreach (var range in RowRange.Blocks(variable.Values.Rows, variable.Values.Width))
                sampler.Add(variable, range);
        }
        return new RowSample
        {
            Total = sampler.total,
            Used = sampler.used,
            Checksum = sampler.checksum,
            Limit = sampler.limit,
            Keys = [.. MemoryMarshal.AsBytes(sampler.lowest.Keys.ToArray().AsSpan())],
            AnyFormat = sampler.inAnyFormat.ToSketch(),
            States = [.. states.Select((state, index) => new SampledState(state.IsPosterior, state.Member, sampler.Departures(index)))],
        };
    }

    // Numbers are hashed in single precision, which every form of a file keeps.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(SampledColumns variable, RowRange range)
    {
        var places = new ulong[range.Count];
        foreach (var column in variable.Place.OfType<Column>())
        {
            var coordinates = column.Read(range);
            for (var row = 0; row < places.Length; row++)
                places[row] = RowKeys.Mix(places[row], (float)coordinates[row]);
        }
        var (values, marks, width) = (variable.Values.Read(range), variable.Marks?.Read(range), variable.Values.Width);
        var latitudes = variable.Place is [{ } latitude, ..] ? latitude.Read(range) : null;
        total += values.Length;
        for (var i = 0; i < values.Length; i++)
        {
            var key = RowKeys.Mix(places[i / width], (float)values[i]);
            checksum += key;
            if (double.IsNaN(values[i]) || (marks is not null && !(marks[i] > 0)))
                continue;
            used++;
            // No rain, no snow and no wind at one place are different observations, which nothing here tells apart.
            if (values[i] == 0)
                continue;
            if (latitudes is not null && !double.IsNaN(latitudes[i / width]))
                inAnyFormat.Add(RowKeys.Mix(RowKeys.Mix(0, (float)latitudes[i / width]), (float)values[i]));
            if (key <= limit)
                Keep(key, new Pick(variable, range.First + i / width, i % width, values[i]));
        }
    }

    private void Keep(ulong key, Pick pick)
    {
        lowest[key] = lowest.ContainsKey(key) ? null : pick;
        if (lowest.Count > size)
            lowest.RemoveAt(size);
        if (lowest.Count == size)
            limit = lowest.GetKeyAtIndex(size - 1);
    }

    private byte[] Departures(int state)
    {
        var departures = new float[lowest.Count];
        // In the file's order, so that no chunk is inflated twice.
        foreach (var (index, pick) in lowest.Values.Index().OrderBy(entry => entry.Item?.Row))
        {
            var simulated = pick?.Variable.Simulated[state].Read(new RowRange(pick.Row, 1))[pick.Channel];
            departures[index] = (float)(pick?.Value - simulated ?? double.NaN);
        }
        return [.. MemoryMarshal.AsBytes(departures.AsSpan())];
    }

    private sealed record Pick(SampledColumns Variable, long Row, int Channel, double Value);
}
