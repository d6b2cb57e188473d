using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Tests.Accumulation;

public sealed class CorrelatedChannelsTests
{
    private const int Members = 20;

    private readonly Random random = new(4);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Correlated_errors_under_a_diagonal_R_are_said_with_their_size(bool withMembers) =>
        Assert.Contains("(about 0.7)", Warning(new Sounder { Correlation = 0.7, Sites = 2000, WithMembers = withMembers })?.Message);

    [Fact]
    public void Errors_that_are_inflated_for_their_correlation_show_it_too() =>
        Assert.NotNull(Warning(new Sounder { Correlation = 0.7, Error = 0.5, Spread = 0.2, BackgroundError = 0.2 }));

    [Fact]
    public void A_band_of_correlated_channels_among_many_is_enough() =>
        Assert.NotNull(Warning(new Sounder { Correlation = 0.8, Channels = 100, CorrelatedChannels = 20, Sites = 250 }));

    [Theory]
    [InlineData(2, 2, 1, true)]
    [InlineData(2, 2, 1, false)]
    [InlineData(0.3, 1.5, 1, true)]
    [InlineData(0.5, 0.5, 0.4, true)]
    public void A_background_error_that_all_channels_share_is_no_correlated_R(double spread, double background, double error, bool members)
    {
        for (var cycle = 0; cycle < 20; cycle++)
            Assert.Null(Warning(new Sounder { Spread = spread, BackgroundError = background, Error = error, WithMembers = members }));
    }

    [Theory]
    [InlineData(400, 12)]
    [InlineData(2, 5)]
    public void Chance_among_many_channels_or_few_sites_is_no_correlation(int channels, int sites)
    {
        for (var cycle = 0; cycle < 100; cycle++)
            Assert.Null(Warning(new Sounder { Channels = channels, Sites = sites, WithMembers = false }));
    }

    [Fact]
    public void A_bias_that_the_channels_share_is_no_correlation() => Assert.Null(Warning(new Sounder { Bias = 2, Error = 0.5 }));

    /// <summary>The assumed error is 1. Members and background error are the same in all channels of a site.</summary>
    private Note? Warning(Sounder sounder)
    {
        var count = sounder.Sites * sounder.Channels;
        var members = new MemberMatrix(Members, count);
        var block = new ObservationBlock("sounder", count);
        block.Error.Fill(1);
        for (var site = 0; site < sounder.Sites; site++)
        {
            var first = site * sounder.Channels;
            for (var m = 0; m < Members; m++)
                members.Doubles(m).Slice(first, sounder.Channels).Fill(sounder.Spread * random.NextGaussian());
            var truth = sounder.Bias + sounder.BackgroundError * random.NextGaussian();
            var noise = random.NextGaussian();
            for (var channel = 0; channel < sounder.Channels; channel++)
            {
                var correlation = channel < sounder.CorrelatedChannels ? sounder.Correlation : 0;
                noise = correlation * noise + Math.Sqrt(1 - correlation * correlation) * random.NextGaussian();
                block.Value[first + channel] = truth + sounder.Error * noise;
                block.Channel[first + channel] = channel + 1;
                block.Site[first + channel] = site;
            }
        }
        block.Prior = sounder.WithMembers
            ? new EnsembleValues { Members = members }
            : new EnsembleValues { Mean = new double[count], Variance = [.. Enumerable.Repeat(sounder.Spread * sounder.Spread, count)] };
        return SyntheticBlocks.Report(default, [block]).Notes.SingleOrDefault(note => note.Kind == "correlated_departures");
    }

    private sealed record Sounder
    {
        public int Sites { get; init; } = 100;
        public int Channels { get; init; } = 16;
        public int CorrelatedChannels { get; init; } = int.MaxValue;
        public double Correlation { get; init; }
        public double Error { get; init; } = 1;
        public double Spread { get; init; } = 0.4;
        public double BackgroundError { get; init; } = 0.4;
        public double Bias { get; init; }
        public bool WithMembers { get; init; } = true;
    }
}
