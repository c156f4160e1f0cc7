using System.Buffers.Binary;
using Metergram.Wire;

namespace Metergram.Tool.Input;

/// <summary>Frames that too little vouches for to search for them. They count only where they fill their hex from end to end.</summary>
internal sealed class LoneFrames(LinkFormat[] formats, PassedOver passed)
{
    private const int CrcSize = 2;
    private const int FirstBlockOfA = 10;
    private const int FurtherBlockOfA = 16;
    private const int FirstBlockOfB = 126;

    private readonly LinkFormat[] checkedFormats = Array.FindAll(formats, format => format.Has(LinkTraits.Checksum));
    private readonly bool takesRadio = formats.Contains(LinkFormat.WMBusNoCrc);
    private readonly byte[] scratch = new byte[Envelope.ScratchLength];

    /// <summary>Whether a format takes any bytes, as a LoRaWAN payload's does.</summary>
    public bool TakesAnything { get; } = formats.Any(format => format.Has(LinkTraits.Unframed));

    /// <summary>Whether the bytes start as a frame and have its length. Its checksums are left to the decoder.</summary>
    public bool IsWhole(ReadOnlySpan<byte> bytes)
    {
        if (takesRadio && bytes.Length == bytes[0] + 1 && RadioHeader.IsPlausible(bytes))
        {
            return true;
        }

        foreach (LinkFormat format in checkedFormats)
        {
            if (format.TryMeasure(bytes, out int length, out _) && length == bytes.Length && HasStart(format, bytes))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a line of these bytes alone is a frame. A length that fits is too little in a log, or for a hash.</summary>
    public bool MayBeFrame(ReadOnlySpan<byte> bytes)
    {
        if (TakesAnything)
        {
            return true;
        }

        bool needsHeader = formats.Length > 1 && (passed.HasWords || RadioHeader.HasSizeOfHash(bytes));
        return FormatOf(bytes) is { } format && !(needsHeader && format == LinkFormat.WMBusNoCrc);
    }

    /// <summary>The format that the decoder would take the bytes for, or null if it would refuse them.</summary>
    public LinkFormat? FormatOf(ReadOnlySpan<byte> bytes) =>
        bytes.Length <= LinkFormat.LongestFrame
        && LinkDetection.TryUnwrap(formats, bytes, scratch, out LinkFormat? format, out _, out _)
            ? format
            : null;

    /// <summary>The frames that fill the bytes, or null.</summary>
    public List<InputFrame>? Read(ReadOnlyMemory<byte> bytes, Origin origin)
    {
        if (bytes.Length <= LinkFormat.LongestFrame && DlmsFrames.IsWhole(bytes.Span))
        {
            return [new(bytes, origin)];
        }

        List<InputFrame>? frames = null;
        while (!bytes.IsEmpty)
        {
            if (takesRadio && StickMessages.Read(bytes.Span, origin, out int length) is { } received)
            {
                (frames ??= []).Add(received);
                bytes = bytes[length..];
                continue;
            }

            length = Measure(bytes.Span);
            if (length == 0)
            {
                return null;
            }

            (frames ??= []).Add(new(bytes[..length], origin));
            bytes = bytes[length..];
        }

        return frames;
    }

    /// <summary>A radio frame whose L field is off because its receiver took off a CRC or left one on, put right. Else null.</summary>
    public InputFrame? WithLengthMended(ReadOnlySpan<byte> bytes, Origin origin)
    {
        if (!takesRadio || !RadioHeader.IsPlausibleAmongWords(bytes) || HasStart(LinkFormat.WMBusA, bytes))
        {
            return null;
        }

        int excess = bytes.Length - 1 - bytes[0];
        return excess switch
        {
            // A longer frame of format B has a second CRC, and nothing tells whether that is still in it.
            -CrcSize when bytes.Length <= FirstBlockOfB => Mended(
                bytes,
                "the L field counts two bytes that are not there, which were taken for a CRC that the receiver took off"
            ),
            CrcSize when MeasureChecked(bytes) == 0 => Mended(
                bytes[..^CrcSize],
                "two bytes follow those that the L field counts, and were left out as a CRC that the receiver left on"
            ),
            2 * CrcSize when bytes[0] <= byte.MaxValue - CrcSize && EndsInCrcOfA(bytes) => Mended(
                bytes[..^CrcSize],
                "the L field is two bytes too small, and the receiver left the last CRC on: both were put right"
            ),
            _ => null,
        };

        InputFrame Mended(ReadOnlySpan<byte> frame, string warning) =>
            new(RadioHeader.WithLength(frame[1..]), origin) { Warning = warning };
    }

    /// <summary>Whether bytes in which no frame was found are plainly one all the same.</summary>
    public bool IsDamaged(ReadOnlySpan<byte> bytes) =>
        !TakesAnything
        && bytes switch
        {
            [0x10, var control, _, _, 0x16] => FrameSearch.IsRequestControl(control),
            [0x68, _, _, 0x68, var control, .., 0x16] => FrameSearch.IsWiredControl(control),
            [0x68, var length, var copy, _, _, .., 0x16] when length == copy => bytes.Length == length + 6,
            [_, var length, var copy, 0x68, _, .., 0x16] when length == copy => bytes.Length == length + 6,
            _ => RadioHeader.IsUnmistakable(bytes)
                || (!RadioHeader.HasSizeOfHash(bytes) && RadioHeader.LacksLength(bytes)),
        };

    private static bool HasStart(LinkFormat format, ReadOnlySpan<byte> bytes)
    {
        if (format == LinkFormat.WMBusA)
        {
            return format.Blocks!.LeadingBlocksThatHold(bytes[..Math.Min(bytes.Length, FirstBlockOfA + CrcSize)]).All;
        }

        if (format == LinkFormat.WMBusB)
        {
            return RadioHeader.IsPlausible(bytes);
        }

        return format == LinkFormat.MBusShort ? bytes[^1] == 0x16 : LinkDetection.IsRecognised(format, bytes);
    }

    private static bool EndsInCrcOfA(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> frame = bytes[..^CrcSize];
        int lastBlock = ((frame.Length - FirstBlockOfA - 1) % FurtherBlockOfA) + 1;
        return Crc.En13757.Compute(frame[^lastBlock..]) == BinaryPrimitives.ReadUInt16BigEndian(bytes[^CrcSize..]);
    }

    // The length of the frame that the bytes start with, or 0.
    private int Measure(ReadOnlySpan<byte> bytes)
    {
        int length = MeasureChecked(bytes);
        if (length > 0 || !takesRadio || bytes[0] >= bytes.Length)
        {
            return length;
        }

        ReadOnlySpan<byte> frame = bytes[..(bytes[0] + 1)];
        return RadioHeader.IsPlausibleAmongWords(frame) ? frame.Length : 0;
    }

    private int MeasureChecked(ReadOnlySpan<byte> bytes)
    {
        foreach (LinkFormat format in checkedFormats)
        {
            bool isRadio = format == LinkFormat.WMBusA || format == LinkFormat.WMBusB;
            if (
                format.TryMeasure(bytes, out int length, out _)
                && length <= bytes.Length
                && (!isRadio || HasStart(format, bytes))
                && (format != LinkFormat.MBusShort || FrameSearch.IsRequestControl(bytes[1]))
                && format.TryUnwrap(bytes[..length], scratch, out _, out _)
            )
            {
                return length;
            }
        }

        return 0;
    }
}
