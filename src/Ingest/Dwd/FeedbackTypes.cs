using System.Globalization;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Dwd;

/// <summary>Names each observation's type as DWD's tables do: TEMP/T, or RAD_3_570/RAWBT with a satellite and an instrument.</summary>
internal sealed class FeedbackTypes(FeedbackFile file)
{
    private const int Synop = 1, Buoy = 4, Scatterometer = 9, Radiance = 10, Radiometer = 19;

    private static readonly Dictionary<double, string> ReportTypes = Table("""
        1:SYNOP 2:AIREP 3:SATOB 4:DRIBU 5:TEMP 6:PILOT 7:SATEM 8:PAOB 9:SCATT 10:RAD 11:GPSRO 12:GPSGB 13:RADAR 14:POWER 15:SOIL
        16:OBJECT 17:LIGHTN 18:WLIDAR 19:MWR 101:OCE_PROF 102:OCE_TRAJ 103:OCE_MOOR 104:OCE_SURF 105:OCE_SSH
        """);

    private static readonly Dictionary<double, string> Variables = Table("""
        1:Z 2:T 3:U 4:V 7:Q 8:W 9:PWC 10:LWC 11:TS 12:TSEA 17:PRH 28:TRH 29:RH 30:PTEND 39:T2M 40:TD2M 41:U10M 42:V10M 45:Q2M
        46:PRH2M 56:VT 57:DZ 58:RH2M 59:TD 61:WW 62:VV 66:NH 67:N_L 71:SDEPTH 80:RR 81:TMAX 87:GCLG 91:N 93:N_M 94:N_H 95:ICLG
        96:CEIL 110:PS 111:DD 112:FF 118:REFL 119:RAWBT 120:RADIANCE 128:PDELAY 155:CTH 156:HEIGHT 162:BENDANG 179:NSOILM 180:SOILM
        192:RREFL 193:RADVEL 194:HLOS 224:SALINITY 226:MIXR 230:PWIND 231:PWSOL 236:RAD_DI 237:RAD_GL 238:RAD_DF 239:RAD_LW 241:PRED
        242:GUST 243:TMIN 245:ZPD 246:ZWD 247:SPD 248:REFR 251:P 253:FR_ICE 254:SWPT 255:SWT 273:SSH 287:SLA 600:LIGH_FLR
        """);

    private readonly Dictionary<(double Report, double Variable, double Satellite, double Instrument), string> names = [];

    public static bool HasChannels(double reportType) => reportType is Radiance or Radiometer;

    public static bool IsAtSurface(double reportType) => reportType is Synop or Buoy or Scatterometer;

    public string[] Read(RowRange range)
    {
        double[] report = file.Header("obstype").Read(range), variable = file.Body("varno").Read(range);
        double[] Radiances(string name) => report.Contains(Radiance) ? file.Optional(name).Read(range) : [];
        // A report may join several instruments on the grid of one, its instype. Then level_sig has each channel's own.
        double[] satellite = Radiances("ident"), grid = Radiances("instype"), own = Radiances("level_sig");
        var types = new string[range.Count];
        for (var i = 0; i < types.Length; i++)
        {
            if (double.IsNaN(report[i] + variable[i]))
                throw new InputException(file.Path, $"it is damaged: observation {range.First + i + 1:N0} has no obstype or no varno");
            types[i] = report[i] == Radiance
                ? NameOf(report[i], variable[i], satellite[i], own[i] > 0 ? own[i] : grid[i])
                : NameOf(report[i], variable[i], double.NaN, double.NaN);
        }
        return types;
    }

    private static Dictionary<double, string> Table(string entries) => entries.Split([' ', '\n']).Select(entry => entry.Split(':'))
        .ToDictionary(entry => double.Parse(entry[0], CultureInfo.InvariantCulture), entry => entry[1]);

    private string NameOf(double report, double variable, double satellite, double instrument)
    {
        if (names.TryGetValue((report, variable, satellite, instrument), out var known))
            return known;
        static string Part(double number) => double.IsNaN(number) ? "" : $"_{number}";
        var source = ReportTypes.GetValueOrDefault(report, $"OBSTYPE{report}") + Part(satellite) + Part(instrument);
        return names[(report, variable, satellite, instrument)] = $"{source}/{Variables.GetValueOrDefault(variable, $"VARNO{variable}")}";
    }
}
