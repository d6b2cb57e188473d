using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Gsi;

internal static class GsiSample
{
    public static RowSample Of(GsiFile file, GsiName name)
    {
        var (isPosterior, member) = (name.Loop > GsiName.Guess, name.Member ?? MemberInPath.Mean);
        var isTaken = file.Kind != GsiKind.Spread && file.Rows > 0 && RowSampler.Takes(isPosterior, member);
        return RowSampler.Draw(isTaken ? [(isPosterior, member)] : [], file.Prefixes.Take(1).Select(prefix => Columns(file, prefix))) with
        {
            IsOfEnsemble = name.Member is not null,
        };
    }

    private static SampledColumns Columns(GsiFile file, string prefix)
    {
        var values = file.Required(prefix + "Observation");
        var marks = new CombinedColumn(file.Flags, file.InverseError, (flag, inverse) => flag >= 0 ? GsiUsage.Error(inverse) : 0);
        return new SampledColumns(values, marks, file.Identifiers, [new CombinedColumn(values, file.Departures(prefix), (y, d) => y - d)]);
    }
}
