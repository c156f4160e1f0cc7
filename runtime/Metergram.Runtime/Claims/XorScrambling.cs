using System.ComponentModel;
using System.Security.Cryptography;

namespace Metergram.Wire;

/// <summary>XOR with a mask that is put together from the frame and the key, and repeated as often as needed.</summary>
/// <param name="size">The mask's bytes.</param>
/// <param name="fill">Makes the mask.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class XorScrambling(int size, ClaimFill fill) : Scrambling
{
    internal static void Xor(Span<byte> bytes, ReadOnlySpan<byte> mask)
    {
        for (int index = 0; index < bytes.Length; index++)
        {
            bytes[index] ^= mask[index % mask.Length];
        }
    }

    private protected override void Apply(ref ClaimedBytes frame, scoped Span<byte> bytes, bool scramble)
    {
        Span<byte> mask = stackalloc byte[size];
        mask.Clear();
        fill(ref frame, mask);
        Xor(bytes, mask);
        CryptographicOperations.ZeroMemory(mask);
    }
}

/// <summary>XOR with the row of a table that the frame chooses.</summary>
/// <param name="rows">The masks.</param>
/// <param name="row">The row's number. After the last row the first comes again.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TableScrambling(byte[][] rows, ClaimNumber row) : Scrambling
{
    private protected override void Apply(ref ClaimedBytes frame, scoped Span<byte> bytes, bool scramble) =>
        XorScrambling.Xor(bytes, rows[row(ref frame) % (ulong)rows.Length]);
}
