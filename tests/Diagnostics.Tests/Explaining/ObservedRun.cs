using EnsMon.Diagnostics.Explaining;
using EnsMon.Diagnostics.Explaining.Sums;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Tests.Explaining;

/// <summary>
/// A sounder, sondes and ships, with errors of 1 and a spread of 0.5. Each type's departures share an error that lasts for some cycles.
/// The ships' number and bias follow the time of day.
/// </summary>
internal sealed record ObservedRun
{
    public const string Sounder = "sounder", Sonde = "sonde", Ship = "ship";

    private const int Members = 8, Stations = 40;
    private const double Spread = 0.5;

    private static readonly double[] Levels = [85000, 70000, 50000, 30000, 20000];

    public int Before { get; init; } = 20;

    public int After { get; init; } = 6;

    public int Channels { get; init; } = 10;

    public int Footprints { get; init; } = 100;

    public int Seed { get; init; } = 1;

    /// <summary>Changes one observation of a cycle since the onset.</summary>
    public Action<ObservationBlock, int> Fault { get; init; } = (_, _) => { };

    public Func<int, double> SpreadFactor { get; init; } = _ => 1;

    /// <summary>The size of a background error that differs from place to place, and turns over in some 80 cycles.</summary>
    public double SlowError { get; init; }

    public DateTime Onset => TimeOf(Before);

    public static DateTime TimeOf(int cycle) => DateTime.UnixEpoch.AddHours(6 * cycle);

    public static Explanation Explain(IEnumerable<CycleReport> reports)
    {
        var monitor = new HealthMonitor(new HealthSettings());
        IEnumerable<Alarm> Alarms(CycleReport report) => monitor.Judge(report).Findings.Select(Alarm.Of);
        return Explainer.Explain([.. reports.Select(report => new CycleDigest(report, Alarms(report)))], new HealthSettings());
    }

    public Explanation Explain() => Explain(Reports());

    public IEnumerable<CycleReport> Reports()
    {
        var random = new Random(Seed);
        var shared = new double[3];
        for (var cycle = 0; cycle < Before + After; cycle++)
        {
            shared = Array.ConvertAll(shared, error => 0.6 * error + 0.05 * random.NextGaussian());
            var day = double.SinPi(cycle / 2.0);
            using var sounder = Block(Sounder, Footprints * Channels, Channels, shared[0], cycle, random);
            using var sonde = Block(Sonde, Stations * Levels.Length, Levels.Length, shared[1], cycle, random);
            using var ship = Block(Ship, (int)(1500 * (1 + 0.6 * day)), 1, shared[2] + 0.4 * day, cycle, random);
            yield return SyntheticBlocks.Report(TimeOf(cycle), [sounder, sonde, ship]);
        }
    }

    private ObservationBlock Block(string type, int count, int atEachSite, double bias, int cycle, Random random)
    {
        var members = new MemberMatrix(Members, count);
        var block = new ObservationBlock(type, count) { Prior = new() { Members = members } };
        block.Stations = type == Sonde ? new string[count] : null;
        var sites = type == Sonde ? new Random(0) : random;
        var spread = Spread * SpreadFactor(cycle);
        for (var i = 0; i < count; i++)
        {
            var (site, part) = Math.DivRem(i, atEachSite);
            block.Site[i] = site;
            block.Latitude[i] = part == 0 ? double.RadiansToDegrees(Math.Asin(2 * sites.NextDouble() - 1)) : block.Latitude[i - 1];
            block.Longitude[i] = part == 0 ? 360 * sites.NextDouble() : block.Longitude[i - 1];
            block.Channel[i] = type == Sounder ? part + 1 : ObservationBlock.NoChannel;
            block.Error[i] = 1;
            block.Value[i] = bias + spread * random.NextGaussian() + random.NextGaussian();
            var phase = 5 * double.DegreesToRadians(block.Longitude[i]) + block.Latitude[i] / 12 + Seed;
            block.Value[i] += SlowError * Math.Cos(phase + cycle / 13.0);
            for (var member = 0; member < Members; member++)
                members.Doubles(member)[i] = spread * random.NextGaussian();
            if (block.Stations is { } stations)
            {
                stations[i] = $"S{site}";
                block.Coordinate[i] = VerticalCoordinate.Pressure;
                block.Vertical[i] = Levels[part];
            }
            if (cycle >= Before)
                Fault(block, i);
        }
        return block;
    }
}
