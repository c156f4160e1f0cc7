using System.Buffers.Binary;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Metergram.Wire;

/// <summary>Integers of one to eight bytes. The span's length is the width; with a constant one, each call folds to a load.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class WireInteger
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Read(ReadOnlySpan<byte> bytes)
    {
        int size = bytes.Length;
        if (size == 1)
        {
            return bytes[0];
        }

        // Two loads that overlap where the width is odd.
        return size >= 4
            ? BinaryPrimitives.ReadUInt32LittleEndian(bytes)
                | ((ulong)BinaryPrimitives.ReadUInt32LittleEndian(bytes[(size - 4)..]) << (8 * (size - 4)))
            : BinaryPrimitives.ReadUInt16LittleEndian(bytes) | ((ulong)bytes[size - 1] << (8 * (size - 1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ReadBigEndian(ReadOnlySpan<byte> bytes) => Swap(Read(bytes), bytes.Length);

    /// <summary>Takes the low <paramref name="bits"/> bits as two's complement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Signed(ulong raw, int bits) => (long)(raw << (64 - bits)) >> (64 - bits);

    /// <summary>As <see cref="Signed"/>, but the most negative number means "no value", as in a data record.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long? SignedOrNull(ulong raw, int bits) => raw == 1UL << (bits - 1) ? null : Signed(raw, bits);

    /// <summary>Writes the low bytes of <paramref name="raw"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Span<byte> bytes, ulong raw)
    {
        int size = bytes.Length;
        if (size >= 4)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(bytes, (uint)raw);
            BinaryPrimitives.WriteUInt32LittleEndian(bytes[(size - 4)..], (uint)(raw >> (8 * (size - 4))));
        }
        else if (size >= 2)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(bytes, (ushort)raw);
            bytes[size - 1] = (byte)(raw >> (8 * (size - 1)));
        }
        else
        {
            bytes[0] = (byte)raw;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteBigEndian(Span<byte> bytes, ulong raw) => Write(bytes, Swap(raw, bytes.Length));

    /// <summary>The value itself, if it fits <paramref name="bits"/> bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Fit(ulong value, int bits, string field)
    {
        if (bits < 64 && value >> bits != 0)
        {
            ThrowTooWide(field, bits);
        }

        return value;
    }

    /// <summary>The value's two's complement, if it fits <paramref name="bits"/> bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FitSigned(long value, int bits, string field)
    {
        if (Signed((ulong)value, bits) != value)
        {
            ThrowTooWide(field, bits);
        }

        return (ulong)value & (ulong.MaxValue >> (64 - bits));
    }

    /// <summary>The raw value, unless it is the one that stands for "no value".</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NotAbsent(ulong raw, ulong absent, string field)
    {
        if (raw == absent)
        {
            ThrowAbsent(field);
        }

        return raw;
    }

    /// <summary>The bits, if none of them is among <paramref name="named"/>.</summary>
    public static ulong Unnamed(ulong bits, ulong named, string field) =>
        (bits & named) == 0 ? bits : throw new EncodeException(field, "has a bit that belongs to a named field");

    /// <summary>Reads from a stream of bits in which each byte, and each number, has its lowest bit first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ReadLowBitFirst(ReadOnlySpan<byte> bytes, int bit, int width)
    {
        ReadOnlySpan<byte> touched = bytes[(bit >> 3)..((bit + width + 7) >> 3)];
        ulong raw = Read(touched[..Math.Min(touched.Length, 8)]) >> (bit & 7);
        raw |= touched.Length > 8 ? (ulong)touched[8] << (64 - (bit & 7)) : 0;
        return raw & (ulong.MaxValue >> (64 - width));
    }

    /// <summary>Reads from a stream of bits in which each byte, and each number, has its highest bit first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ReadHighBitFirst(ReadOnlySpan<byte> bytes, int bit, int width)
    {
        ReadOnlySpan<byte> touched = bytes[(bit >> 3)..((bit + width + 7) >> 3)];
        int spare = -(bit + width) & 7;
        ulong raw = ReadBigEndian(touched[Math.Max(touched.Length - 8, 0)..]) >> spare;
        raw |= touched.Length > 8 ? (ulong)touched[0] << (64 - spare) : 0;
        return raw & (ulong.MaxValue >> (64 - width));
    }

    /// <summary>Takes the top one of <paramref name="bits"/> bits as the sign, and the others as the magnitude.</summary>
    public static long SignMagnitude(ulong raw, int bits)
    {
        ulong sign = 1UL << (bits - 1);
        return (raw & sign) == 0 ? (long)raw : -(long)(raw ^ sign);
    }

    /// <summary>The value's sign and magnitude, if they fit <paramref name="bits"/> bits.</summary>
    public static ulong FitSignMagnitude(long value, int bits, string field) =>
        Fit(value < 0 ? (ulong)-value : (ulong)value, bits - 1, field) | (value < 0 ? 1UL << (bits - 1) : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Within(ulong raw, ulong first, ulong last) => raw - first <= last - first;

    /// <summary>The raw value, unless it is among those that stand for "no value".</summary>
    public static ulong NotAbsent(ulong raw, ulong first, ulong last, string field) =>
        Within(raw, first, last) ? NotAbsent(raw, raw, field) : raw;

    /// <summary>Sets further bits of an integer that is written already.</summary>
    public static void Patch(Span<byte> bytes, ulong raw, bool bigEndian) =>
        Write(bytes, Read(bytes) | (bigEndian ? Swap(raw, bytes.Length) : raw));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Swap(ulong raw, int size) => BinaryPrimitives.ReverseEndianness(raw) >> (64 - (8 * size));

    [DoesNotReturn]
    private static void ThrowTooWide(string field, int bits) =>
        throw new EncodeException(field, $"does not fit its {bits} bits");

    [DoesNotReturn]
    private static void ThrowAbsent(string field) =>
        throw new EncodeException(
            field,
            "has the one value that means \"no value\" on the wire; set it to null to send that"
        );
}
