using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Metergram.Wire;

/// <summary>The one-byte checksums.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Checksums
{
    private const ulong EvenBytes = 0x00FF00FF00FF00FF;

    /// <summary>The low byte of the sum of all bytes.</summary>
    public static byte Sum8(ReadOnlySpan<byte> data)
    {
        // Four 16-bit lanes, cut back to a byte at each step so that none carries into the next.
        ulong lanes = 0;
        ReadOnlySpan<ulong> words = MemoryMarshal.Cast<byte, ulong>(data);
        foreach (ulong word in words)
        {
            lanes = (lanes + (word & EvenBytes) + ((word >> 8) & EvenBytes)) & EvenBytes;
        }

        int sum = (int)((lanes * 0x0001000100010001) >> 48);
        foreach (byte rest in data[(words.Length * sizeof(ulong))..])
        {
            sum += rest;
        }

        return (byte)sum;
    }

    public static byte Xor8(ReadOnlySpan<byte> data)
    {
        int result = 0;
        foreach (byte value in data)
        {
            result ^= value;
        }

        return (byte)result;
    }
}
