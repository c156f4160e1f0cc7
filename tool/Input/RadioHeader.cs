using System.Buffers.Binary;
using Metergram.Transport;
using Metergram.Wire;

namespace Metergram.Tool.Input;

/// <summary>Judges whether bytes start as a radio frame does, from L to CI. Without CRCs, nothing else tells one from a hash.</summary>
internal static class RadioHeader
{
    /// <summary>L, C, the sender's address and CI.</summary>
    public const int Length = 11;

    // The evidence that random bytes have once in some 12,000 times, once in 300,000, and once in a million.
    private const int Plausible = 15;
    private const int Convincing = 18;
    private const int Flawless = 20;

    private const byte SendWithoutReply = 0x44;
    private const byte InstallationRequest = 0x46;
    private const byte LastStandardDeviceType = 0x3F;

    public static bool IsPlausible(ReadOnlySpan<byte> bytes) => Evidence(bytes) >= Plausible;

    /// <summary>Whether hex among words may be a frame. Logs are full of hashes, so their sizes need more evidence.</summary>
    public static bool IsPlausibleAmongWords(ReadOnlySpan<byte> bytes) =>
        Evidence(bytes) >= (HasSizeOfHash(bytes) ? Convincing : Plausible);

    /// <summary>Whether hex among words is a frame even though its length does not fit.</summary>
    public static bool IsUnmistakable(ReadOnlySpan<byte> bytes) =>
        Evidence(bytes) >= (HasSizeOfHash(bytes) ? Flawless : Convincing);

    /// <summary>Whether the bytes are a frame from its C field on, with the CRCs of format A or without.</summary>
    public static bool LacksLength(ReadOnlySpan<byte> bytes)
    {
        const int BeforeCi = Length - 2;
        const int CiAfterCrc = BeforeCi + 2;
        return bytes.Length is > CiAfterCrc and <= byte.MaxValue
            && IsControl(bytes[0])
            && !IsNumber(bytes)
            && (
                IsUnmistakable([0, .. bytes[..BeforeCi], bytes[BeforeCi]])
                || IsUnmistakable([0, .. bytes[..BeforeCi], bytes[CiAfterCrc]])
            );
    }

    public static byte[] WithLength(ReadOnlySpan<byte> fromControl) => [(byte)fromControl.Length, .. fromControl];

    /// <summary>Whether there are as many bytes as a GUID, a key or a common hash has.</summary>
    public static bool HasSizeOfHash(ReadOnlySpan<byte> bytes) => bytes.Length is 16 or 20 or 28 or 32 or 48 or 64;

    /// <summary>Whether a byte is one of the C fields of EN 13757-4.</summary>
    public static bool IsControl(byte value) =>
        value is 0x00 or 0x06 or 0x08 or 0x18 or 0x28 or 0x38 or 0x40 or 0x43 or 0x44
        || value is 0x46 or 0x47 or 0x48 or 0x53 or 0x5A or 0x5B or 0x73 or 0x7A or 0x7B;

    // Each trait counts as many bits as it takes luck to have it. Real meters lack one now and then.
    private static int Evidence(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < Length || !IsControl(bytes[1]) || IsNumber(bytes))
        {
            return 0;
        }

        MeterAddress address = MeterAddress.ReadManufacturerFirst(bytes[2..]);
        int bits = bytes[1] switch
        {
            SendWithoutReply => 8,
            InstallationRequest => 6,
            _ => 4,
        };
        bits += address.Manufacturer.SpellsLetters ? 1 : 0;

        // Some meters send their version and type before the id. That is a second chance, and so counts for less.
        bits += Math.Max(EvidenceOfId(bytes[4..], type: bytes[9]), EvidenceOfId(bytes[6..], type: bytes[5]) - 3);
        return bits + EvidenceOfCi(bytes[10]);
    }

    // Decimal digits have a header's traits by chance far too often. A header alone may be decimal, but hardly its body too.
    private static bool IsNumber(ReadOnlySpan<byte> bytes)
    {
        foreach (byte pair in bytes)
        {
            if (pair >> 4 > 9 || (pair & 0x0F) > 9)
            {
                return false;
            }
        }

        return bytes.Length > Length;
    }

    private static int EvidenceOfId(ReadOnlySpan<byte> id, byte type)
    {
        int bits = Bcd.Read(BinaryPrimitives.ReadUInt32LittleEndian(id)).HasValue ? 5 : 0;
        return bits + (type <= LastStandardDeviceType ? 2 : 0);
    }

    private static int EvidenceOfCi(byte ci)
    {
        if (ci is 0x5B or 0x72 or 0x73 or (>= 0x78 and <= 0x7B) or 0x8C or 0x8D or 0x90 or (>= 0xA0 and <= 0xA3))
        {
            return 4;
        }

        CiField field = CiField.Of(ci);
        return field.IsLayer || field.Body != BodyKind.Unsupported ? 2 : 0;
    }
}
