using System.Runtime.InteropServices;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Runs;

/// <summary>The samples of the files that between them hold one ensemble of one obs space: its members and its ranks.</summary>
internal sealed class Holding
{
    // H(x) that went through single precision or text differs by less.
    private const double Rounding = 1e-3, ShareThatDiffers = 0.1;

    private readonly List<RowSample> samples;

    public Holding(IReadOnlyList<Part> parts)
    {
        Parts = parts;
        samples = [.. parts.Select(part => part.Sample).OfType<RowSample>().Where(sample => sample.States.Count > 0)];
        Rows = new KeySet(samples.Select(sample => new RowSketch(sample.Keys, sample.Limit)));
        RowsInAnyFormat = new KeySet(samples.Select(sample => sample.AnyFormat).OfType<RowSketch>());
    }

    public IReadOnlyList<Part> Parts { get; }

    public string Name => Parts[0].Name;

    public string Format => Parts[0].File.Format;

    public KeySet Rows { get; }

    public KeySet RowsInAnyFormat { get; }

    public bool IsOfEnsemble => samples.Exists(sample => sample.IsOfEnsemble);

    public bool HasPrior => Parts[0].Role?.IsPosterior != true && States.Keys.Any(state => !state.IsPosterior);

    /// <summary>Of its first member's files.</summary>
    public (long Total, long Used) Counts => samples.GroupBy(sample => sample.States[0].Member).OrderBy(member => member.Key)
        .Select(member => (member.Sum(sample => sample.Total), member.Sum(sample => sample.Used))).FirstOrDefault();

    /// <summary>The departures of each sampled state, by the rows' hashes.</summary>
    public Dictionary<(bool IsPosterior, int Member), Dictionary<ulong, float>> States => field ??= ReadStates();

    /// <summary>Whether at least half of the used observations of the smaller one are in the other too.</summary>
    public bool Overlaps(Holding other) =>
        Format == other.Format ? Rows.Overlaps(other.Rows) : RowsInAnyFormat.Overlaps(other.RowsInAnyFormat);

    /// <summary>Whether some state that both hold has another H(x) at the same observations.</summary>
    public bool DiffersFrom(Holding other)
    {
        var common = States.Keys.Intersect(other.States.Keys).ToList();
        // The mean may be that of H(x) in one file and H of the mean in another, so members decide where there are any.
        return common.Where(state => state.Member > 0 || !common.Contains(state with { Member = 1 }))
            .Any(state => Differ(States[state], other.States[state]));
    }

    private static bool Differ(Dictionary<ulong, float> own, Dictionary<ulong, float> theirs)
    {
        var pairs = own.Select(row => (Own: row.Value, Theirs: theirs.GetValueOrDefault(row.Key, float.NaN)))
            .Where(pair => float.IsFinite(pair.Own + pair.Theirs)).ToList();
        var typical = pairs.Select(pair => Math.Abs(pair.Own)).Order().ElementAtOrDefault(pairs.Count / 2);
        return pairs.Count(pair => Math.Abs(pair.Own - pair.Theirs) > Rounding * Math.Max(typical, Math.Abs(pair.Own)))
            > ShareThatDiffers * pairs.Count;
    }

    private Dictionary<(bool, int), Dictionary<ulong, float>> ReadStates()
    {
        var states = new Dictionary<(bool, int), Dictionary<ulong, float>>();
        foreach (var (sample, state) in samples.SelectMany(sample => sample.States, (sample, state) => (sample, state)))
        {
            states.TryAdd((state.IsPosterior, state.Member), []);
            var rows = states[(state.IsPosterior, state.Member)];
            var keys = sample.ReadKeys();
            var departures = MemoryMarshal.Cast<byte, float>(state.Departures);
            for (var i = 0; i < keys.Length && keys[i] <= Rows.Limit; i++)
            {
                // Two ranks may hold rows that only an unknown coordinate tells apart.
                if (!rows.TryAdd(keys[i], departures[i]) && rows[keys[i]] != departures[i])
                    rows[keys[i]] = float.NaN;
            }
        }
        return states;
    }
}
