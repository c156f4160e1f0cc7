using System.Buffers.Binary;
using System.ComponentModel;
using System.Runtime.Intrinsics;
using Metergram.Security;

namespace Metergram.Wire;

/// <summary>How AES is used over more than one block.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum AesChaining
{
    Ecb,
    Cbc,

    /// <summary>The IV is the first counter block, and counts up as one number, high byte first.</summary>
    Ctr,
}

/// <summary>AES-128 under the caller's key, outside the standard's security modes.</summary>
/// <param name="chaining">The mode of operation.</param>
/// <param name="fillIv">Makes the IV. Without it that is all zeros.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AesScrambling(AesChaining chaining, ClaimFill? fillIv) : Scrambling
{
    internal override bool IsAes => true;

    private protected override int BlockSize => chaining == AesChaining.Ctr ? 1 : AesModes.Block;

    private protected override void Apply(ref ClaimedBytes frame, scoped Span<byte> bytes, bool scramble)
    {
        MeterKey key = frame.MeterKey!;
        Span<byte> iv = stackalloc byte[AesModes.Block];
        iv.Clear();
        fillIv?.Invoke(ref frame, iv);
        switch (chaining)
        {
            case AesChaining.Ctr:
                ApplyCounter(key, iv, bytes);
                break;
            case AesChaining.Cbc when scramble:
                AesModes.EncryptCbc(key.Encryptor, Vector128.Create<byte>(iv), bytes);
                break;
            case AesChaining.Cbc:
                AesModes.DecryptCbc(key.Decryptor, Vector128.Create<byte>(iv), bytes);
                break;
            default:
                for (; !bytes.IsEmpty; bytes = bytes[AesModes.Block..])
                {
                    (scramble ? key.Encryptor : key.Decryptor).ProcessBlock(bytes, bytes);
                }

                break;
        }
    }

    private static void ApplyCounter(MeterKey key, Span<byte> counter, Span<byte> bytes)
    {
        Span<byte> stream = stackalloc byte[AesModes.Block];
        for (int start = 0; start < bytes.Length; start += AesModes.Block)
        {
            key.Encryptor.ProcessBlock(counter, stream);
            XorScrambling.Xor(bytes[start..Math.Min(start + AesModes.Block, bytes.Length)], stream);
            BinaryPrimitives.WriteUInt128BigEndian(counter, BinaryPrimitives.ReadUInt128BigEndian(counter) + 1);
        }
    }
}
