using System.Buffers.Binary;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Gsi;

/// <summary>GSI's older diagnostics, in Fortran records. They are recognised only to say what to switch on.</summary>
internal sealed class GsiBinaryFormat : IUnusableFormat
{
    private const string Advice =
        "it is a GSI diagnostic file in the old binary format. Set netcdf_diag=.true. in GSI's &SETUP namelist";

    // A satellite file starts with three names, of 20, 10 and 10 letters.
    private const int Names = 40;

    public string Name => "gsi_binary";

    public string? WhyUnusable(ReadOnlySpan<byte> head) =>
        HasSignature(head, bigEndian: true) || HasSignature(head, bigEndian: false) ? Advice : null;

    public InputFile? Describe(FileProbe probe, InputSettings settings) =>
        WhyUnusable(probe.Head) is { } problem ? probe.As(InputKind.Unusable, Name) with { Problem = problem } : null;

    // The first record is the date alone for conventional data.
    // After the names it is the third number for ozone, and the fourth for radiances.
    private static bool HasSignature(ReadOnlySpan<byte> head, bool bigEndian)
    {
        int Word(ReadOnlySpan<byte> bytes, int at) => at + 4 > bytes.Length ? -1
            : bigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes[at..])
            : BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);
        var length = Word(head, 0);
        if (length is < 4 or > 256 || Word(head, 4 + length) != length)
            return false;
        var record = head.Slice(4, length);
        return length == 4
            ? IsDate(Word(record, 0))
            : (IsDate(Word(record, Names + 8)) || IsDate(Word(record, Names + 12)))
                && !record[..Names].ContainsAnyExceptInRange((byte)' ', (byte)'~');
    }

    private static bool IsDate(int number) =>
        number / 1_000_000 >= 1800 && number / 10_000 % 100 is >= 1 and <= 12 && number / 100 % 100 is >= 1 and <= 31 && number % 100 < 24;
}
