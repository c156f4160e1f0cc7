using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Metergram.Benchmarks.ByHand;

/// <summary>What a careful programmer would write without Metergram: spans, tables, no allocation, and no check left out.</summary>
internal static class Primitives
{
    private static readonly ushort[] CrcTable =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(value =>
                (ushort)
                    Enumerable
                        .Range(0, 8)
                        .Aggregate(value << 8, (crc, _) => (crc & 0x8000) != 0 ? (crc << 1) ^ 0x3D65 : crc << 1)
            ),
    ];

    public static byte Sum(ReadOnlySpan<byte> bytes)
    {
        int sum = 0;
        foreach (byte value in bytes)
        {
            sum += value;
        }

        return (byte)sum;
    }

    public static ushort Crc(ReadOnlySpan<byte> bytes)
    {
        ushort[] table = CrcTable;
        int crc = 0;
        foreach (byte value in bytes)
        {
            crc = (crc << 8) ^ table[(byte)((crc >> 8) ^ value)];
        }

        return (ushort)~crc;
    }

    public static ushort Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]);

    public static void Word(Span<byte> bytes, int at, ushort value) =>
        BinaryPrimitives.WriteUInt16BigEndian(bytes[at..], value);

    /// <summary>BCD times a power of ten, with F on top as a minus sign, and null for other non-digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static decimal? Bcd(ReadOnlySpan<byte> bytes, int times = 1, byte decimals = 0)
    {
        bool negative = bytes[^1] >= 0xF0;
        int value = 0;
        for (int i = bytes.Length - 1; i >= 0; i--)
        {
            int high = negative && i == bytes.Length - 1 ? 0 : bytes[i] >> 4,
                low = bytes[i] & 15;
            if (high > 9 || low > 9)
            {
                return null;
            }

            value = (value * 100) + (high * 10) + low;
        }

        return new decimal(value * times, 0, 0, negative, decimals);
    }

    public static void Bcd(Span<byte> bytes, decimal? value, decimal perStep)
    {
        if (value is null)
        {
            bytes.Fill(0xFF);
            return;
        }

        long steps = Whole(value.Value, perStep),
            rest = Math.Abs(steps);
        for (int i = 0; i < bytes.Length; i++)
        {
            (rest, long pair) = Math.DivRem(rest, 100);
            bytes[i] = (byte)(((pair / 10) << 4) | (pair % 10));
        }

        bytes[^1] |=
            rest != 0 || (steps < 0 && bytes[^1] > 0x0F) ? throw new OverflowException() : (byte)(steps < 0 ? 0xF0 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Whole(decimal value, decimal stepsInOne)
    {
        decimal steps = stepsInOne == 1 ? value : value * stepsInOne;
        long whole = (long)steps;
        return whole == steps ? whole : throw new ArgumentException("The value would lose digits.", nameof(value));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DateOnly? Date(ReadOnlySpan<byte> bytes, int century = 0)
    {
        int day = bytes[0] & 31,
            month = bytes[1] & 15,
            year = (bytes[0] >> 5) | ((bytes[1] >> 4) << 3);
        int full = 1900 + year + (100 * (century == 0 && year <= 80 ? 1 : century));
        return year <= 99 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(full, month)
            ? new DateOnly(full, month, day)
            : null;
    }

    public static void Date(Span<byte> bytes, DateOnly? value)
    {
        (int year, int month, int day) = (2000, 0, 0);
        value?.Deconstruct(out year, out month, out day);
        year = year is >= 1981 and <= 2080 ? year % 100 : throw new OverflowException();
        bytes[0] = (byte)(day | (year << 5));
        bytes[1] = (byte)(month | ((year >> 3) << 4));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DateTime? Time(DateOnly? date, int hour, int minute, int second) =>
        date is { } day && (hour & 31) < 24 && (minute & 0xBF) < 60 && (second & 63) < 60
            ? day.ToDateTime(new(hour & 31, minute & 63, second & 63))
            : null;
}
