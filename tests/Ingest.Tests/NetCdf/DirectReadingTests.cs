using System.IO.Compression;
using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdf.Direct;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.Tests.NetCdf;

public sealed class DirectReadingTests(Fixtures fixtures)
{
    private static readonly string[] Attributes =
        ["title", "numbers", "units", "_FillValue", "history", "empty", "number_0", "number_39", "date_time", "_ioda_layout", "absent"];

    [Theory]
    [InlineData("direct", true)]
    [InlineData("library", false)]
    public void Every_way_of_storing_reads_as_it_does_with_libnetcdf(string folder, bool isDirect) =>
        AssertAllAgree(Directory.GetFiles(fixtures.PathOf("NetCdf/storage", folder)), isDirect);

    [Theory]
    [InlineData("ioda", true)]
    [InlineData("gsi/2024031812", true)]
    [InlineData("gsi/2022121619/mem0001", true)]
    [InlineData("state", null)]
    [InlineData("dart", null)]
    public void Real_files_read_as_they_do_with_libnetcdf(string folder, bool? isDirect) =>
        AssertAllAgree(Directory.GetFiles(RealData.PathOf(folder), "*.nc*", SearchOption.AllDirectories), isDirect);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Another_process_can_rewrite_a_file_that_we_hold_open(bool direct)
    {
        using var folder = new TempFolder();
        var path = folder.PathOf("held.nc");
        void Write(int value) => Programs.Run("ncgen", ["-4", "-o", path], $"netcdf a {{ variables: int v; data: v = {value}; }}",
            new Dictionary<string, string> { ["HDF5_USE_FILE_LOCKING"] = "TRUE" }).Succeeded();
        Write(1);

        using (var held = NetCdfFile.Open(path, direct))
        {
            Assert.Equal([1], held.Variables["v"].ReadAll<int>());
            Write(2);
        }

        using var rewritten = NetCdfFile.Open(path, direct);
        Assert.Equal([2], rewritten.Variables["v"].ReadAll<int>());
    }

    [Fact]
    public void A_user_block_does_not_hide_a_file() =>
        Assert.True(NetCdfFile.HasSignature(File.ReadAllBytes(fixtures.PathOf("NetCdf/storage", "library/user_block.nc"))));

    [Fact]
    public void What_was_never_written_is_missing_even_where_only_an_attribute_has_the_fill_value()
    {
        using var file = NetCdfFile.Open(fixtures.PathOf("NetCdf/storage", "other/unfilled.nc"), direct: true);

        Assert.Equal([7, .. Enumerable.Repeat(double.NaN, 36)], ValueDecoder.ReadAll(file.Variables["value"]));
    }

    [Fact]
    public void A_chunk_beyond_the_allowance_reads_the_same_from_scratch_and_its_place_is_used_again()
    {
        float[] values = [.. Enumerable.Range(0, 70_001).Select(i => i * 0.37f)];
        byte[] bytes = [.. values.SelectMany(BitConverter.GetBytes)];
        using var store = new ChunkStore(allowance: 0);
        UnpackedChunk Hold()
        {
            var shuffled = new NativeBytes(bytes.Length);
            for (var i = 0; i < bytes.Length; i++)
                shuffled.Span[i % 4 * values.Length + i / 4] = bytes[i];
            return store.Hold(new UnpackedChunk(shuffled, 4), isReadAtOnce: false);
        }

        UnpackedChunk first = Hold(), second = Hold();
        store.Release(first);
        var third = Hold();

        Assert.Equal((bytes.Length, 0), (second.SpilledAt, third.SpilledAt));
        var read = new byte[bytes.Length - 40];
        second.Read(40, read);
        Assert.Equal(bytes[40..], read);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Inflating_accepts_only_sound_data_of_the_right_size_with_or_without_libdeflate(bool withLibrary)
    {
        var inflater = withLibrary ? Inflater.Default : new Inflater(null);
        byte[] original = [.. Enumerable.Range(0, 5000).Select(i => (byte)(i * i % 251))], unpacked = new byte[5000];
        using var stream = new MemoryStream();
        using (var zip = new ZLibStream(stream, CompressionLevel.Optimal))
            zip.Write(original);
        var packed = stream.ToArray();

        Assert.True(inflater.Inflate(packed, unpacked));
        Assert.Equal(original, unpacked);
        Assert.False(inflater.Inflate(packed, new byte[4999]));
        Assert.False(inflater.Inflate(packed, new byte[5001]));
        Assert.False(inflater.Inflate(packed.AsSpan(..^20), unpacked));
        Assert.False(inflater.Inflate([.. packed[..^1], (byte)~packed[^1]], unpacked));
    }

    private static void AssertAllAgree(string[] paths, bool? isDirect)
    {
        Assert.NotEmpty(paths);
        Assert.All(paths, path =>
        {
            using NetCdfFile expected = NetCdfFile.Open(path, direct: false), actual = NetCdfFile.Open(path, direct: true);
            AssertAgree(expected, actual, isDirect, new Random(1));
        });
    }

    private static void AssertAgree(NetCdfGroup expected, NetCdfGroup actual, bool? isDirect, Random random)
    {
        Assert.Equal(expected.Groups.Keys, actual.Groups.Keys);
        Assert.Equal(expected.Variables.Keys, actual.Variables.Keys);
        AssertAgree(expected.Attributes, actual.Attributes);
        foreach (var (name, variable) in actual.Variables)
        {
            Assert.Equal(isDirect ?? variable is DirectVariable, variable is DirectVariable);
            AssertAgree(expected.Variables[name], variable, random);
        }
        foreach (var (name, group) in actual.Groups)
            AssertAgree(expected.Groups[name], group, isDirect, random);
    }

    private static void AssertAgree(NetCdfAttributes expected, NetCdfAttributes actual)
    {
        Assert.Equal(Attributes.Select(expected.Text), Attributes.Select(actual.Text));
        Assert.Equal(Attributes.Select(expected.Numbers), Attributes.Select(actual.Numbers));
    }

    private static void AssertAgree(NetCdfVariable expected, NetCdfVariable actual, Random random)
    {
        Assert.Equal((expected.FullName, expected.Type, expected.IsCompressed), (actual.FullName, actual.Type, actual.IsCompressed));
        Assert.Equal(expected.Dimensions, actual.Dimensions);
        Assert.Equal(expected.Chunks, actual.Chunks);
        AssertAgree(expected.Attributes, actual.Attributes);
        if (expected.Type is NetCdfType.Char or NetCdfType.String)
        {
            Assert.True(expected.ReadStrings().SequenceEqual(actual.ReadStrings()), actual.FullName);
            return;
        }
        Assert.True(expected.ReadAll<double>().SequenceEqual(actual.ReadAll<double>()), actual.FullName);
        for (var trial = 0; trial < 4; trial++)
        {
            var start = Array.ConvertAll(expected.Shape, random.NextInt64);
            long[] count = [.. expected.Shape.Zip(start, (length, first) => Math.Min(length, 1 + random.NextInt64(length - first)))];
            float[] Box(NetCdfVariable variable)
            {
                var values = new float[count.Aggregate(1L, (size, length) => size * length)];
                variable.Read<float>(start, count, values);
                return values;
            }
            Assert.True(Box(expected).SequenceEqual(Box(actual)),
                $"{actual.FullName} from [{string.Join(',', start)}] for [{string.Join(',', count)}]");
        }
    }
}
