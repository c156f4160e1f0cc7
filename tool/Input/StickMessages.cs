using Metergram.Transports;
using Metergram.Transports.Sticks;

namespace Metergram.Tool.Input;

/// <summary>The messages in which an iM871A or an iU891A hands over a telegram, as a log of its serial line shows them.</summary>
internal static class StickMessages
{
    private const byte Im871aStart = 0xA5;
    private const byte HasCrc = 0x80;

    // The stick's own header, whose last byte is the telegram's L field.
    private const int Im871aHeader = 4;

    // Each byte may be escaped.
    private const int LongestIu891aMessage = 2 * (byte.MaxValue + 14);

    /// <summary>The message with a CRC that the bytes start with.</summary>
    public static Find Find(ReadOnlySpan<byte> bytes, bool isFinal)
    {
        bool isIm871a = bytes is [Im871aStart] or [Im871aStart, >= HasCrc] or [Im871aStart, >= HasCrc, 0x03, ..];
        bool isIu891a = bytes is [Slip.End] or [Slip.End, 0x09] or [Slip.End, 0x09, 0x20, ..];
        if (!isIm871a && !isIu891a)
        {
            return default;
        }

        if (bytes.Length < Im871aHeader + RadioHeader.Length)
        {
            return new(Sign.MayStart);
        }

        if (Read(bytes, default, out int length) is not { } frame)
        {
            bool lacksEnd = isIu891a && bytes.Length < LongestIu891aMessage && !bytes[1..].Contains(Slip.End);
            return lacksEnd && !isFinal ? new(Sign.Started, bytes.Length, Kind: FindKind.StickMessage) : default;
        }

        Sign sign = frame.Code switch
        {
            DecodeErrorCode.None => Sign.Good,
            DecodeErrorCode.Truncated when isIm871a && !isFinal => Sign.Started,
            _ => Sign.Damaged,
        };
        return new(sign, length, Kind: FindKind.StickMessage);
    }

    /// <summary>The telegram of the message that the bytes start with, or its fault. Null if they start none.</summary>
    public static InputFrame? Read(ReadOnlySpan<byte> bytes, Origin origin, out int length)
    {
        length = 0;
        return bytes switch
        {
            [Im871aStart, _, 0x03, ..] => ReadIm871a(bytes, origin, out length),
            [Slip.End, 0x09, 0x20, ..] => ReadIu891a(bytes, origin, out length),
            _ => null,
        };
    }

    private static InputFrame? ReadIm871a(ReadOnlySpan<byte> bytes, Origin origin, out int length)
    {
        length = bytes.Length;
        if (!RadioHeader.IsPlausible(bytes[(Im871aHeader - 1)..]))
        {
            return null;
        }

        // Decoding the message tells where it ends.
        TelegramCodec.TryDecode(bytes, default, out Im871aReception _, out DecodeError error);
        length = error.Code == DecodeErrorCode.TooLong ? error.Offset : length;
        return TelegramCodec.TryDecode(bytes[..length], default, out Im871aReception message, out error)
            ? Telegram(message.Telegram.Span, origin)
            : Fault("iM871A", error, origin);
    }

    private static InputFrame? ReadIu891a(ReadOnlySpan<byte> bytes, Origin origin, out int length)
    {
        const int BeforeTelegram = 10;
        length = bytes[1..Math.Min(bytes.Length, LongestIu891aMessage)].IndexOf(Slip.End) + 2;
        byte[] unwrapped = Slip.Unwrap(bytes[..length]);
        if (unwrapped.Length < BeforeTelegram || !RadioHeader.IsPlausible(unwrapped.AsSpan(BeforeTelegram)))
        {
            return null;
        }

        return TelegramCodec.TryDecode(unwrapped, default, out Iu891aReception message, out DecodeError error)
            ? Telegram(message.Telegram.Span, origin)
            : Fault("iU891A", error, origin);
    }

    private static InputFrame Telegram(ReadOnlySpan<byte> fromControl, Origin origin) =>
        new(RadioHeader.WithLength(fromControl), origin, Format: LinkFormat.WMBusNoCrc);

    private static InputFrame Fault(string stick, DecodeError error, Origin origin) =>
        new(default, origin, $"in the {stick}'s message, {error.Message}") { Code = error.Code };
}
