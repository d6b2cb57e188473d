using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Reports;
using EnsMon.Simulation.Twin;
using EnsMon.Worker.Tests.Web.Cards;

[assembly: AssemblyFixture(typeof(LostSounder))]

namespace EnsMon.Worker.Tests.Web.Cards;

/// <summary>Two cycles of the twin experiment. The first has IASI, and the second has lost it.</summary>
public sealed class LostSounder : IDisposable
{
    public const string Iasi = "iasi_metop-b/brightnessTemperature", Amsua = "amsua_n19/brightnessTemperature", Matrix = "iasi.nc";

    private readonly TempFolder folder = new();
    private readonly Lazy<List<CycleReport>> reports;

    public LostSounder()
    {
        Settings = new StreamSettings
        {
            Local = new() { CutoffKm = 5000, Samples = 20, Grid = new() { Points = 60 }, Probes = [new() { Lat = 50, Lon = 10 }] },
            Covariances = [new CovarianceSettings { File = folder.PathOf(Matrix), Types = ["iasi_metop-b"] }],
            Replay = new() { Enabled = false },
        };
        reports = new(Simulate);
    }

    internal StreamSettings Settings { get; }

    public CycleReport With => reports.Value[0];

    public CycleReport Without => reports.Value[1];

    /// <summary>The first cycle, analysed with other settings.</summary>
    internal CycleReport Analyze(StreamSettings settings) => StoredStreams.Analyze(folder.PathOf($"{With.Time:yyyyMMddHH}"), settings)[0];

    /// <summary>Settings whose R has correlations of −0.5 between all of IASI's 24 channels, which no errors can have.</summary>
    internal StreamSettings WithIndefiniteMatrix(ReconditionMethod? method = null)
    {
        var channels = Enumerable.Range(0, 24).ToList();
        var rows = channels.Select(row => string.Join(',', channels.Select(column => row == column ? "1" : "-0.5")));
        var matrix = Settings.Covariances[0] with { File = folder.Write("indefinite.csv", string.Join('\n', rows)) };
        var repaired = matrix with { Method = method, Kappa = 100, Assimilated = AssimilatedMatrix.Reconditioned };
        return Settings with { Covariances = [method is null ? matrix : repaired] };
    }

    public void Dispose() => folder.Dispose();

    private List<CycleReport> Simulate()
    {
        TwinFiles.WriteCovariance(Instrument.All.Single(instrument => instrument.Name == "iasi_metop-b"), folder.PathOf(Matrix));
        var twin = new TwinExperiment(new TwinSettings { Scenario = Scenario.MissingInstrument, Onset = 1, Members = 8 });
        for (var cycle = 0; cycle < 2; cycle++)
            TwinFiles.Write(twin.Step(), folder.Path, StateLayout.Stacked);
        return StoredStreams.Analyze(folder.Path, Settings, cycles: 2);
    }
}
