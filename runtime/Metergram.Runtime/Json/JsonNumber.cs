using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Metergram.Json;

/// <summary>The same digits as .NET's own formatting gives, which takes several times as long for a meter's small numbers.</summary>
internal static class JsonNumber
{
    /// <summary>A sign, 29 digits and a point.</summary>
    public const int Longest = 31;

    private static ReadOnlySpan<ulong> PowersOfTen =>
        [
            1,
            10,
            100,
            1_000,
            10_000,
            100_000,
            1_000_000,
            10_000_000,
            100_000_000,
            1_000_000_000,
            10_000_000_000,
            100_000_000_000,
            1_000_000_000_000,
            10_000_000_000_000,
            100_000_000_000_000,
            1_000_000_000_000_000,
            10_000_000_000_000_000,
            100_000_000_000_000_000,
            1_000_000_000_000_000_000,
            10_000_000_000_000_000_000,
        ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(long value, Span<byte> room) =>
        value >= 0 ? Write((ulong)value, 0, room) : WriteAny(value, room);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(in decimal value, Span<byte> room)
    {
        Span<int> bits = [0, 0, 0, 0];
        decimal.GetBits(value, bits);
        return bits[2] == 0 && bits[3] >= 0
            ? Write((uint)bits[0] | ((ulong)(uint)bits[1] << 32), (byte)(bits[3] >> 16), room)
            : WriteAny(value, room);
    }

    private static int Write(ulong digits, int scale, Span<byte> room)
    {
        // 1233 / 4096 is the logarithm of 2, closely enough to be at most one digit short.
        int count = ((BitOperations.Log2(digits) + 1) * 1233) >> 12;
        count = Math.Max(digits >= PowersOfTen[count] ? count + 1 : count, scale + 1);
        int length = scale == 0 ? count : count + 1,
            point = scale == 0 ? -1 : count - scale;
        for (int at = length - 1; at >= 0; at--)
        {
            if (at == point)
            {
                room[at--] = (byte)'.';
            }

            (digits, ulong digit) = Math.DivRem(digits, 10);
            room[at] = (byte)('0' + digit);
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteAny(decimal value, Span<byte> room)
    {
        value.TryFormat(room, out int written, default, CultureInfo.InvariantCulture);
        return written;
    }
}
