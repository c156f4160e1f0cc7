using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Metergram.Wire;

namespace Metergram.Json;

/// <summary>The same digits as .NET's own formatting gives, which takes several times as long for a meter's small numbers.</summary>
internal static class JsonNumber
{
    /// <summary>A sign, 29 digits and a point.</summary>
    public const int Longest = 31;

    private static ReadOnlySpan<byte> Pairs =>
        "0001020304050607080910111213141516171819202122232425262728293031323334353637383940414243444546474849"u8
        + "5051525354555657585960616263646566676869707172737475767778798081828384858687888990919293949596979899"u8;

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
        count = Math.Max(digits >= WireScale.PowersOfTen[count] ? count + 1 : count, scale + 1);
        if (scale == 0)
        {
            WriteLowest(digits, room[..count]);
            return count;
        }

        int point = count - scale;
        ulong whole = WriteLowest(digits, room.Slice(point + 1, scale));
        room[point] = (byte)'.';
        WriteLowest(whole, room[..point]);
        return count + 1;
    }

    /// <summary>Fills the room with the lowest digits, two at a time, and returns what is left of the number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WriteLowest(ulong number, Span<byte> room)
    {
        int at = room.Length;
        for (; at >= 2; at -= 2)
        {
            (number, ulong pair) = Math.DivRem(number, 100);
            Pairs.Slice(2 * (int)pair, 2).CopyTo(room.Slice(at - 2, 2));
        }

        if (at == 1)
        {
            (number, ulong digit) = Math.DivRem(number, 10);
            room[0] = (byte)('0' + digit);
        }

        return number;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteAny(decimal value, Span<byte> room)
    {
        value.TryFormat(room, out int written, default, CultureInfo.InvariantCulture);
        return written;
    }
}
