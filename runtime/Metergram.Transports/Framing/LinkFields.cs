using Metergram.Wire;

namespace Metergram.Transports;

/// <summary>The link layer's fields of a whole frame, read and replaced through its generated format.</summary>
internal readonly record struct LinkFields(byte Control, byte PrimaryAddress, byte[] Payload)
{
    public static LinkFields Of(ReceivedFrame frame) => Of(frame.Format!, frame.Bytes);

    /// <exception cref="ArgumentException">The bytes are no frame of this format.</exception>
    public static LinkFields Of(LinkFormat format, ReadOnlySpan<byte> frame) =>
        format.TryUnwrap(frame, new byte[frame.Length], out LinkFrame link, out DecodeError error)
            ? new(link.Control, link.PrimaryAddress, link.Payload.ToArray())
            : throw new ArgumentException($"The bytes are no {format} frame: {error}.", nameof(frame));

    /// <summary>The telegram's frame in this format, whichever its definition lists first.</summary>
    public static byte[] Encode<T>(T telegram, LinkFormat format, MeterKey? key)
        where T : struct, ITelegram<T>
    {
        TelegramHeader header = telegram.Header.Frame is null ? T.Schema.DefaultHeader : telegram.Header;
        return telegram.WithHeader(header with { Frame = format }).ToArray(key);
    }

    public byte[] Wrap(LinkFormat format)
    {
        Span<byte> frame = stackalloc byte[LinkFormat.LongestFrame];
        return frame[
            ..format.Wrap(
                new()
                {
                    Control = Control,
                    PrimaryAddress = PrimaryAddress,
                    Payload = Payload,
                },
                frame
            )
        ]
            .ToArray();
    }
}
