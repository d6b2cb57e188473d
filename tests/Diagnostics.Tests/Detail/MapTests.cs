using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Detail.Gathering;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Tests.Detail;

public sealed class MapTests
{
    [Fact]
    public void The_boxes_do_not_depend_on_the_order_of_the_observations()
    {
        var random = new Random(1);
        var places = Enumerable.Range(0, 5000).Select(_ => (random.NextBetween(10, 50), random.NextBetween(-20, 30))).ToList();

        var (shuffled, sorted) = (Count(places), Count(places.Order()));

        Assert.Equal(3.75, shuffled.Grid.Degrees);
        Assert.Equal(shuffled.Boxes, sorted.Boxes);
        Assert.Equal(5000, sorted.Boxes.Sum(box => box.Sums));
    }

    [Fact]
    public void A_few_stations_around_the_globe_get_boxes_large_enough_to_see() =>
        Assert.Equal(15, Count([(50, 0), (-30, 120), (10, 240)]).Grid.Degrees);

    [Fact]
    public void Poles_edges_and_any_range_of_longitude_find_their_box_and_what_is_no_position_finds_none()
    {
        var map = Count([(90, 360), (-90, -180), (30, 540), (30, -1e-20), (double.NaN, 0), (0, double.NaN), (91, 0), (0, 1e30)], 30);

        Assert.Equal(
            [(-75, -165), (45, -165), (45, -15), (75, 15)],
            map.Boxes.Select(box => (map.Grid.Latitude(box.Row)!.Value, map.Grid.Longitude(box.Column))));
    }

    [Fact]
    public void Maps_of_sizes_that_do_not_nest_merge_on_the_finest_grid_that_holds_both()
    {
        var merged = BoxMap.Merge([Count([(5, 25)], 10), Count([(20, 5), (20, 35)], 15)])!;

        Assert.Equal(30, merged.Grid.Degrees);
        Assert.Equal([new(3, 0, 2), new(3, 1, 1)], merged.Boxes);
    }

    [Fact]
    public void A_fixed_size_is_given_up_where_its_boxes_would_be_too_many()
    {
        var map = Count(Enumerable.Range(0, 360 * 720).Select(i => (i / 720 * 0.5 - 90, i % 720 * 0.5)), 0.5);

        Assert.Equal(1, map.Grid.Degrees);
        Assert.All(map.Boxes, box => Assert.True(box.Sums == 4));
    }

    private static BoxMap<int> Count(IEnumerable<(double Latitude, double Longitude)> places, double? degrees = null)
    {
        var map = new MapAccumulator<int>(Domain.Sphere, degrees);
        foreach (var (latitude, longitude) in places)
        {
            if (map.SlotAt(latitude, longitude) is >= 0 and var slot)
                map[slot]++;
        }
        return map.Report()!;
    }
}
