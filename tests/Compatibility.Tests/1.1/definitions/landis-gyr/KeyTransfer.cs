using System.Security.Cryptography;

namespace Metergram.Meters.LandisGyr.WzuRf;

// DSMR P2: the new key is one AES block under the individual key, sent with its 16 bytes reversed.
public readonly partial record struct KeyTransfer
{
    private const int Half = MeterKey.Size / 2;

    /// <summary>The transfer of <paramref name="newKey"/>. A key of all zeros turns encryption off.</summary>
    /// <param name="newKey">The 16 bytes that the module is to encrypt with.</param>
    /// <param name="individualKey">The key that the module has from the factory.</param>
    public static KeyTransfer Wrap(ReadOnlySpan<byte> newKey, MeterKey individualKey)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(newKey.Length, MeterKey.Size, nameof(newKey));
        Span<byte> block = stackalloc byte[MeterKey.Size];
        individualKey.EncryptBlock(newKey, block);
        block.Reverse();
        return new()
        {
            FirstHalf = new(block[..Half]),
            SecondHalf = new(block[Half..]),
            SecondRecord = KeyTransferSecondRecord.Storage1,
        };
    }

    /// <summary>The new key, or null for the one that turns encryption off. Nothing in the telegram shows a wrong individual key.</summary>
    public MeterKey? Unwrap(MeterKey individualKey)
    {
        if (FirstHalf.Length != Half || SecondHalf.Length != Half)
        {
            throw new InvalidOperationException($"Each half of a key has {Half} bytes.");
        }

        Span<byte> block = [.. FirstHalf, .. SecondHalf],
            plain = stackalloc byte[MeterKey.Size];
        block.Reverse();
        individualKey.DecryptBlock(block, plain);
        MeterKey? key = plain.ContainsAnyExcept((byte)0) ? new(plain) : null;
        CryptographicOperations.ZeroMemory(plain);
        return key;
    }
}
