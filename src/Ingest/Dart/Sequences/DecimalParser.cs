using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using csFastFloat;

namespace EnsMon.Ingest.Dart.Sequences;

/// <summary>
/// Reads the plain decimal number that a text starts with, correctly rounded. The usual shapes are read without a branch on
/// their count of digits, which varies at random and costs a general parser most of its time. The others go to csFastFloat.
/// With csFastFloat alone, <c>analyze</c> takes about a fifth longer on a large DART text file.
/// </summary>
internal static class DecimalParser
{
    // The vectors read this far, whatever the number's length.
    private const int LookAhead = 48;

    // As many as always fit in a ulong.
    private const int MostDigits = 19;

    private const int Lanes = 16;

    private static ReadOnlySpan<ulong> Shifts => [1, 10, 100, 1000];

    // All that a double holds exactly.
    private static ReadOnlySpan<double> Powers =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> text, out double value, out int length) =>
        TryParseUsual(text, out value, out length) || TryParseAny(text, out value, out length);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryParseAny(ReadOnlySpan<byte> text, out double value, out int length)
    {
        value = 0;
        length = 0;
        return !text.IsEmpty && FastDoubleParser.TryParseDouble(text, out length, out value);
    }

    // Inlined into a loop, its conditional moves would be compiled as branches.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static bool TryParseUsual(ReadOnlySpan<byte> text, out double value, out int length)
    {
        value = 0;
        length = 0;
        if (text.Length < LookAhead)
            return false;
        var sign = text[0] == '-' ? 1 : 0;
        text = text.Slice(sign, LookAhead - 1);
        var others = ~(DigitBits(text) | DigitBits(text[16..]) << 16);
        var whole = BitOperations.TrailingZeroCount(others);
        var point = text[whole] == '.' ? 1 : 0;
        var places = BitOperations.TrailingZeroCount(others >> (whole + point));
        var count = whole + places;
        if (whole is 0 or > Lanes || count > MostDigits)
            return false;
        var digits = LeadingDigits(text, whole, Math.Min(count, Lanes));
        if (count > Lanes)
            digits = digits * Shifts[count - Lanes] + FewDigits(text[(Lanes + 1)..], count - Lanes);
        var end = count + point;
        if ((text[end] | 0x20) == 'e')
        {
            var size = BitOperations.TrailingZeroCount(others >> (end + 2));
            if (text[end + 1] is not ((byte)'-' or (byte)'+') || size is 0 or > 3)
                return false;
            places += (int)FewDigits(text[(end + 2)..], size) * (text[end + 1] == '-' ? 1 : -1);
            end += 2 + size;
        }
        if ((uint)places >= Powers.Length || !TryDivide(digits, Powers[places], out value))
            return false;
        value = BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(value) | (ulong)sign << 63);
        length = sign + end;
        return true;
    }

    // Up to 2^53 both operands are exact, so the quotient is rounded rightly. Above that, the remainder corrects it,
    // unless the result is so near a tie that the correction's own rounding could decide.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryDivide(ulong digits, double power, out double quotient)
    {
        if (digits <= 1UL << 53)
        {
            quotient = (long)digits / power;
            return true;
        }
        const ulong LowBits = (1 << 11) - 1;
        var high = 2048.0 * (long)(digits >> 11);
        double low = (long)(digits & LowBits);
        var estimate = (high + low) / power;
        var correction = (Math.FusedMultiplyAdd(-estimate, power, high) + low) / power;
        var doubt = estimate * 1e-25;
        quotient = estimate + (correction + doubt);
        return quotient == estimate + (correction - doubt);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong DigitBits(ReadOnlySpan<byte> text) =>
        Vector128.LessThan(Vector128.Create(text) - Vector128.Create((byte)'0'), Vector128.Create((byte)10)).ExtractMostSignificantBits();

    /// <summary>
    /// The value of 1 to 16 digits around a point. They are closed up, moved to the right, and joined into pairs, fours and eights.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LeadingDigits(ReadOnlySpan<byte> text, int whole, int count)
    {
        var beforePoint = Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)whole)).AsByte();
        var letters = Vector128.ConditionalSelect(beforePoint, Vector128.Create(text), Vector128.Create(text[1..]));
        var closed = letters & Vector128.Create((byte)0x0f);
        // Lanes whose index wraps round become zero.
        var digits = Vector128.Shuffle(closed, Vector128<byte>.Indices - Vector128.Create((byte)(Lanes - count)));
        var pairs = digits.AsUInt16() * (10 << 8 | 1) >>> 8;
        var fours = (pairs.AsUInt32() * (100 << 16 | 1) >>> 16).AsUInt64();
        const ulong Join = 10_000UL << 32 | 1;
        return (fours[0] * Join >> 32) * 100_000_000 + (fours[1] * Join >> 32);
    }

    /// <summary>The value of 1 to 4 digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint FewDigits(ReadOnlySpan<byte> text, int count)
    {
        var digits = (BinaryPrimitives.ReadUInt32LittleEndian(text) & 0x0f0f0f0f) << (32 - 8 * count);
        return ((digits * (10 << 8 | 1) >> 8) & 0x00ff00ff) * (100 << 16 | 1) >> 16;
    }
}
