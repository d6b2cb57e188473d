using System.Globalization;
using System.Text;
using EnsMon.Ingest.Archives;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdf.Direct;
using EnsMon.Ingest.NetCdf.Hdf5;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.Tests.NetCdf;

/// <summary>Our own parsers meet damaged files here; libnetcdf never does. ENSMON_FUZZ_ROUNDS sets how many each gets.</summary>
public sealed class DamageTests(Fixtures fixtures) : IDisposable
{
    private const long MostAllocated = 200_000_000;

    private static readonly int Mutations =
        int.Parse(Environment.GetEnvironmentVariable("ENSMON_FUZZ_ROUNDS") ?? "400", CultureInfo.InvariantCulture);

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("NETCDF3_CLASSIC")]
    [InlineData("NETCDF3_64BIT_OFFSET")]
    [InlineData("NETCDF3_64BIT_DATA")]
    [InlineData("one_record_variable")]
    [InlineData("NETCDF4_CLASSIC")]
    public void A_truncated_file_is_never_taken_for_a_whole_one(string name)
    {
        var whole = File.ReadAllBytes(Stored(name));
        // The last two bytes of a classic file can be padding.
        foreach (var length in Enumerable.Range(1, 60).Select(part => whole.Length / 61 * part)
            .Append(whole.Length - 3).Where(length => length >= 48))
        {
            File.WriteAllBytes(folder.PathOf("cut.nc"), whole[..length]);
            Assert.Contains("truncated", Assert.Throws<InputException>(() => NetCdfFile.Open(folder.PathOf("cut.nc"))).Cause);
        }
    }

    [Theory]
    [InlineData("NETCDF3_CLASSIC")]
    [InlineData("NETCDF3_64BIT_DATA")]
    public void A_mutated_classic_header_is_read_or_refused(string name) =>
        Mutate(File.ReadAllBytes(Stored(name)), 2500, bytes => ClassicHeader.Read(new MemoryStream(bytes), "a.nc"));

    [Theory]
    [InlineData("shuffled")]
    [InlineData("features")]
    [InlineData("hdf5_earliest")]
    [InlineData("hdf5_latest")]
    public void A_mutated_NetCDF4_file_is_read_refused_or_left_to_libnetcdf(string name) =>
        Mutate(File.ReadAllBytes(Stored(name)), int.MaxValue, bytes =>
        {
            File.WriteAllBytes(folder.PathOf("a.nc"), bytes);
            using var file = new FileBytes(folder.PathOf("a.nc"), "a.nc");
            if (Hdf5Tree.Read(file) is { } root)
                ReadCorners(new NetCdfGroup("a.nc", "", root));
        });

    // Only libnetcdf can read the checksummed file, so there the damage must be found although the file is not understood.
    [Theory]
    [InlineData("direct/features", "GCOL")]
    [InlineData("direct/features", "FRHP")]
    [InlineData("direct/features", "FHDB")]
    [InlineData("direct/features", "BTHD")]
    [InlineData("direct/features", "BTLF")]
    [InlineData("direct/features", "OHDR")]
    [InlineData("library/checksummed", "GCOL")]
    [InlineData("library/checksummed", "OHDR")]
    public void A_wiped_structure_is_refused_and_not_left_to_libnetcdf(string name, string signature)
    {
        var bytes = File.ReadAllBytes(fixtures.PathOf("NetCdf/storage", $"{name}.nc"));
        var marker = Encoding.ASCII.GetBytes(signature);
        var at = signature == "OHDR" ? bytes.AsSpan().LastIndexOf(marker) : bytes.AsSpan().IndexOf(marker);
        bytes.AsSpan(at + 16, 24).Clear();
        File.WriteAllBytes(folder.PathOf("a.nc"), bytes);
        using var file = new FileBytes(folder.PathOf("a.nc"), "a.nc");

        Assert.StartsWith("it is damaged", Assert.Throws<InputException>(() => Hdf5Tree.Read(file)).Cause);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void A_file_that_is_rewritten_or_cut_while_it_is_read_is_refused(int lost)
    {
        var path = folder.PathOf("diag_sondes_2024031812.nc");
        File.Copy(fixtures.PathOf("Ioda/jedi", "two_variables/diag_sondes_2024031812.nc"), path);
        File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch);
        var plan = CyclePlanner.Plan([InputCatalog.Describe(path, new())]);
        using var blocks = new CycleInput(plan.Cycles[0], new()).ReadBlocks().GetEnumerator();
        Assert.True(blocks.MoveNext());

        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^lost]);

        Assert.EndsWith("while it was read", Assert.Throws<InputException>(() => blocks.MoveNext()).Cause);
    }

    [Fact]
    public void A_mutated_tar_file_is_read_or_refused() =>
        Mutate(File.ReadAllBytes(fixtures.PathOf("Ioda/jedi", "archive/gdas.t12z.atmensstat")), 1024, bytes =>
        {
            foreach (var entry in TarArchive.List(new MemoryStream(bytes), "a"))
            {
                using var scratch = new ScratchFile();
                Gzip.Unpack(entry.Content, scratch.Path, entry.Path);
            }
        });

    [Fact]
    public void Mutated_time_units_give_a_time_or_none()
    {
        var (random, times) = (new Random(3), 0);
        string[] calendars = ["standard", "julian", "noleap", "all_leap", "360_day"];
        for (var trial = 0; trial < 20 * Mutations; trial++)
        {
            var units = new StringBuilder("hours since 1992-10-08 15:15:42.5 -6:00");
            for (var changes = random.Next(4); changes > 0; changes--)
                units[random.Next(6, units.Length)] = "0123456789-+:. TZ٣"[random.Next(18)];
            var value = random.NextGaussian() * Math.Pow(10, random.Next(12));
            times += CfTime.Parse(units.ToString(), calendars[trial % 5])?.At(value) is null ? 0 : 1;
        }
        Assert.InRange(times, Mutations, 19 * Mutations);
    }

    public void Dispose() => folder.Dispose();

    private static void ReadCorners(NetCdfGroup group)
    {
        foreach (var variable in group.Variables.Values)
        {
            var count = Array.ConvertAll(variable.Shape, length => Math.Min(length, 12));
            if (variable.Type == NetCdfType.String)
                variable.ReadStrings(0, (int)count.FirstOrDefault());
            else
                variable.Read<double>([.. variable.Shape.Zip(count, (length, taken) => length - taken)], count, new double[6000]);
        }
        foreach (var inner in group.Groups.Values)
            ReadCorners(inner);
    }

    // Any other exception than InputException fails the test.
    private static void Mutate(byte[] whole, int reach, Action<byte[]> read)
    {
        var (random, refused) = (new Random(7), 0);
        read(whole);
        for (var trial = 0; trial < Mutations; trial++)
        {
            var bytes = whole[..(trial % 10 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            for (var changes = random.Next(1, 5); changes > 0; changes--)
            {
                var at = random.Next(Math.Min(reach, bytes.Length));
                bytes.AsSpan(at, Math.Min(1 << random.Next(4), bytes.Length - at))
                    .Fill(random.GetItems<byte>([0, 1, 0x7f, 0xff, (byte)random.Next()], 1)[0]);
            }
            var before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                read(bytes);
            }
            catch (InputException)
            {
                refused++;
            }
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostAllocated);
        }
        Assert.InRange(refused, Mutations / 20, Mutations - 1);
    }

    private string Stored(string name) => fixtures.PathOf("NetCdf/storage", $"direct/{name}.nc");
}
