using System.Text.Json;
using System.Text.Json.Nodes;
using EnsMon.Analysis.Cycles;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Observations;
using EnsMon.Worker.Cli.Analyze;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Json;

namespace EnsMon.Worker.Tests.Output;

public sealed class JsonTreeTests
{
    [Fact]
    public void It_writes_what_the_serializer_writes()
    {
        var block = SyntheticBlocks.Random(new Random(1), "σ \"<b>\"\n", 60, 5, channels: 3);
        block.Status[0] = ObservationStatus.QualityControl;
        var report = SyntheticBlocks.Report(DateTime.UnixEpoch, [block]);
        var verdict = new Verdict([new Finding("divergence", Severity.Critical, "m") { Value = double.PositiveInfinity }], []);
        var value = new
        {
            Batch = BatchJson.From(new Batch([new AnalyzedCycle(report, verdict)], [], [])),
            report.Types[0].Dropped,
            Others = new object?[] { null, double.NaN, 1.5f, TimeSpan.FromHours(1), long.MaxValue },
        };

        using var output = new MemoryStream();
        using (var writer = new Utf8JsonWriter(output))
            new JsonTree(writer).Write(value);

        Assert.Equal(JsonSerializer.SerializeToNode(value, JsonFormat.Options())!.ToJsonString(), JsonNode.Parse(output.ToArray())!.ToJsonString());
    }
}
