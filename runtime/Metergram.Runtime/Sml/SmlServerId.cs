using System.Buffers.Binary;

namespace Metergram.Sml;

/// <summary>What a server id of DIN 43863-5 holds: a kind, a medium, three letters, a block and a serial number.</summary>
internal static class SmlServerId
{
    /// <summary>The manufacturer's code from a file's opening message, or -1.</summary>
    public static int ManufacturerLetters(ReadOnlySpan<byte> body, SmlFormat format)
    {
        var messages = new SmlMessages(body, format);
        if (messages.Enter())
        {
            messages.Pass();
        }

        return
            messages.ServerId is [0x09 or 0x0A, _, _, _, _, _, _, _, _, _] id
            && IsLetter(id[2])
            && IsLetter(id[3])
            && IsLetter(id[4])
            ? ((id[2] & 0x1F) << 10) | ((id[3] & 0x1F) << 5) | (id[4] & 0x1F)
            : -1;
    }

    /// <summary>A wire quirk: these DZG DVS74 meters mark one- and two-byte power values as signed, though they are not.</summary>
    public static bool HasDzgSignQuirk(ReadOnlySpan<byte> id) =>
        id is [0x0A, 0x01, (byte)'D', (byte)'Z', (byte)'G', 0x00, _, _, _, _]
        && BinaryPrimitives.ReadUInt32BigEndian(id[6..])
            is (>= 42_000_000 and <= 48_999_999)
                or (>= 55_000_000 and <= 58_999_999);

    private static bool IsLetter(byte value) => char.IsAsciiLetterUpper((char)value);
}
