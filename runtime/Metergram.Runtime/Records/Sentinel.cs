using Metergram.Wire;

namespace Metergram.Records;

/// <summary>Recognises a vendor's "no value" in a record that may be wider or narrower than documented.</summary>
internal static class Sentinel
{
    private const ulong Nines = 0x9999999999999999;

    /// <summary>Whether the value is the same number as the sentinel, or the same extreme of its own width.</summary>
    public static bool Matches(ReadOnlySpan<byte> value, ulong sentinel, int size)
    {
        if (value.Length is 0 or > sizeof(ulong))
        {
            return false;
        }

        (ulong sent, int sentBits, int bits) = (WireInteger.Read(value), 8 * value.Length, 8 * size);
        return sent == sentinel
            || WireInteger.Signed(sent, sentBits) == WireInteger.Signed(sentinel, bits)
            || (sent == Largest(sentBits) && sentinel == Largest(bits))
            || (sent == Largest(sentBits) + 1 && sentinel == Largest(bits) + 1)
            || (sent == Nines >> (64 - sentBits) && sentinel == Nines >> (64 - bits));
    }

    private static ulong Largest(int bits) => ulong.MaxValue >> (65 - bits);
}
