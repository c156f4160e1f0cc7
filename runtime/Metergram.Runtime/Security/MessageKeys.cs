using System.Buffers.Binary;
using System.Runtime.Intrinsics;
using System.Security.Cryptography;
using Org.BouncyCastle.Crypto;

namespace Metergram.Security;

/// <summary>The engine and the IV for one message, by its security mode (EN 13757-7, DSMR P2).</summary>
internal static class MessageKeys
{
    public static IBlockCipher Cipher(MeterKey key, in TelegramHeader header, bool towardsMeter, bool encrypt) =>
        header.Security == SecurityMode.Oms7 ? Derive(key, header, towardsMeter ? 0x10 : 0x00, encrypt)
        : encrypt ? key.Encryptor
        : key.Decryptor;

    public static IBlockCipher Mac(MeterKey key, in TelegramHeader header, bool towardsMeter) =>
        Derive(key, header, towardsMeter ? 0x11 : 0x01, encrypt: true);

    public static Vector128<byte> Iv(in TelegramHeader header)
    {
        ulong address = header.Address.GetValueOrDefault().ManufacturerFirst;
        return header.Security switch
        {
            SecurityMode.Oms5 => Vector128.Create(address, header.AccessNumber * 0x0101010101010101UL).AsByte(),
            SecurityMode.Dsmr15 => Vector128.Create(address, header.MessageCounter * 0x0000000100000001UL).AsByte(),
            _ => Vector128<byte>.Zero,
        };
    }

    private static IBlockCipher Derive(MeterKey key, in TelegramHeader header, int purpose, bool encrypt)
    {
        Span<byte> input = stackalloc byte[AesModes.Block],
            derived = stackalloc byte[AesModes.Block];
        input.Fill(0x07);
        input[0] = (byte)purpose;
        BinaryPrimitives.WriteUInt32LittleEndian(input[1..], header.MessageCounter);
        BinaryPrimitives.WriteUInt32LittleEndian(input[5..], header.Address.GetValueOrDefault().Id.Digits);
        AesModes.Cmac(key.Encryptor, input, default, derived);
        IBlockCipher engine = AesModes.Prepare(derived, encrypt);
        CryptographicOperations.ZeroMemory(derived);
        return engine;
    }
}
