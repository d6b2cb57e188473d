using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Ingest.Covariance;
using EnsMon.Worker.Tests.Covariances;
using EnsMon.Worker.Watching;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Tests.Watching;

public sealed class ExportTests(CorrelatedCycle cycle) : IClassFixture<CorrelatedCycle>
{
    [Fact]
    public async Task The_estimate_of_r_is_exported_after_a_cycle_as_conditioned_as_asked()
    {
        using var experiment = new Experiment();
        using var exports = new TempFolder();

        await PassAsync(experiment, Path.Combine(exports.Path, "new"));

        var path = Assert.Single(Directory.GetFiles(exports.Path, "*", SearchOption.AllDirectories));
        var file = MatrixFile.Read(path);
        Assert.Equal("default.iasi_metop-b.brightnessTemperature.nc", Path.GetFileName(path));
        Assert.Equal([16, 19, 22, 25, 28, 31, 34, 37], file.Channels!);
        Near.Equal(1.2, new CovarianceMatrix(file.Values).Summarize().ConditionNumber, 1e-6);
    }

    [Fact]
    public async Task An_export_that_fails_is_logged_and_costs_no_cycle()
    {
        using var experiment = new Experiment();

        await PassAsync(experiment, experiment.Folder.Write("a-file", ""));

        Assert.Equal(1, experiment.Sql.Number("SELECT count(*) FROM cycle"));
        Assert.Single(experiment.Messages, message => message.Contains($"{CorrelatedCycle.Type} was not written"));
    }

    private async Task PassAsync(Experiment experiment, string exportFolder)
    {
        var export = new ExportSettings { Folder = exportFolder, Method = ReconditionMethod.Ridge, Kappa = 1.2 };
        var settings = experiment.Settings with { Path = cycle.Path, Desroziers = new() { Export = export } };
        var stream = new WatchedStream(settings, experiment.Daemon, experiment.Database, experiment, experiment.Clock);
        Assert.True(await WatchLoop.RunOnceAsync(stream, default));
    }
}
