using Metergram.Wire;

namespace Metergram.Transports;

/// <summary>Lets a <see cref="FrameReader"/> look for a telegram that is its own frame: decoding it tells where it ends.</summary>
internal sealed class MessageFormat<T>() : LinkFormat(T.Schema.Name, LinkTraits.Checksum, fixedBytes: 0)
    where T : struct, ITelegram<T>
{
    public static MessageFormat<T> Format { get; } = new();

    public override bool TryMeasure(ReadOnlySpan<byte> start, out int length, out DecodeError error)
    {
        bool whole = TelegramCodec.TryDecode(start, default, out T _, out error);
        length = whole ? start.Length : error.Offset;
        return whole || error.Code == DecodeErrorCode.TooLong;
    }

    public override bool TryUnwrap(
        ReadOnlySpan<byte> frame,
        Span<byte> scratch,
        out LinkFrame link,
        out DecodeError error
    )
    {
        link = new() { Payload = frame };
        return TelegramCodec.TryDecode(frame, default, out T _, out error);
    }

    public override int Wrap(in LinkFrame link, Span<byte> destination) => T.Schema.Frames[0].Wrap(link, destination);

    // The message has no bytes outside its fields.
    protected override void Describe(ByteNotes notes, ReadOnlySpan<byte> frame, int payloadEnd) { }
}
