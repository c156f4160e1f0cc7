using System.Buffers.Binary;
using Metergram.Wire;

namespace Metergram.Tool.Input;

/// <summary>Finds DLMS frames, so that each is refused by name, once, however many lines it is spread over.</summary>
internal static class DlmsSearch
{
    private const byte HdlcFlag = 0x7E;

    // The flag, the length, two addresses of up to four bytes, the control byte, its CRC and the start of the data.
    private const int LongestHdlcHeader = 17;
    private const int WiredHeader = 7;

    private static readonly Crc X25 = new(16, 0x1021, 0xFFFF, reflected: true, 0xFFFF);

    /// <summary>The frame that the bytes start with.</summary>
    public static Find Find(ReadOnlySpan<byte> bytes, bool isFinal)
    {
        if (!StartsFrame(bytes))
        {
            bool mayStart = bytes is [HdlcFlag] or [HdlcFlag, >= 0xA0 and <= 0xAF, ..]
                ? bytes.Length < LongestHdlcHeader
                : bytes is [0x68, _, _, 0x68, 0x53 or 0x73, ..] && bytes.Length < WiredHeader;
            return new(mayStart ? Sign.MayStart : Sign.Nothing);
        }

        int length = DlmsFrames.Measure(bytes);
        if (length > bytes.Length)
        {
            return new(isFinal ? Sign.Damaged : Sign.Started, bytes.Length, Kind: FindKind.Dlms);
        }

        return new(DlmsFrames.IsWhole(bytes[..length]) ? Sign.Good : Sign.Damaged, length, Kind: FindKind.Dlms);
    }

    /// <summary>The refusal of the first DLMS frame that starts anywhere in the bytes, or null.</summary>
    public static InputFrame? Refusal(ReadOnlySpan<byte> bytes, Origin origin)
    {
        for (int start = 0; start < bytes.Length; start++)
        {
            if (StartsFrame(bytes[start..]))
            {
                string link = bytes[start] == HdlcFlag ? "an HDLC" : "an M-Bus";
                string fault = $"the bytes are DLMS in {link} frame, and DLMS is not supported";
                return new(default, origin, fault) { Code = DecodeErrorCode.Unsupported };
            }
        }

        return null;
    }

    private static bool StartsFrame(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [HdlcFlag, >= 0xA0 and <= 0xAF, _, _, ..] when DlmsFrames.Measure(bytes) > WiredHeader => IsHdlcHeader(
                bytes[..Math.Min(bytes.Length, LongestHdlcHeader)]
            ),
            [0x68, var length, var copy, 0x68, 0x53 or 0x73, _, <= 0x1F, ..] => length == copy,
            _ => false,
        };

    // Only a message's first segment has the header that DLMS puts before its data. The others show a CRC that holds.
    private static bool IsHdlcHeader(ReadOnlySpan<byte> header)
    {
        const int FirstPlaceOfCrc = 6;
        for (int at = FirstPlaceOfCrc; at + 2 <= header.Length; at++)
        {
            bool crcHolds = X25.Compute(header[1..at]) == BinaryPrimitives.ReadUInt16LittleEndian(header[at..]);
            if (crcHolds || header[at..] is [0xE6, 0xE6 or 0xE7, 0x00, ..])
            {
                return true;
            }
        }

        return false;
    }
}
