namespace Metergram;

/// <summary>Recognises DLMS, which many electricity meters send and Metergram does not read, so that it is refused by name.</summary>
internal static class DlmsFrames
{
    private const byte HdlcFlag = 0x7E;
    private const byte WiredStart = 0x68;
    private const byte WiredStop = 0x16;

    // The flags around an HDLC frame, which its length does not count.
    private const int HdlcFlags = 2;

    // 68 L L 68 before the bytes that L counts, and the checksum and 16 after them.
    private const int WiredEdges = 6;

    /// <summary>Whether a CI field announces DLMS: a segment of its own transport layer, or COSEM under an M-Bus header.</summary>
    public static bool IsAnnouncedBy(int ci) => ci is <= 0x1F or 0x60 or 0x61 or 0x7C or 0x7D;

    /// <summary>The length of the DLMS frame that the bytes start with, or 0. It may be more than there are.</summary>
    public static int Measure(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [HdlcFlag, >= 0xA0 and <= 0xAF, _, ..] => (((bytes[1] & 0x07) << 8) | bytes[2]) + HdlcFlags,

            // Some meters send more than 255 bytes in a wired frame, and let the length field run over.
            [WiredStart, var length, var copy, WiredStart, _, _, <= 0x1F, ..] when length == copy => 0x100
                + length
                + WiredEdges,
            _ => 0,
        };

    /// <summary>Whether the bytes are one whole DLMS frame of a kind that no link format takes.</summary>
    public static bool IsWhole(ReadOnlySpan<byte> frame) =>
        Measure(frame) == frame.Length && frame is [HdlcFlag, _, _, _, _, .., HdlcFlag] or [WiredStart, .., WiredStop];

    /// <summary>The refusal of bytes that no link format took, if they are DLMS.</summary>
    public static DecodeError? Refusal(ReadOnlySpan<byte> frame)
    {
        // A length that does not fit is no objection here: pasted frames are often cut short.
        bool isHdlc = frame is [HdlcFlag, >= 0xA0 and <= 0xAF, _, _, _, _, ..];
        string? template =
            isHdlc ? "the bytes are an HDLC frame, as DLMS uses, and DLMS is not supported"
            : IsWhole(frame) ? "the bytes are DLMS in an M-Bus frame of over 255 bytes, and DLMS is not supported"
            : null;
        return template is null ? null : new(DecodeErrorCode.Unsupported, 0, template, "frame");
    }
}
