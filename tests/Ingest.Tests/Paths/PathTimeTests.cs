using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Tests.Paths;

public sealed class PathTimeTests
{
    [Theory]
    [InlineData("/c/enkfgdas.20240318/12/mem001/analysis/atmos/diag.nc", "2024-03-18 12:00:00")]
    [InlineData("/c/gdas.20240318/gdas.t06z.cnvstat", "2024-03-18 06:00:00")]
    [InlineData("/c/gdas.20240318/18/atmos/gdas.t18z.radstat/diag_amsua_n19_ges.nc4", "2024-03-18 18:00:00")]
    [InlineData("/c/rrfs.20240318/07/getkf_solver/enkf/jdiag_t133.nc", "2024-03-18 07:00:00")]
    [InlineData("/c/amsua_n19.20211211T210000Z.nc4", "2021-12-11 21:00:00")]
    [InlineData("/c/mem001/20191215.120000.sfc_data.tile1.nc", "2019-12-15 12:00:00")]
    [InlineData("/c/diag_conv_t_ges.2024031812_mem001.nc4", "2024-03-18 12:00:00")]
    [InlineData("/c/diag_sondes_2024031812_0015.nc", "2024-03-18 12:00:00")]
    [InlineData("/c/2022121619/mem0001/diag_conv_uv_ges.nc4", "2022-12-16 19:00:00")]
    [InlineData("/c/cycle2024031812/obs_seq.final", "2024-03-18 12:00:00")]
    [InlineData("/c/202403181215/obs_seq.final", "2024-03-18 12:15:00")]
    [InlineData("/c/20240318120130/obs.nc", "2024-03-18 12:01:30")]
    [InlineData("/c/obs_seq.final.20240318_1207", "2024-03-18 12:07:00")]
    [InlineData("/c/2024-03-18T12:30:00Z/obs.nc", "2024-03-18 12:30:00")]
    [InlineData("/c/2024-03-18T12-30Z/obs.nc", "2024-03-18 12:30:00")]
    [InlineData("/c/2024-03-18T12-30-30/obs.nc", "2024-03-18 12:30:30")]
    [InlineData("/c/obs_20240318_12h30.nc", "2024-03-18 12:30:00")]
    [InlineData("/ens80/20240318/ocean.nc", "2024-03-18 00:00:00")]
    [InlineData("/c/20240318/prior/mem001/ocean.nc", "2024-03-18 00:00:00")]
    [InlineData("/c/2024-03-18T12/obs.nc", "2024-03-18 12:00:00")]
    [InlineData("/c/wrfout_d01_2024-03-18_12:00:00", "2024-03-18 12:00:00")]
    [InlineData("/c/an.2024-03-18_12.30.00.nc", "2024-03-18 12:30:00")]
    [InlineData("/c/f.e21.dart.e.cam_obs_seq_final.1850-03-18-21600", "1850-03-18 06:00:00")]
    [InlineData("/c/2024/03/18/12/obs.nc", "2024-03-18 12:00:00")]
    [InlineData("/c/obs_seq.final.20240318", "2024-03-18 00:00:00")]
    [InlineData("/c/20240318/mem001/ocean.nc", "2024-03-18 00:00:00")]
    [InlineData("/c/2024031812/sst_20240318.nc", "2024-03-18 12:00:00")]
    [InlineData("/exp_2023010100/2024031812/obs.nc", "2024-03-18 12:00:00")]
    [InlineData("/exp_2023010100/enkfgdas.20240318/06/obs.nc", "2024-03-18 06:00:00")]
    [InlineData("/c/enkfgdas.20240318/18/mem001/model/atmos/history/enkfgdas.t18z.atmf006.nc", "2024-03-19 00:00:00")]
    [InlineData("/c/enkfgdas.20240318/18/mem001/enkfgdas.t18z.atm.f006.nc", "2024-03-19 00:00:00")]
    [InlineData("/c/enkfgdas.20240318/18/mem001/enkfgdas.t18z.atmi006.nc", "2024-03-18 18:00:00")]
    [InlineData("/c/enkfgdas.20240318/12/restart/20240318.180000.fv_core.res.nc", "2024-03-18 18:00:00")]
    [InlineData("/run_20240318/obs_seq.final", null)]
    [InlineData("/20240318/control/obs_seq.final", null)]
    [InlineData("/jobs/run-20240318-143721/obs_seq.final", null)]
    [InlineData("/tmp/3fa2024031812c9e1/obs_seq.final", null)]
    [InlineData("/tmp/tmp.1710763200/obs_seq.final.1000", null)]
    [InlineData("/c/obs.2024023012.nc", null)]
    [InlineData("/c/obs.2024031824.nc", null)]
    [InlineData("/c/obs.120240318120.nc", null)]
    public void The_usual_layouts_give_their_cycle_and_other_numbers_give_none(string path, string? time) =>
        Assert.Equal(time, Show(PathTime.Find(path)));

    [Theory]
    [InlineData("cyc%y%j/%H", "/2020010100/cyc24078/06/obs.nc", "2024-03-18 06:00:00")]
    [InlineData("%d.%m.%Y_*_%Hh%M", "/c/18.03.2024_main_06h30.nc", "2024-03-18 06:30:00")]
    [InlineData("Y%Y/M%m/", "/c/Y1999/M12/1.nc", "1999-12-01 00:00:00")]
    [InlineData("%y%m%d", "/c/690101.nc", "1969-01-01 00:00:00")]
    [InlineData("%Y%j", "/c/2023366.nc", null)]
    [InlineData("none", "/c/2024031812/obs.nc", null)]
    public void A_pattern_replaces_the_usual_layouts(string pattern, string path, string? time)
    {
        Assert.Null(TimePattern.Fault(pattern));
        Assert.Equal(time, Show(PathTime.Find(path, pattern)));
    }

    [Theory]
    [InlineData("yyyyMMddHH", "it needs a year, %Y or %y")]
    [InlineData("%Y%b", "%b is not one of %Y %y %m %d %j %H %M %S")]
    public void A_faulty_pattern_is_explained(string pattern, string fault) => Assert.Equal(fault, TimePattern.Fault(pattern));

    private static string? Show(DateTime? time) => time is null ? null : $"{time:yyyy-MM-dd HH:mm:ss}";
}
