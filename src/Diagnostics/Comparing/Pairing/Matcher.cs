using static EnsMon.Diagnostics.Comparing.Pairing.Trait;

namespace EnsMon.Diagnostics.Comparing.Pairing;

/// <summary>Finds each observation's row in the other run. At each place the surest evidence goes first.</summary>
internal sealed class Matcher
{
    public const int None = -1;

    // Among more rows than this, some values are close by chance.
    private const int MostAlikeByPlace = 48;

    private static readonly Trait[] Place = [Family, Latitude, Longitude];

    private static readonly Trait[][] SameValue =
    [
        [ExactValue, Time, Vertical, Latitude, Longitude],
        [SingleValue, Vertical, Latitude, Longitude],
        [NearValue, Vertical, Latitude, Longitude],
    ];

    private static readonly Trait[] SameValueAtAnyLevel = [NearValue, Latitude, Longitude];

    private readonly ArraySegment<ObservationRow> rows;
    private readonly Clusters clusters;
    private readonly Trait[] samePlace;
    private readonly ClusterAction pairSame;
    private readonly ClusterAction pairAcrossLevels;
    private readonly ClusterAction pairByPlace;
    private readonly Comparison<int> inOrder;

    /// <param name="timesAreAlike">The runs' times have the same unit and origin.</param>
    public Matcher(ArraySegment<ObservationRow> rows, Families families, bool timesAreAlike)
    {
        this.rows = rows;
        clusters = new Clusters(rows, families);
        samePlace = timesAreAlike ? [Vertical, Time, Latitude, Longitude] : [Vertical, Latitude, Longitude];
        pairSame = PairSame;
        pairAcrossLevels = PairAcrossLevels;
        pairByPlace = PairByPlace;
        inOrder = (a, b) => Rank(rows[a]).CompareTo(Rank(rows[b]));
        Partners = new int[rows.Count];
        Array.Fill(Partners, None);
        clusters.Split(Place, MatchAtPlace);
    }

    /// <summary>For each row, that of the same observation in the other run, or <see cref="None"/>.</summary>
    public int[] Partners { get; }

    /// <summary>Rows that agree in all but their value. They are no partners yet, but may differ only by a bias correction.</summary>
    public List<(int Control, int Experiment)> ByPlaceAlone { get; } = [];

    // Duplicates pair in this order, which is the same however the files are sorted.
    private static (bool, float, double, double, bool) Rank(in ObservationRow row) =>
        (row.IsOfExperiment, (float)row.Value, row.Time, row.Omb, !row.IsUsed);

    private void MatchAtPlace(Span<int> cluster)
    {
        // Nearly always a place has one row of each run.
        if (cluster is [var first, var second] && (float)rows[first].Value == (float)rows[second].Value
            && Levels.MayBeOne(rows[first], rows[second]))
        {
            Pair(first, second);
            return;
        }
        foreach (var traits in SameValue)
        {
            clusters.Split(cluster, traits, pairSame);
            cluster = Unpaired(cluster);
        }
        clusters.Split(cluster, SameValueAtAnyLevel, pairAcrossLevels);
        cluster = Unpaired(cluster);
        if (cluster.Length > 0 && !float.IsNaN(rows[cluster[0]].Longitude))
            clusters.Split(cluster, samePlace, pairByPlace);
    }

    private void PairSame(Span<int> cluster)
    {
        var controls = SortByRun(cluster);
        var ofControl = cluster[..controls];
        var ofExperiment = cluster[controls..];
        // Where one run has more copies, its used ones go first.
        if (ofControl.Length != ofExperiment.Length)
        {
            UsedFirst(ofControl);
            UsedFirst(ofExperiment);
        }
        for (var i = 0; i < Math.Min(ofControl.Length, ofExperiment.Length); i++)
            Pair(ofControl[i], ofExperiment[i]);
    }

    private void PairAcrossLevels(Span<int> cluster)
    {
        var controls = SortByRun(cluster);
        var free = cluster[controls..].ToArray().OrderBy(row => !rows[row].IsUsed).ToList();
        UsedFirst(cluster[..controls]);
        foreach (var control in cluster[..controls])
        {
            if (free.FindIndex(experiment => Levels.MayBeOne(rows[control], rows[experiment])) is not (>= 0 and var found))
                continue;
            Pair(control, free[found]);
            free.RemoveAt(found);
        }
    }

    private void PairByPlace(Span<int> cluster)
    {
        if (cluster.Length > MostAlikeByPlace || SortByRun(cluster) is var controls && 2 * controls != cluster.Length)
            return;
        for (var i = 0; i < controls; i++)
            ByPlaceAlone.Add((cluster[i], cluster[controls + i]));
    }

    private void Pair(int first, int second)
    {
        Partners[first] = second;
        Partners[second] = first;
    }

    /// <summary>Gives the number of the control's rows, which come first.</summary>
    private int SortByRun(Span<int> cluster)
    {
        cluster.Sort(inOrder);
        var controls = 0;
        while (!rows[cluster[controls]].IsOfExperiment)
            controls++;
        return controls;
    }

    private void UsedFirst(Span<int> copies) => copies.ToArray().OrderBy(row => !rows[row].IsUsed).ToArray().CopyTo(copies);

    private Span<int> Unpaired(Span<int> cluster)
    {
        var count = 0;
        foreach (var row in cluster)
        {
            if (Partners[row] == None)
                cluster[count++] = row;
        }
        return cluster[..count];
    }
}
