namespace EnsMon.Worker.Tests.Watching;

/// <summary>DART files of a known posterior DFS: σ² = 1, and the odd number of posterior members deviate by 0 and ±√(dfs/n).</summary>
internal static class SmallFile
{
    public const string Sondes = "RADIOSONDE_TEMPERATURE", Aircraft = "ACARS_TEMPERATURE";

    public static DateTime TimeOf(int cycle) => new DateTime(2024, 3, 1, 0, 0, 0, DateTimeKind.Utc).AddHours(6 * cycle);

    public static string PathOf(int cycle, string type = Sondes) => $"{TimeOf(cycle):yyyyMMddHH}/{type}/obs_seq.final";

    public static string Text(DateTime time, double dfs, string type = Sondes, int members = 3, double spread = 1)
    {
        const int Count = 20;
        var (deviation, sinceEpoch) = (Math.Sqrt(dfs / Count), time - new DateTime(1601, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        string[] stages = ["prior", "posterior"];
        var copies = stages.SelectMany(stage => Enumerable.Range(1, members).Select(member => $"{stage} ensemble member {member}"));
        IEnumerable<object> Members(double mean, double size) =>
            Enumerable.Range(0, members).Select(member => (object)(mean + (member == 0 ? 0 : member % 2 == 0 ? size : -size)));
        var latitude = type == Sondes ? 0.1 : 0.2;
        var observations = Enumerable.Range(1, Count).SelectMany(i => (object[])
        [
            $"OBS {i}", i % 2 == 0 ? 1.4 : -1.4, .. Members(0, spread), .. Members(i % 2 == 0 ? 0.5 : -0.5, deviation), 0,
            $"{(i > 1 ? i - 1 : -1)} {(i < Count ? i + 1 : -1)} -1",
            "obdef", "loc3d", $"{0.1 * i} {latitude} 50000 2", "kind", 1, $"{sinceEpoch.TotalSeconds % 86400} {sinceEpoch.Days}", 1,
        ]);
        return string.Join('\n', (object[])
        [
            "obs_sequence", "obs_type_definitions", 1, $"1 {type}", $"num_copies: {2 * members + 1} num_qc: 1",
            $"num_obs: {Count} max_num_obs: {Count}",
            "observations", .. copies, "DART quality control", $"first: 1 last: {Count}", .. observations, "",
        ]);
    }
}
