using System.Text.Json;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using MathNet.Numerics.Distributions;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Tests.Health;

public sealed class BiasTests
{
    // Of the departures, in kelvin: a spread of 0.3 and an error of 0.4.
    private const double Deviation = 0.5;

    private readonly SyntheticSuite stream = new(21);
    private readonly Random random = new(22);

    [Theory]
    [InlineData(12, 0.5)]
    [InlineData(12, -0.5)]
    [InlineData(600, 0.5)]
    public void A_biased_channel_is_named_with_its_size(int channels, double kelvin)
    {
        var run = new Judged(Run(50, channels, (cycle, channel) => cycle >= 40 && channel == 8 ? kelvin : 0));

        var finding = run.AssertOnly(BiasShift, 40, 41);

        Assert.StartsWith("The mean O−B of amsua channel 8 is", finding.Message);
        Assert.Contains("model bias", finding.Message);
        Assert.DoesNotContain("moved too", finding.Message);
        Assert.Equal(["amsua"], finding.Subjects);
        // Three standard errors of a mean of 200.
        Assert.Equal(kelvin / Deviation, finding.Value!.Value, 0.25);
    }

    [Fact]
    public void A_biased_layer_is_named()
    {
        var run = Run(50, 4, (cycle, part) => cycle >= 40 && part == 2 ? 0.5 : 0).Select(report => report with
        {
            Types = [.. report.Types.Select(type => type with
            {
                Channels = [],
                Layers = [.. type.Channels.Select(part => new LayerSums($"{100 * part.Channel} hPa", part.Sums))],
            })],
        });

        Assert.Contains("amsua layer 200 hPa", new Judged(run).AssertOnly(BiasShift, 40, 41).Message);
    }

    [Fact]
    public void A_drift_is_found_before_it_reaches_one_standard_deviation() =>
        new Judged(Run(220, 3, (cycle, _) => Deviation * Math.Max(0, cycle - 120) / 100)).AssertOnly(BiasShift, 140, 190);

    [Fact]
    public void A_bias_of_the_only_type_is_no_divergence_and_ends_when_it_is_mended()
    {
        var run = new Judged(Run(80, 3, (cycle, _) => cycle is >= 40 and < 60 ? 0.75 : 0)
            .Select(report => report with { Types = [report.Types[^1]] }));

        Assert.StartsWith("The mean O−B of amsua is", run.AssertOnly(BiasShift, 40, 41).Message);
        Assert.InRange(run.Alarms[^1].Cycle, 59, 61);
    }

    [Fact]
    public void A_channel_so_biased_that_all_of_it_is_rejected_is_named()
    {
        var rejected = new ObservationSums
        {
            Total = 200,
            Outliers = 200,
            InnovationCount = 200,
            ScaledInnovation = 200 * 10,
            ScaledInnovationSquared = (200 * 100) + 199,
        };
        var run = Run(45, 100).Select((report, cycle) => report with
        {
            Types = [.. report.Types.Select(type => type with
            {
                Channels = [.. type.Channels.Select(one => cycle >= 40 && one.Channel == 8 ? one with { Sums = rejected } : one)],
            })],
        });

        var finding = new Judged(run).AssertOnly(BiasShift, 40, 40);

        Assert.Contains("channel 8", finding.Message);
        Assert.Equal(10, finding.Value);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(40)]
    [InlineData(2000)]
    public void Hundreds_of_channels_with_steady_biases_are_quiet(int count) =>
        new Judged(Run(200, 600, (_, channel) => 0.2 * Math.Sin(channel), count)).AssertQuiet();

    [Fact]
    public void A_type_can_have_its_own_threshold()
    {
        var run = Run(50, 12, (cycle, channel) => cycle >= 40 && channel == 8 ? 0.5 : 0);

        new Judged(run, new HealthSettings { Types = [new() { Match = "amsua", BiasShift = 2 }] }).AssertQuiet();
    }

    [Fact]
    public void A_channel_takes_under_twenty_bytes_to_store()
    {
        int Size(int channels) => JsonSerializer.Serialize(VitalsReader.Read(Run(1, channels)[0])).Length;

        Assert.InRange(Size(601) - Size(1), 600, 600 * 20);
    }

    [Fact]
    public void A_restarted_monitor_keeps_the_same_channel_alarmed()
    {
        var monitor = new HealthMonitor(new HealthSettings());
        foreach (var report in Run(60, 12, (cycle, channel) => cycle < 40 || channel != 8 ? 0 : cycle < 45 ? 0.5 : 0.17, count: 5000))
        {
            var past = JsonSerializer.Deserialize<List<JudgedCycle>>(JsonSerializer.Serialize(monitor.Past));
            monitor = new HealthMonitor(new HealthSettings(), past);
            monitor.Judge(report);
        }

        Assert.Equal((BiasShift, 20), monitor.Past[^1].Findings.Select(finding => (finding.Kind, finding.Cycles)).Single());
    }

    [Fact]
    public void A_steady_bias_is_no_finding_after_cycles_that_were_stored_without_one()
    {
        var monitor = new HealthMonitor(new HealthSettings());
        var run = Run(80, 12, (_, _) => 0.5).Select(VitalsReader.Read).Select((vitals, cycle) =>
            cycle >= 40 ? vitals : vitals with { Groups = [.. vitals.Groups.Select(group => group with { Bias = null })] });

        Assert.Empty(run.SelectMany(vitals => monitor.Judge(vitals).Findings));
    }

    // The usual network, and last an instrument whose channels count from 1.
    private List<CycleReport> Run(int cycles, int channels, Func<int, int, double>? bias = null, int count = 200) =>
    [
        .. stream.Run(cycles).Select((report, cycle) =>
        {
            List<ChannelSums> all =
                [.. Enumerable.Range(1, channels).Select(c => new ChannelSums(c, Draw(count, bias?.Invoke(cycle, c) ?? 0)))];
            var total = all.Aggregate(default(ObservationSums), (sums, channel) => sums + channel.Sums);
            return report with { Types = [.. report.Types, new TypeReport("amsua", "amsua", "global", total) { Channels = all }] };
        }),
    ];

    private ObservationSums Draw(int count, double bias)
    {
        var mean = bias + (Deviation / Math.Sqrt(count) * random.NextGaussian());
        var squares = (Deviation * Deviation * Gamma.Sample(random, (count - 1) / 2.0, 0.5)) + (count * mean * mean);
        return new ObservationSums
        {
            Total = count,
            Used = count,
            ErrorVariance = count * 0.16,
            OmbCount = count,
            Omb = count * mean,
            OmbSquared = squares,
            PriorSpreadCount = count,
            PriorVariance = count * 0.09,
            PriorVarianceRatio = count * 0.09 / 0.16,
            InnovationCount = count,
            InnovationRatio = squares / (Deviation * Deviation),
        };
    }
}
