using System.Buffers.Binary;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Metergram.Wire;

/// <summary>A CRC of 8, 16, 24 or 32 bits, computed sixteen bytes at a step: from sliced tables, or by carry-less multiplication.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Crc
{
    private const int Slices = 16;
    private const int WorthMultiplying = 64;

    // An unreflected CRC keeps its register byte-swapped, so that one loop serves both kinds.
    private readonly uint[] tables = new uint[Slices * 256];
    private readonly int unusedBits;
    private readonly bool reflected;
    private readonly uint start;
    private readonly uint xorOut;

    // What each half of a 16-byte block is worth, modulo the polynomial, one block and two blocks later.
    private readonly Vector128<ulong> oneBlockOn;
    private readonly Vector128<ulong> twoBlocksOn;

    /// <summary>Takes the parameters as CRC catalogues list them, with the polynomial unreflected.</summary>
    public Crc(int width, uint polynomial, uint init, bool reflected, uint xorOut)
    {
        if (width is not (8 or 16 or 24 or 32))
        {
            throw new ArgumentOutOfRangeException(nameof(width), "A CRC has 8, 16, 24 or 32 bits.");
        }

        unusedBits = 32 - width;
        this.reflected = reflected;
        this.xorOut = xorOut;
        start = ToRegister(init << unusedBits);
        oneBlockOn = Vector128.Create(PowerOfX(191, polynomial), PowerOfX(127, polynomial));
        twoBlocksOn = Vector128.Create(PowerOfX(319, polynomial), PowerOfX(255, polynomial));
        for (uint value = 0; value < 256; value++)
        {
            uint remainder = reflected ? ReverseBits(value) : value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder << 1) ^ ((remainder >> 31) * (polynomial << unusedBits));
            }

            tables[value] = ToRegister(remainder);
        }

        for (int i = 256; i < tables.Length; i++)
        {
            tables[i] = (tables[i - 256] >> 8) ^ tables[(byte)tables[i - 256]];
        }
    }

    /// <summary>The CRC of wireless M-Bus blocks, extended link layers and compact frames.</summary>
    internal static Crc En13757 { get; } = new(16, 0x3D65, 0, reflected: false, 0xFFFF);

    public uint Compute(ReadOnlySpan<byte> data) =>
        data.Length >= WorthMultiplying && reflected && Pclmulqdq.IsSupported ? ByMultiplication(data) : ByTables(data);

    /// <summary>The twin that runs on any processor.</summary>
    internal uint ByTables(ReadOnlySpan<byte> data) => Finish(start, data);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Times(Vector128<ulong> block, Vector128<ulong> worth) =>
        Pclmulqdq.CarrylessMultiply(block, worth, 0x00) ^ Pclmulqdq.CarrylessMultiply(block, worth, 0x11);

    // Folds all whole pairs of blocks into one block with the same remainder, and leaves that and the rest to the tables.
    private uint ByMultiplication(ReadOnlySpan<byte> data)
    {
        ReadOnlySpan<Vector128<ulong>> blocks = MemoryMarshal.Cast<byte, Vector128<ulong>>(data[..(data.Length & -32)]);
        (Vector128<ulong> even, Vector128<ulong> odd) = (blocks[0] ^ Vector128.CreateScalar((ulong)start), blocks[1]);
        for (int i = 3; i < blocks.Length; i += 2)
        {
            (even, odd) = (Times(even, twoBlocksOn) ^ blocks[i - 1], Times(odd, twoBlocksOn) ^ blocks[i]);
        }

        odd ^= Times(even, oneBlockOn);
        ref uint table = ref MemoryMarshal.GetArrayDataReference(tables);
        return Finish(Fold(ref table, 8, odd[0]) ^ Fold(ref table, 0, odd[1]), data[(16 * blocks.Length)..]);
    }

    // x to this power modulo the polynomial, as a reflected 64-bit number. A product of two such is one bit short, so the powers are too.
    private ulong PowerOfX(int power, uint polynomial)
    {
        uint remainder = 1u << unusedBits;
        for (int i = 0; i < power; i++)
        {
            remainder = (remainder << 1) ^ ((remainder >> 31) * (polynomial << unusedBits));
        }

        return (ulong)ReverseBits(remainder) << (32 + unusedBits);
    }

    private uint Finish(uint crc, ReadOnlySpan<byte> data)
    {
        ref uint table = ref MemoryMarshal.GetArrayDataReference(tables);
        for (; data.Length >= 16; data = data[16..])
        {
            crc =
                Fold(ref table, 8, BinaryPrimitives.ReadUInt64LittleEndian(data) ^ crc)
                ^ Fold(ref table, 0, BinaryPrimitives.ReadUInt64LittleEndian(data[8..]));
        }

        if (data.Length >= 8)
        {
            crc = Fold(ref table, 0, BinaryPrimitives.ReadUInt64LittleEndian(data) ^ crc);
            data = data[8..];
        }

        foreach (byte value in data)
        {
            crc = (crc >> 8) ^ Lookup(ref table, 0, crc ^ value);
        }

        return (reflected ? crc : BinaryPrimitives.ReverseEndianness(crc) >> unusedBits) ^ xorOut;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Fold(ref uint table, int lastSlice, ulong word) =>
        (
            (Lookup(ref table, lastSlice, word >> 56) ^ Lookup(ref table, lastSlice + 1, word >> 48))
            ^ (Lookup(ref table, lastSlice + 2, word >> 40) ^ Lookup(ref table, lastSlice + 3, word >> 32))
        )
        ^ (
            (Lookup(ref table, lastSlice + 4, word >> 24) ^ Lookup(ref table, lastSlice + 5, word >> 16))
            ^ (Lookup(ref table, lastSlice + 6, word >> 8) ^ Lookup(ref table, lastSlice + 7, word))
        );

    // A slice below 16 and a byte cannot leave the table.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Lookup(ref uint table, int slice, ulong index) =>
        Unsafe.Add(ref table, (nuint)(slice * 256) + (byte)index);

    private static uint ReverseBits(uint value)
    {
        uint reversed = 0;
        for (int bit = 0; bit < 32; bit++)
        {
            reversed = (reversed << 1) | ((value >> bit) & 1);
        }

        return reversed;
    }

    private uint ToRegister(uint topAligned) =>
        reflected ? ReverseBits(topAligned) : BinaryPrimitives.ReverseEndianness(topAligned);
}
