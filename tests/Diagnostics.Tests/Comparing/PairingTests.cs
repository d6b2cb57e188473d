using EnsMon.Diagnostics.Comparing.Pairing;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Tests.Comparing;

public sealed class PairingTests
{
    private static readonly Row Usual = new("t", Value: 280.1, Omb: 1, Latitude: 10.3, Longitude: 350.7);

    public static TheoryData<string> Cases => [.. Examples.Keys];

    // Each gives the rows of the two runs, and then the pairs and the sum of each run's O−B over them.
    private static Dictionary<string, (Row[] Control, Row[] Experiment, (long, double, double) Expected)> Examples => new()
    {
        ["single precision, west of Greenwich"] =
            ([Usual], [Usual with { Value = 280.1f, Latitude = 10.3f, Longitude = -9.3f, Omb = 2 }], (1, 1, 2)),
        ["either side of the meridian"] = ([Usual with { Longitude = 359.99999 }], [Usual with { Longitude = 0 }], (1, 1, 1)),
        ["a neighbour with the same value"] = ([Usual], [Usual with { Latitude = 10.301 }], (0, 0, 0)),
        ["another channel"] = ([Usual with { Channel = 1 }], [Usual with { Channel = 2 }], (0, 0, 0)),
        ["another type that both runs have"] =
            ([Usual, Usual with { Type = "u", Value = 1 }], [Usual with { Value = 1 }, Usual with { Type = "u" }], (0, 0, 0)),
        ["another name for the type"] = ([Usual], [Usual with { Type = "temperature" }], (1, 1, 1)),
        ["pressure in another unit"] = ([Usual with { Pressure = 50000 }], [Usual with { Pressure = 500 }], (1, 1, 1)),
        ["two levels with one value"] = (
            [Usual with { Pressure = 50000 }, Usual with { Pressure = 30000, Omb = 4, IsUsed = false }],
            [Usual with { Pressure = 30000, Omb = 2 }, Usual with { Pressure = 50000, Omb = 8 }],
            (1, 1, 8)),
        ["another level with the same value"] = ([Usual with { Pressure = 50000 }], [Usual with { Pressure = 40000 }], (0, 0, 0)),
        ["a level that the background moved"] = ([Usual with { Pressure = 50000 }], [Usual with { Pressure = 50040 }], (1, 1, 1)),
        ["another time with the same value, which each run thinned"] = (
            [Usual with { Time = 1 }, Usual with { Time = 2, IsThinned = true }],
            [Usual with { Time = 1, IsThinned = true }, Usual with { Time = 2 }],
            (0, 0, 0)),
        ["two times with one value"] = (
            [Usual with { Time = 1 }, Usual with { Time = 2, Omb = 4 }],
            [Usual with { Time = 2, Omb = -2 }],
            (1, 4, -2)),
        ["true duplicates"] = ([Usual, Usual, Usual], [Usual, Usual], (2, 2, 2)),
        ["a duplicate that one run rejects"] = ([Usual with { IsUsed = false, Omb = 0.5 }, Usual], [Usual], (1, 1, 1)),
        ["no position in either run"] = (
            [Usual.Unplaced, Usual.Unplaced with { Value = 3, Omb = 4 }],
            [Usual.Unplaced with { Value = 3, Omb = 2 }, Usual.Unplaced with { Value = 5 }],
            (1, 4, 2)),
        ["no position in one run"] = ([Usual], [Usual.Unplaced with { Omb = 2 }], (1, 1, 2)),
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Rows_pair_only_with_the_same_observation_in_any_order(string name)
    {
        var (control, experiment, expected) = Examples[name];

        Assert.Equal(expected, Summary(Pair(control, experiment)));
        Assert.Equal(expected, Summary(Pair([.. control.Reverse()], experiment)));
    }

    [Theory]
    [InlineData(0.2, 100)]
    [InlineData(1.4, 0)]
    public void Values_that_differ_at_one_place_pair_only_if_they_move_together(double scatter, int pairs)
    {
        var random = new Random(1);
        Row[] control = [.. Enumerable.Range(0, 100).Select(station => Usual with { Longitude = station, Omb = random.NextGaussian() })];
        var experiment = Array.ConvertAll(control, row => row with { Value = row.Value + 3 + scatter * random.NextGaussian() });

        Assert.Equal(pairs, Pair(control, experiment).Omb.Count);
    }

    [Fact]
    public void Rows_on_the_edge_between_two_shares_still_pair()
    {
        Row[] control = [.. Enumerable.Range(0, 2000).Select(step => Usual with { Latitude = 10 + 3e-5 * step, Value = step })];
        var experiment = Array.ConvertAll(control, row => row with { Latitude = row.Latitude + 5e-5 });

        Assert.Equal(2000, Pair(control, experiment, shares: 7).Omb.Count);
    }

    [Fact]
    public void A_departure_that_one_run_rejected_counts_only_in_the_check_on_rejections()
    {
        var rejected = Usual with { Longitude = 0, Omb = 5, IsUsed = false };

        var sums = Pair([Usual, rejected with { Omb = 2, IsUsed = true }], [Usual, rejected]);

        Assert.Equal(Both.Of(1, 1), sums.OmbSquared);
        Assert.Equal(new Both(new(5, 2), new(26, 2)), sums.OmbSquaredWithRejected);
        Assert.Equal((2, 1), (sums.Used.Control.Sum, sums.Used.Experiment.Sum));
    }

    private static (long, double, double) Summary(ComparedSums sums) =>
        (sums.Omb.Count, Math.Round(sums.Omb.Control.Sum, 9), Math.Round(sums.Omb.Experiment.Sum, 9));

    private static ComparedSums Pair(Row[] control, Row[] experiment, int shares = 1)
    {
        var cells = new CellTable(Groups.Default, new DetailSettings());
        var ofControl = new RunRows(cells, isExperiment: false);
        var ofExperiment = new RunRows(cells, isExperiment: true);
        ObservationRow[] rows = [.. control.Select(row => row.ReadBy(ofControl)), .. experiment.Select(row => row.ReadBy(ofExperiment))];
        var families = new Families(cells.Cells, ofControl.Types, ofExperiment.Types);
        foreach (ref var row in rows.AsSpan())
            families.DropLonePosition(ref row);
        var pairing = new CyclePairing(cells, families, new PairingRecord(), timesAreAlike: true);
        foreach (var share in rows.GroupBy(row => Shares.Of(row, shares)))
            pairing.Add(share.ToArray(), isShare: shares > 1);
        return pairing.Finish()[new ComparedGroup("t", Region.GlobalName)];
    }

    private sealed record Row(string Type, double Value, double Omb, double Latitude, double Longitude)
    {
        public double Pressure { get; init; } = double.NaN;

        public double Time { get; init; } = double.NaN;

        public int Channel { get; init; } = ObservationBlock.NoChannel;

        public bool IsUsed { get; init; } = true;

        public bool IsThinned { get; init; }

        internal Row Unplaced => this with { Latitude = double.NaN, Longitude = double.NaN };

        public ObservationRow ReadBy(RunRows run)
        {
            var block = new ObservationBlock(Type, 1) { Prior = new EnsembleValues { Mean = [Value - Omb] } };
            block.Value[0] = Value;
            block.Error[0] = 1;
            block.Latitude[0] = Latitude;
            block.Longitude[0] = Longitude;
            block.Vertical[0] = Pressure;
            block.Coordinate[0] = double.IsNaN(Pressure) ? VerticalCoordinate.None : VerticalCoordinate.Pressure;
            block.Time[0] = Time;
            block.Channel[0] = Channel;
            block.Status[0] = IsThinned ? ObservationStatus.NotSelected : IsUsed ? ObservationStatus.Used : ObservationStatus.Outlier;
            using var centred = new CentredBlock(block);
            return run.Of(centred)[0];
        }
    }
}
