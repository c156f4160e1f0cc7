using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Metergram.Wire;

/// <summary>Binary-coded decimals of up to sixteen digits, a word at a time. A nibble above 9 means "no value".</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Bcd
{
    private const ulong LowNibbles = 0x0F0F0F0F0F0F0F0F;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long? Read(ulong raw) => AllDigits(raw) ? Unpack(raw) : null;

    /// <summary>Reads a data record's BCD, where F as the top digit is a minus sign (EN 13757-3, type A).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long? ReadSigned(ulong raw, int digits) => AllDigits(raw) ? Unpack(raw) : ReadNegative(raw, digits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Fit(long value, int digits, string field)
    {
        if ((ulong)value >= WireScale.PowersOfTen[digits])
        {
            ThrowTooWide(field, digits);
        }

        return Pack((ulong)value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FitSigned(long value, int digits, string field) =>
        value >= 0 ? Fit(value, digits, field) : Fit(-value, digits - 1, field) | (0xFUL << (4 * (digits - 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ulong Pack(ulong value) =>
        value < 100_000_000
            ? PackEight((uint)value)
            : PackEight((uint)(value % 100_000_000)) | (PackEight((uint)(value / 100_000_000)) << 32);

    // Splits into lanes of four digits, then two, dividing all lanes at once by multiplication.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong PackEight(uint value)
    {
        uint high = value / 10_000;
        ulong fours = (value - (high * 10_000)) | ((ulong)high << 32);
        ulong hundreds = ((fours * 10_486) >> 20) & 0x0000007F0000007F;
        ulong twos = (fours - (hundreds * 100)) | (hundreds << 16);
        ulong packed = twos + ((((twos * 103) >> 10) & 0x000F000F000F000F) * 6);
        packed = (packed | (packed >> 8)) & 0x0000FFFF0000FFFF;
        return (uint)(packed | (packed >> 16));
    }

    // A nibble is above 9 when its bit 3 is set together with bit 2 or bit 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AllDigits(ulong raw) => (raw & ((raw << 1) | (raw << 2)) & 0x8888888888888888) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Unpack(ulong raw)
    {
        raw -= 6 * ((raw >> 4) & LowNibbles);
        raw -= 156 * ((raw >> 8) & 0x00FF00FF00FF00FF);
        raw -= 55_536 * ((raw >> 16) & 0x0000FFFF0000FFFF);
        return (long)(raw - (4_194_967_296 * (raw >> 32)));
    }

    private static long? ReadNegative(ulong raw, int digits) =>
        -Read(raw ^ (0xFUL << (4 * (digits - 1)))) is { } value && raw >> (4 * (digits - 1)) == 0xF ? value : null;

    [DoesNotReturn]
    private static void ThrowTooWide(string field, int digits) =>
        throw new EncodeException(field, $"does not fit {digits} BCD digits");
}
