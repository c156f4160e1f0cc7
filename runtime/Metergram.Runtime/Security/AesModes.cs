using System.Buffers.Binary;
using System.Runtime.Intrinsics;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Parameters;

namespace Metergram.Security;

/// <summary>
/// CBC, CTR and CMAC over a prepared engine, in place. BouncyCastle's own modes hold an IV and must be set up anew for each
/// message, which allocates and keeps threads from sharing them.
/// </summary>
internal static class AesModes
{
    public const int Block = 16;

    public static IBlockCipher Prepare(ReadOnlySpan<byte> key, bool encrypt)
    {
        IBlockCipher engine = AesUtilities.CreateEngine();
        engine.Init(encrypt, new KeyParameter(key));
        return engine;
    }

    public static void DecryptCbc(IBlockCipher decryptor, Vector128<byte> iv, Span<byte> data)
    {
        for (; !data.IsEmpty; data = data[Block..])
        {
            Vector128<byte> ciphertext = Vector128.Create<byte>(data);
            decryptor.ProcessBlock(data, data);
            (Vector128.Create<byte>(data) ^ iv).CopyTo(data);
            iv = ciphertext;
        }
    }

    public static void EncryptCbc(IBlockCipher encryptor, Vector128<byte> iv, Span<byte> data)
    {
        for (; !data.IsEmpty; data = data[Block..])
        {
            (Vector128.Create<byte>(data) ^ iv).CopyTo(data);
            encryptor.ProcessBlock(data, data);
            iv = Vector128.Create<byte>(data);
        }
    }

    /// <summary>Counts in the last byte of <paramref name="counter"/>, which is enough for a radio frame.</summary>
    public static void ApplyCtr(IBlockCipher encryptor, Span<byte> counter, Span<byte> data)
    {
        Span<byte> stream = stackalloc byte[Block];
        for (int i = 0; i < data.Length; i++)
        {
            if (i % Block == 0)
            {
                encryptor.ProcessBlock(counter, stream);
                counter[Block - 1]++;
            }

            data[i] ^= stream[i % Block];
        }
    }

    /// <summary>The CMAC (RFC 4493) of <paramref name="head"/> followed by <paramref name="rest"/>.</summary>
    public static void Cmac(IBlockCipher encryptor, ReadOnlySpan<byte> head, ReadOnlySpan<byte> rest, Span<byte> mac)
    {
        mac.Clear();
        encryptor.ProcessBlock(mac, mac);
        UInt128 subkey = Double(BinaryPrimitives.ReadUInt128BigEndian(mac));
        mac.Clear();
        int filled = 0;
        Absorb(encryptor, head, mac, ref filled);
        Absorb(encryptor, rest, mac, ref filled);
        if (filled < Block)
        {
            mac[filled] ^= 0x80;
            subkey = Double(subkey);
        }

        BinaryPrimitives.WriteUInt128BigEndian(mac, BinaryPrimitives.ReadUInt128BigEndian(mac) ^ subkey);
        encryptor.ProcessBlock(mac, mac);
    }

    // A full block is encrypted only when more follows: the last one first takes a subkey.
    private static void Absorb(IBlockCipher encryptor, ReadOnlySpan<byte> data, Span<byte> state, ref int filled)
    {
        while (!data.IsEmpty)
        {
            if (filled == Block)
            {
                encryptor.ProcessBlock(state, state);
                filled = 0;
            }

            if (filled == 0 && data.Length >= Block)
            {
                (Vector128.Create<byte>(state) ^ Vector128.Create(data)).CopyTo(state);
                data = data[(filled = Block)..];
            }
            else
            {
                state[filled++] ^= data[0];
                data = data[1..];
            }
        }
    }

    private static UInt128 Double(UInt128 value) => (value << 1) ^ ((value >> 127) * 0x87);
}
