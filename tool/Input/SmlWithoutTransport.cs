using Metergram.Sml;

namespace Metergram.Tool.Input;

/// <summary>SML messages as a parser logs them, after it has taken off the frame. Each has a CRC of its own.</summary>
internal static class SmlWithoutTransport
{
    private const byte ListOfSix = 0x76;

    // What the frame around the messages needs, if they have an escape sequence or two.
    private const int LongestMessages = LinkFormat.LongestFrame - 64;

    // A transaction id, a group, an abort rule and the body's tag fit in this.
    private const int LongestMessageStart = 48;

    /// <summary>The messages that the bytes start with, up to a closing one.</summary>
    public static Find Find(ReadOnlySpan<byte> bytes, LinkFormat[] formats, bool isFinal)
    {
        Find best = default;
        foreach (LinkFormat format in bytes[0] == ListOfSix ? formats : [])
        {
            bool isFull = bytes.Length >= LongestMessages;
            Find find = Read(isFull ? bytes[..LongestMessages] : bytes, (SmlFormat)format, isFinal || isFull);
            best = find.Sign > best.Sign ? find with { Format = format, Kind = FindKind.SmlWithoutTransport } : best;
        }

        return best;
    }

    /// <summary>The messages in the frame that they lack, so that they are decoded as any others.</summary>
    public static InputFrame Wrap(ReadOnlySpan<byte> messages, LinkFormat format, Origin origin)
    {
        byte[] frame = new byte[Math.Min(2 * messages.Length, LinkFormat.LongestFrame) + 32];
        try
        {
            int length = format.Wrap(new() { Payload = messages }, frame);
            return new(frame.AsMemory(0, length), origin, Format: format)
            {
                Warning = "the SML messages came without their frame, so one was added, and offsets count its start",
            };
        }
        catch (EncodeException)
        {
            return new(default, origin, $"the SML messages do not fit a frame of {LinkFormat.LongestFrame} bytes");
        }
    }

    private static Find Read(ReadOnlySpan<byte> bytes, SmlFormat format, bool isFinal)
    {
        var messages = new SmlMessages(bytes, format);
        if (!messages.Enter() || !IsKnown(messages.Tag))
        {
            bool isCutOff = messages.Reader.Error.Code == DecodeErrorCode.Truncated;
            return new(isCutOff && bytes.Length < LongestMessageStart ? Sign.MayStart : Sign.Nothing);
        }

        bool isOpened = messages.Tag is SmlMessages.OpenRequest or SmlMessages.OpenResponse;
        bool isClosed;
        do
        {
            messages.Pass();
            isClosed = messages.Tag is SmlMessages.CloseRequest or SmlMessages.CloseResponse;
        } while (!messages.Reader.Failed && !isClosed && StartsMessage(bytes, messages) && messages.Enter());

        if (messages.Reader.Failed)
        {
            if (!isOpened && HasFrameEnd(bytes))
            {
                return default;
            }

            // Lines to come may complete the message, or show that it was the rest of a frame.
            DecodeError error = messages.Reader.Error;
            bool isCutOff = error.Code == DecodeErrorCode.Truncated || error.Offset == bytes.Length;
            return new(!isFinal && (isCutOff || !isOpened) ? Sign.Started : Sign.Damaged, bytes.Length);
        }

        int length = messages.Reader.Position;
        if (isOpened && isClosed)
        {
            return new(Sign.Good, length);
        }

        ReadOnlySpan<byte> after = bytes[length..].TrimStart((byte)0);
        if (after.IsEmpty)
        {
            return new(isFinal ? Sign.Good : Sign.Started, length);
        }

        // Anything else after them shows the rest of a frame that a capture has missed the start of, or lost bytes in.
        return isOpened ? new(Sign.Damaged, bytes.Length) : default;
    }

    private static bool StartsMessage(ReadOnlySpan<byte> bytes, in SmlMessages messages) =>
        bytes[messages.Reader.Position..] is [ListOfSix, ..];

    private static bool IsKnown(uint tag) => tag is (>= 0x0100 and <= 0x0A01) or SmlMessages.Attention;

    private static bool HasFrameEnd(ReadOnlySpan<byte> bytes) => bytes.IndexOf("\e\e\e\e"u8) >= 0;
}
