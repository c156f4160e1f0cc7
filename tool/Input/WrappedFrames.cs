using System.Buffers;
using Metergram.Wire;

namespace Metergram.Tool.Input;

/// <summary>
/// Joins the lines of a frame that is wrapped, but only if its length, checksum and end then hold. Otherwise each line stands alone.
/// </summary>
internal sealed class WrappedFrames(LinkFormat[] formats)
{
    private const byte LongFrameStart = 0x68;

    private readonly LinkFormat[] formats = Array.FindAll(formats, format =>
        format.Has(LinkTraits.Checksum) && format != LinkFormat.WMBusB
    );
    private readonly List<InputFrame> held = [];
    private readonly ArrayBufferWriter<byte> joined = new();
    private readonly byte[] scratch = new byte[Envelope.ScratchLength];

    public IEnumerable<InputFrame> Join(IEnumerable<InputFrame> lines)
    {
        foreach (InputFrame line in lines)
        {
            if (held.Count == 0 && !IsUnfinished(line))
            {
                yield return line;
                continue;
            }

            held.Add(line with { Bytes = line.Bytes.ToArray() });
            while (held.Count > 0 && Take(isFinal: false) is { } frame)
            {
                yield return frame;
            }
        }

        while (held.Count > 0 && Take(isFinal: true) is { } frame)
        {
            yield return frame;
        }
    }

    // A receiver's line is always a whole frame, and so is a line with a time of its own.
    private static bool IsBare(in InputFrame line) => line is { Fault: null, Format: null, Origin.Reception: null };

    private static bool LacksBytes(LinkFormat format, ReadOnlySpan<byte> bytes) =>
        format.TryMeasure(bytes, out int length, out DecodeError error)
            ? length > bytes.Length
            : error.Code == DecodeErrorCode.Truncated;

    // A manual's table has a byte on each line, which is too little to recognise a format by.
    private static bool MayStart(LinkFormat format, ReadOnlySpan<byte> bytes) =>
        LinkDetection.IsRecognised(format, bytes)
        || (format == LinkFormat.MBusLong && bytes is [LongFrameStart] or [LongFrameStart, _]);

    private bool IsUnfinished(in InputFrame line)
    {
        ReadOnlySpan<byte> bytes = line.Bytes.Span;
        foreach (LinkFormat format in line is { Fault: null, Format: null } ? formats : [])
        {
            if (LacksBytes(format, bytes) && MayStart(format, bytes))
            {
                return true;
            }
        }

        return false;
    }

    // The first line that is held, with those that complete it. Null while further lines may.
    private InputFrame? Take(bool isFinal)
    {
        InputFrame first = held[0];
        bool open = IsUnfinished(first);
        joined.ResetWrittenCount();
        joined.Write(first.Bytes.Span);
        for (int count = 1; open && count < held.Count; count++)
        {
            InputFrame next = held[count];
            joined.Write(next.Bytes.Span);
            if (IsBare(next) && WholeFormat(joined.WrittenSpan) is not null)
            {
                held.RemoveRange(0, count + 1);
                return first with { Bytes = joined.WrittenMemory };
            }

            // A whole frame of the same format shows at once that the one before it was cut off.
            open =
                IsBare(next)
                && IsUnfinished(first with { Bytes = joined.WrittenMemory })
                && !(
                    WholeFormat(next.Bytes.Span) is { } format && LinkDetection.IsRecognised(format, first.Bytes.Span)
                );
        }

        if (open && !isFinal)
        {
            return null;
        }

        held.RemoveAt(0);
        return first;
    }

    private LinkFormat? WholeFormat(ReadOnlySpan<byte> bytes)
    {
        foreach (LinkFormat format in bytes.Length <= LinkFormat.LongestFrame ? formats : [])
        {
            if (format.TryUnwrap(bytes, scratch, out _, out _))
            {
                return format;
            }
        }

        return null;
    }
}
