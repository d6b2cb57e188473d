using System.Text;
using System.Text.Json.Nodes;
using EnsMon.Worker.Tests.Watching;

namespace EnsMon.Worker.Tests.Released;

/// <summary>
/// Inputs that bring out the optional fields, and a daemon that has stored them: a short simulated run
/// with a damaged file, and a toy model's cycle.
/// </summary>
public sealed class SampleRun : IAsyncLifetime
{
    public const string Stream = "simulated";
    private const int Cycles = 2;

    private const string MoreSettings = """
        categories: { conventional: [sondes*] }
        desroziers: { min_pairs: 2 }
        health: { spin_up_cycles: 0, max_local_saturation: 0.01, max_condition_number: 2 }
        local:
          samples: 20
          max_observations: 500
          vertical_cutoff: 2
          grid: { points: 12, levels: [50000] }
          types: [{ type: sondes*, cutoff_km: 4000 }]
          probes: [{ name: Europe, lat: 50, lon: 10, level: 50000 }]
        """;

    public TempFolder Folder { get; } = new();

    public TestDatabase Tables { get; } = new(Provider.Postgres);

    public RunningDaemon Daemon { get; private set; } = null!;

    /// <summary>What <c>simulate --json</c> printed.</summary>
    public JsonNode Simulated { get; private set; } = null!;

    public string Run => Folder.PathOf("run");

    public string Config => Folder.PathOf("run/ensmon.yaml");

    public string FirstCycle => Folder.PathOf("run/2026010100");

    public string Damaged => Folder.PathOf("run/2026010106/diag_cut_2026010106.nc");

    public string Matrix => Directory.GetFiles(Folder.PathOf("run/obserror")).Order().First();

    public string Ring => Folder.PathOf("ring/obs_seq.final");

    /// <summary>The flags that name the stored stream.</summary>
    public string[] Stored => ["--config", Config, "--database", Tables.Address];

    public async ValueTask InitializeAsync()
    {
        Simulated = Programs.Ensmon("simulate", Run, "--cycles", $"{Cycles}", "--members", "10", "--states", "stacked", "--json")
            .Succeeded().Json;
        File.WriteAllText(Config, File.ReadAllText(Config).Replace("types:", "method: ridge, kappa: 10, types:") + MoreSettings);
        var whole = File.ReadAllBytes(Directory.GetFiles(FirstCycle, "diag_sondes*").Order().First());
        File.WriteAllBytes(Damaged, whole[..(whole.Length / 2)]);
        File.WriteAllText(Ring, RingSequence());
        File.Copy(Ring, Ring + ".copy");

        Daemon = await RunningDaemon.StartAsync(Stored);
        await Daemon.WaitForMetricAsync("ensmon_cycles_stored", Cycles, ("stream", Stream));
    }

    public ValueTask DisposeAsync()
    {
        Daemon?.Dispose();
        Tables.Dispose();
        Folder.Dispose();
        return ValueTask.CompletedTask;
    }

    // Its first observations are dropped, each for another reason.
    private static string RingSequence()
    {
        const int Members = 4, Observations = 18;
        const int WithoutValue = 6, WithoutError = 7;
        int[] qualityFlags = [1, 4, 5, 6, 7];
        var text = new StringBuilder($"""
            obs_sequence
            obs_type_definitions
            1
            1 RAW_STATE_VARIABLE
            num_copies: {Members + 1} num_qc: 1
            num_obs: {Observations} max_num_obs: {Observations}
            observation
            {string.Join('\n', Enumerable.Range(1, Members).Select(member => $"prior ensemble member {member}"))}
            DART quality control
            first: 1 last: {Observations}

            """);
        for (var number = 1; number <= Observations; number++)
        {
            var members = Enumerable.Range(1, Members).Select(member => Math.Sin(number * member * member));
            text.Append((string)$"""
                OBS {number}
                {(number == WithoutValue ? -888888 : Math.Cos(number))}
                {string.Join('\n', members)}
                {qualityFlags.ElementAtOrDefault(number - 1)}
                {(number == 1 ? -1 : number - 1)} {(number == Observations ? -1 : number + 1)} -1
                obdef
                loc1d
                {(number - 0.5) / Observations}
                kind
                1
                0 1
                {(number == WithoutError ? 0 : 1)}

                """);
        }
        return text.ToString();
    }
}
