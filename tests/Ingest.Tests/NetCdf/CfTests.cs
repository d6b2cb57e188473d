using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.Tests.NetCdf;

public sealed class CfTests
{
    private const double Missing = double.NaN;

    [Theory]
    [InlineData("seconds since 2020-12-14T20:30:00Z", null, 12600, "2020-12-15T00:00:00")]
    [InlineData("Hours since 2024-3-1", "Gregorian", -24, "2024-02-29T00:00:00")]
    [InlineData("seconds since 1992-10-8 15:15:42.5 -6:00", null, 0.5, "1992-10-08T21:15:43")]
    [InlineData("minutes since 2024-01-01 05:30:00+0530", null, 90, "2024-01-01T01:30:00")]
    [InlineData("days since 1601-01-01 00:00:00 UTC", "standard", 153036.25, "2020-01-01T06:00:00")]
    [InlineData("hours since 1-1-1 00:00:0.0", null, 17067072, "1948-01-01T00:00:00")] // the first time of the NCEP/NCAR reanalysis
    [InlineData("days since 1-1-1", "proleptic_gregorian", 719162, "1970-01-01T00:00:00")]
    [InlineData("days since 2024-02-28", "noleap", 366, "2025-03-01T00:00:00")]
    [InlineData("days since 2023-01-01", "360_day", 390, "2024-02-01T00:00:00")]
    [InlineData("days since 2023-01-01", "360_day", 59, null)]
    [InlineData("days since 2023-02-29", null, 0, null)]
    [InlineData("months since 2023-01-01", null, 1, null)]
    [InlineData("days since 2023-01-01", "martian", 1, null)]
    [InlineData("days since 2023-01-01", null, 1e30, null)]
    [InlineData("days since 2023-01-01", null, Missing, null)]
    public void Times_follow_their_units_and_calendar(string units, string? calendar, double value, string? expected) =>
        Assert.Equal(expected, CfTime.Parse(units, calendar)?.At(value)?.ToString("s"));

    [Theory]
    [InlineData("float", "v:_FillValue = -999.f;", "-999, 1e31, NaN, 2", new[] { Missing, Missing, Missing, 2 })]
    [InlineData("float", "v:missing_value = -99.9, 7.;", "-99.9, 7, _, 2", new[] { Missing, Missing, Missing, 2 })]
    [InlineData("int", "", "_, 0, -1, 2", new[] { Missing, 0, -1, 2 })]
    [InlineData("byte", "", "-127, 0, -1, 2", new[] { -127.0, 0, -1, 2 })]
    [InlineData("byte", "v:_Unsigned = \"true\"; v:_FillValue = -1b;", "-127, 0, -1, 2", new[] { 129, 0, Missing, 2 })]
    [InlineData("double", "v:valid_min = 0.; v:valid_max = 2.;", "-1, 0, 3, 2", new[] { Missing, 0, Missing, 2 })]
    [InlineData("short", "v:scale_factor = 0.5; v:add_offset = 100.; v:valid_range = 0s, 4s;", "_, 0, 5, 3",
        new[] { Missing, 100, Missing, 101.5 })]
    [InlineData("short", "v:scale_factor = 0.5; v:add_offset = 100.; v:valid_range = 100., 102.;",
        "-1, 0, 5, 4", new[] { Missing, 100, Missing, 102 })]
    public void Stored_numbers_decode_to_physical_ones(string type, string attributes, string values, double[] expected)
    {
        using var folder = new TempFolder();
        var text = $"netcdf a {{ dimensions: n = 12; variables: {type} v(n); {attributes} data: v = {values}, {values}, {values}; }}";
        Programs.Run("ncgen", ["-o", folder.PathOf("a.nc")], text).Succeeded();
        using var file = NetCdfFile.Open(folder.PathOf("a.nc"));
        var odd = file.Variables["v"].ReadAll<double>()[..11];

        new ValueDecoder(file.Variables["v"]).Apply(odd);

        Assert.Equal([.. expected, .. expected, .. expected[..3]], odd);
    }
}
