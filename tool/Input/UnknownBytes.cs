using Metergram.Transport;
using Metergram.Wire;

namespace Metergram.Tool.Input;

/// <summary>Says what can be told of bytes that are no frame, where the decoder could only measure them against a format.</summary>
internal static class UnknownBytes
{
    // An escape sequence, an entry's list with an electricity meter's OBIS code, and a message's rules with its body's list.
    private static readonly byte[][] SmlMarks =
    [
        [0x1B, 0x1B, 0x1B, 0x1B],
        [0x77, 0x07, 0x01, 0x00],
        [0x77, 0x07, 0x81, 0x81],
        [0x62, 0x00, 0x62, 0x00, 0x72],
    ];

    /// <summary>The error of a link format that detection fell back on, in words that do not mislead.</summary>
    public static DecodeError Explain(ReadOnlySpan<byte> bytes, LinkFormat[] formats, DecodeError error)
    {
        if (LinkDetection.TryUnwrap(formats, bytes, new byte[Scratch.For(bytes)], out LinkFormat? format, out _, out _))
        {
            // Only the sender's earlier frames showed the damage.
            return InputFrame.Refusal(error, $"taken as {LinkFormat.WMBusB} like its sender's others: {error.Message}");
        }

        if (format is not null && LinkDetection.IsRecognised(format, bytes))
        {
            return error;
        }

        string? what = Recognise(bytes);
        if (format is not null && (what is null || RadioHeader.IsPlausible(bytes)) && Resembles(format, bytes))
        {
            return InputFrame.Refusal(error, $"taken as {format}: {error.Message}");
        }

        string count = bytes.Length == 1 ? "the byte is" : $"the {bytes.Length} bytes are";
        string message = what is null
            ? $"{count} no frame of a known format ({string.Join(", ", formats)}): --as names a LoRaWAN payload's device"
            : $"{count} no frame, but look like {what}";
        return InputFrame.Refusal(new(DecodeErrorCode.Framing, 0, "", "frame"), message);
    }

    /// <summary>The error for a line that only its first byte makes a frame of.</summary>
    public static InputFrame WithoutHeader(Piece line)
    {
        string size = RadioHeader.HasSizeOfHash(line.Bytes) ? ", and the size of a hash or a key" : "";
        string message =
            $"the {line.Bytes.Length} bytes have no radio frame's header{size}: "
            + $"--frame {LinkFormat.WMBusNoCrc} reads them all the same";
        return new(default, line.Origin, message) { Code = DecodeErrorCode.Framing };
    }

    /// <summary>What the bytes are a part of, or null.</summary>
    public static string? Recognise(ReadOnlySpan<byte> bytes)
    {
        foreach (byte[] mark in SmlMarks)
        {
            if (bytes.IndexOf(mark) >= 0)
            {
                return "a piece of SML, which is read from 1B1B1B1B 01010101 on, or as whole messages";
            }
        }

        if (bytes is [0xFF, 0x03, ..] && RadioHeader.IsPlausible(bytes[2..]))
        {
            return "an AMB8465's message, which does not show whether an RSSI byte ends its telegram: listen --stick asks the stick";
        }

        // An encrypted message with a sender's title of eight bytes, or the header that HDLC puts before any message.
        if (bytes is [0xDB, 0x08, _, _, _, _, _, _, _, _, _, ..] or [0xE6, 0xE6 or 0xE7, 0x00, _, ..])
        {
            return "a DLMS message without its frame, and DLMS is not supported";
        }

        if (RadioHeader.LacksLength(bytes))
        {
            return $"a radio frame without its L field, which would be {bytes.Length:X2} before them if they have no CRCs";
        }

        bool isReply =
            bytes is [_, _, 0x72, ..] && bytes.Length >= RadioHeader.Length && FrameSearch.IsWiredControl(bytes[0]);
        return isReply ? "a wired frame without its start, 68 L L 68" : null;
    }

    private static bool Resembles(LinkFormat format, ReadOnlySpan<byte> bytes)
    {
        if (!format.Has(LinkTraits.MeterAddress))
        {
            return format.FixedBytes > 0;
        }

        // The CI field is no help here: a CRC may stand in its place, or the frame end before it.
        bool hasAddress = bytes.Length >= RadioHeader.Length - 1;
        return RadioHeader.IsPlausible(bytes)
            || (
                hasAddress
                    ? RadioHeader.IsPlausible([.. bytes[..(RadioHeader.Length - 1)], 0x7A])
                    : bytes is [_, 0x44, ..]
            );
    }
}
