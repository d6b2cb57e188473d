using EnsMon.Persistence.Health;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Tests.Watching;
using EnsMon.Worker.Watching.Verdicts;
using MathNet.Numerics.Distributions;

namespace EnsMon.Worker.Tests.Verdicts;

/// <summary>A folder that starts with enough cycles of a sound filter for a baseline.</summary>
internal sealed class SoundSuite : IDisposable
{
    public const int Last = 7;

    private const int Members = 10, Observations = 100;

    // Each file is a second younger than the last, however coarse the file system's clock.
    private DateTime written = DateTime.UtcNow.AddMinutes(-30);

    public SoundSuite(Provider provider = Provider.Sqlite, string? marker = null)
    {
        Experiment = new Experiment(provider);
        Experiment.Settings = Experiment.Settings with { Completion = Experiment.Settings.Completion with { Marker = marker } };
        for (var cycle = 0; cycle <= Last; cycle++)
        {
            Write(cycle);
            if (marker is not null)
                Mark(cycle);
        }
    }

    public Experiment Experiment { get; }

    private string Away => Experiment.Folder.Path + ".away";

    public static string CycleFlag(int cycle) => $"--cycle={SmallFile.TimeOf(cycle):yyyyMMddHH}";

    public string Write(int cycle, string type = SmallFile.Sondes, bool hasNan = false) => Write(SmallFile.TimeOf(cycle), type, hasNan);

    public string Write(DateTime time, string type = SmallFile.Sondes, bool hasNan = false) =>
        Put($"{time:yyyyMMddHH}/{type}/obs_seq.final", Text(time, type, hasNan));

    public string Damage(int cycle, string type = SmallFile.Sondes) =>
        Put(SmallFile.PathOf(cycle, type), Text(SmallFile.TimeOf(cycle), type, hasNan: false)[..2000]);

    public void Mark(int cycle) => Put($"{SmallFile.TimeOf(cycle):yyyyMMddHH}/done", "");

    public string Put(string relative, string text)
    {
        var path = Experiment.Folder.Write(relative, text);
        written = written.AddSeconds(1);
        File.SetLastWriteTimeUtc(path, written);
        return path;
    }

    public void LoseFolder() => Directory.Move(Experiment.Folder.Path, Away);

    public void RestoreFolder() => Directory.Move(Away, Experiment.Folder.Path);

    /// <summary>As a command that is given only the database reads it.</summary>
    public async Task<StoredVerdict> ReadAsync(int? cycle = null)
    {
        var settings = new Settings { Daemon = Experiment.Daemon };
        using var reader = new VerdictReader(Experiment.Database, "default", settings, TimeProvider.System);
        return await reader.ReadAsync(cycle is { } number ? SmallFile.TimeOf(number) : null, default);
    }

    /// <summary>The verdict, with the kinds of its reasons.</summary>
    public async Task<string> VerdictAsync(int? cycle = null)
    {
        var assessment = (await ReadAsync(cycle)).Assessment;
        return string.Join(' ', assessment.Reasons.Select(reason => reason.Kind).Prepend(assessment.Name));
    }

    public ProgramResult Ensmon(params string[] arguments) => Programs.Ensmon([.. arguments, "--database", Experiment.Sql.Address]);

    public void Dispose()
    {
        if (Directory.Exists(Away))
            RestoreFolder();
        Experiment.Dispose();
    }

    // Prior and observation errors both have the variance 1, so the analysis goes half of the way.
    private static string Text(DateTime time, string type, bool hasNan)
    {
        var random = new Random(time.DayOfYear * 24 + time.Hour + type.Length);
        var sinceEpoch = time - new DateTime(1601, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        IEnumerable<object> Observation(int i)
        {
            var observed = Normal.Sample(random, 0, Math.Sqrt(2));
            var prior = Normal.Samples(random, 0, 1).Take(Members).ToArray();
            var mean = prior.Average();
            prior[0] = hasNan ? double.NaN : prior[0];
            return
            [
                $"OBS {i}", observed, .. prior, .. prior.Select(member => (mean + observed) / 2 + (member - mean) / Math.Sqrt(2)), 0,
                $"{(i > 1 ? i - 1 : -1)} {(i < Observations ? i + 1 : -1)} -1",
                "obdef", "loc3d", $"{0.05 * i} 0.1 50000 2", "kind", 1, $"{sinceEpoch.TotalSeconds % 86400} {sinceEpoch.Days}", 1,
            ];
        }
        string[] stages = ["prior", "posterior"];
        return string.Join('\n', (object[])
        [
            "obs_sequence", "obs_type_definitions", 1, $"1 {type}", $"num_copies: {2 * Members + 1} num_qc: 1",
            $"num_obs: {Observations} max_num_obs: {Observations}", "observations",
            .. stages.SelectMany(stage => Enumerable.Range(1, Members).Select(member => $"{stage} ensemble member {member}")),
            "DART quality control", $"first: 1 last: {Observations}", .. Enumerable.Range(1, Observations).SelectMany(Observation), "",
        ]);
    }
}
