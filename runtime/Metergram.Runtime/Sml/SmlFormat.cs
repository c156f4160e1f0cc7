using System.Buffers.Binary;
using Metergram.Wire;
using static Metergram.DecodeErrorCode;

namespace Metergram.Sml;

/// <summary>The transport frame of SML 1.04: escape sequences around messages that are padded to four bytes.</summary>
internal sealed class SmlFormat(string name, Crc crc, bool highByteFirst)
    : LinkFormat(name, LinkTraits.Checksum | LinkTraits.Sml, Edge)
{
    // The size of the start sequence, and of the end sequence with its padding count and CRC.
    private const int Edge = 8;
    private const byte End = 0x1A;
    private const int MostPadding = 4;

    public static SmlFormat Standard { get; } =
        new("sml", new(16, 0x1021, 0xFFFF, reflected: true, 0xFFFF), highByteFirst: false);

    public static SmlFormat Kermit { get; } =
        new("sml-kermit", new(16, 0x1021, 0, reflected: true, 0), highByteFirst: true);

    private static ReadOnlySpan<byte> Start => [0x1B, 0x1B, 0x1B, 0x1B, 0x01, 0x01, 0x01, 0x01];

    private static ReadOnlySpan<byte> Escape => Start[..4];

    /// <summary>The CRC of a frame or message, with its first byte on the wire as the high one.</summary>
    public ushort Check(ReadOnlySpan<byte> bytes) =>
        highByteFirst ? (ushort)crc.Compute(bytes) : BinaryPrimitives.ReverseEndianness((ushort)crc.Compute(bytes));

    public override bool TryMeasure(ReadOnlySpan<byte> start, out int length, out DecodeError error) =>
        TryFindEnd(start, out length, out _, out error);

    public override bool TryUnwrap(
        ReadOnlySpan<byte> frame,
        Span<byte> scratch,
        out LinkFrame link,
        out DecodeError error
    )
    {
        link = default;
        if (!TryFindEnd(frame, out int length, out bool escaped, out error))
        {
            return false;
        }

        if (length != frame.Length)
        {
            return Refuse.Length("frame", length, frame.Length, out error);
        }

        uint expected = Check(frame[..^2]),
            found = BinaryPrimitives.ReadUInt16BigEndian(frame[^2..]);
        if (expected != found)
        {
            return Refuse.WrongChecksum(length - 2, 2, expected, found, null, out error);
        }

        ReadOnlySpan<byte> payload = escaped ? Unescape(frame[Edge..^Edge], scratch) : frame[Edge..^Edge];
        int padding = frame[^3];
        if (padding > Math.Min(MostPadding, payload.Length) || payload[^padding..].ContainsAnyExcept((byte)0))
        {
            const string Template =
                "the frame announces {found} bytes of padding (byte {offset}) that it does not have";
            return Refuse.With(new(Framing, length - 3, Template, "padding", found: padding), out error);
        }

        link = new() { Payload = payload[..^padding], PayloadOffset = Edge };
        return true;
    }

    public override int Wrap(in LinkFrame link, Span<byte> destination)
    {
        ReadOnlySpan<byte> rest = link.Payload;
        int escapes = Escape.Length * rest.Count(Escape);
        int padding = -Carried(rest, LongestFrame - (2 * Edge) - escapes) & 3;
        var frame = new BodyWriter(Room(destination, rest.Length + escapes + padding + (2 * Edge)));
        frame.Write(Start);
        for (int at; (at = rest.IndexOf(Escape)) >= 0; rest = rest[(at + Escape.Length)..])
        {
            frame.Write(rest[..(at + Escape.Length)]);
            frame.Write(Escape);
        }

        frame.Write(rest);
        frame.Take(padding).Clear();
        frame.Write([0x1B, 0x1B, 0x1B, 0x1B, End, (byte)padding]);
        ushort check = Check(frame.Written);
        BinaryPrimitives.WriteUInt16BigEndian(frame.Take(2), check);
        return frame.Length;
    }

    protected override void Describe(ByteNotes notes, ReadOnlySpan<byte> frame, int payloadEnd)
    {
        notes.Add(0, Edge, "start");
        for (int at = Edge, next; (next = frame[at..^Edge].IndexOf(Escape)) >= 0; at += next + Edge)
        {
            notes.Inserted(at + next + Escape.Length, Escape.Length, "escape", null);
        }

        int padding = frame[^3];
        notes.Add(payloadEnd, padding, "padding");
        notes.Add(payloadEnd + padding, Edge - 2, "end");
        notes.Add(payloadEnd + padding + Edge - 2, 2, "crc", "ok");
    }

    private static bool TryFindEnd(ReadOnlySpan<byte> bytes, out int length, out bool escaped, out DecodeError error)
    {
        (length, escaped, error) = (0, false, default);
        int same = bytes.CommonPrefixLength(Start);
        if (same < Math.Min(Edge, bytes.Length))
        {
            return Refuse.FrameByte("start sequence", same, Start[same], bytes[same], out error);
        }

        bytes = bytes[..Math.Min(bytes.Length, LongestFrame)];
        for (
            int at = Edge, next;
            at <= bytes.Length && (next = bytes[at..].IndexOf(Escape)) >= 0 && (at += next) + Edge <= bytes.Length;
            at += Edge
        )
        {
            if (bytes[at + Escape.Length] == End)
            {
                length = at + Edge;
                return true;
            }

            if (!bytes[(at + Escape.Length)..].StartsWith(Escape))
            {
                return Refuse.With(
                    new(
                        Framing,
                        at,
                        "the frame breaks off at byte {offset}, where another starts or bytes were lost",
                        "frame"
                    ),
                    out error
                );
            }

            escaped = true;
        }

        int size = bytes.Length;
        error =
            size == LongestFrame
                ? new(TooLong, size, "the frame has no end within {expected} bytes", "frame", size)
                : new(
                    Truncated,
                    size,
                    "the frame is cut off: its end sequence is not in its {found} bytes",
                    "frame",
                    size + 1,
                    size
                );
        return false;
    }

    private static ReadOnlySpan<byte> Unescape(ReadOnlySpan<byte> rest, Span<byte> scratch)
    {
        var payload = new BodyWriter(scratch);
        for (int at; (at = rest.IndexOf(Escape)) >= 0; rest = rest[(at + Edge)..])
        {
            payload.Write(rest[..(at + Escape.Length)]);
        }

        payload.Write(rest);
        return payload.Written;
    }
}
