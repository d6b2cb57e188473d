using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;

namespace EnsMon.Worker.Tests.Detail;

public sealed class RealStationTests
{
    [Fact]
    public void A_warm_aircraft_survives_among_the_stations_that_a_gsi_cycle_keeps()
    {
        var batch = Batch.Analyze([RealData.PathOf("gsi/2024031812")], new CycleAnalyzer(new StreamSettings()), _ => { });
        var types = batch.Latest!.Report.Detail!.Types;
        var aircraft = types.Single(type => type.Type == "conv_t/133").Stations!.Suspects()[0];

        Assert.Equal(("SSQRPMJA", 13), (aircraft.Name, aircraft.Sums.Count));
        // The mean of its Obs_Minus_Forecast_adjusted, by NumPy.
        Near.Equal(4.41199, aircraft.Sums.OmbBias, 1e-5);
        Assert.InRange(types.Sum(type => type.Stations!.Stations.Count), 1990, 2000);
    }
}
