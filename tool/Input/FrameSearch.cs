using Metergram.Wire;

namespace Metergram.Tool.Input;

/// <summary>
/// Searches bytes from a text for frames with a checksum. It asks for more than a <see cref="FrameScanner"/> does, as a
/// log's hashes are so many that a checksum of 16 bits would hold by chance.
/// </summary>
internal sealed class FrameSearch
{
    // The link layer's header and its CRC.
    private const int FirstBlockOfA = 12;

    // Fewer bytes than this start like a frame too often.
    private const int TellingStart = 5;
    private const int TellingFixedBytes = 3;

    private readonly bool seeksDlms;
    private readonly bool seeksSticks;
    private readonly LinkFormat[] smlFormats;
    private readonly LinkFormat[][] byFirstByte = new LinkFormat[256][];
    private readonly byte[] scratch = new byte[Envelope.ScratchLength];

    public FrameSearch(LinkFormat[] formats)
    {
        LinkFormat[] sought = Array.FindAll(formats, IsSought);
        bool takesAnything = formats.Any(format => format.Has(LinkTraits.Unframed));
        seeksDlms = !takesAnything && formats.Contains(LinkFormat.MBusLong);
        seeksSticks = !takesAnything && formats.Contains(LinkFormat.WMBusNoCrc);
        smlFormats = Array.FindAll(formats, format => format.Has(LinkTraits.Sml));
        for (int value = 0; value < byFirstByte.Length; value++)
        {
            byFirstByte[value] = Array.FindAll(sought, format => MayStartWith(format, (byte)value));
        }
    }

    /// <summary>Whether a byte is a C field that wired masters or meters send.</summary>
    public static bool IsWiredControl(byte value) => (value & 0xCF) is 0x08 or 0x40 or 0x43 or 0x49 or 0x4A or 0x4B;

    /// <summary>Whether a byte is the C field of a short frame: SND_NKE, REQ_UD1 or REQ_UD2.</summary>
    public static bool IsRequestControl(byte value) => value == 0x40 || (value & 0xCF) is 0x4A or 0x4B;

    /// <summary>The first sign of a frame.</summary>
    /// <param name="bytes">What to search.</param>
    /// <param name="isAtEdge">Whether the bytes start a line's hex or follow a frame, where a frame is likeliest.</param>
    /// <param name="isFinal">Whether no more bytes will come, so that a frame that has started is cut off.</param>
    public Find Next(ReadOnlySpan<byte> bytes, bool isAtEdge, bool isFinal)
    {
        for (int start = 0; start < bytes.Length; start++)
        {
            Find find = AtStart(bytes[start..], isAtEdge && start == 0, isFinal);
            if (find.Sign != Sign.Nothing)
            {
                return find with { Start = start };
            }
        }

        return default;
    }

    /// <summary>As <see cref="Next"/>, for a frame that starts with the first byte.</summary>
    public Find AtStart(ReadOnlySpan<byte> bytes, bool isAtEdge, bool isFinal)
    {
        Find best = isAtEdge ? SmlWithoutTransport.Find(bytes, smlFormats, isFinal) : default;
        best = seeksDlms ? Better(best, DlmsSearch.Find(bytes, isFinal)) : best;
        best = seeksSticks ? Better(best, StickMessages.Find(bytes, isFinal)) : best;
        foreach (LinkFormat format in byFirstByte[bytes[0]])
        {
            bool isRadio = format == LinkFormat.WMBusA || format == LinkFormat.WMBusB;
            if (isRadio && bytes.Length > 1 && !RadioHeader.IsControl(bytes[1]))
            {
                continue;
            }

            Find find = isRadio ? RadioFrame(format, bytes, isFinal) : MarkedFrame(format, bytes, isAtEdge, isFinal);
            best = Better(best, find);
        }

        return isFinal && best.Sign == Sign.MayStart ? default : best;
    }

    /// <summary>All good and damaged frames in bytes that nothing goes on from.</summary>
    public IEnumerable<Find> All(byte[] bytes)
    {
        int edge = 0;
        for (int at = 0; Next(bytes.AsSpan(at), at == edge, isFinal: true) is { Sign: not Sign.Nothing } find; )
        {
            int start = at + find.Start;
            yield return find with
            {
                Start = start,
            };

            // A good frame may start inside a damaged one.
            at = start + (find.Sign == Sign.Good ? find.Length : 1);
            edge = start + find.Length;
        }
    }

    public bool HasGoodFrame(byte[] bytes) => All(bytes).Any(find => find.Sign == Sign.Good);

    private static Find Better(Find first, Find second) => second.Sign > first.Sign ? second : first;

    private static bool IsSought(LinkFormat format) =>
        format.Has(LinkTraits.Checksum)
        && (format.FixedBytes >= TellingFixedBytes || format.Blocks is not null || format == LinkFormat.MBusShort);

    private static bool MayStartWith(LinkFormat format, byte value) =>
        format.TryMeasure([value], out _, out DecodeError error) || error.Code == DecodeErrorCode.Truncated;

    // A request has one byte of checksum, so its surroundings must agree: it is followed by an answer, a request or nothing.
    private static bool IsLikelyRequest(ReadOnlySpan<byte> bytes, int length, bool isAtEdge) =>
        IsRequestControl(bytes[1]) && (isAtEdge || bytes[length..] is [] or [0xE5 or 0x10 or 0x68, ..]);

    // A frame that is known by its fixed bytes.
    private Find MarkedFrame(LinkFormat format, ReadOnlySpan<byte> bytes, bool isAtEdge, bool isFinal)
    {
        bool isMeasured = format.TryMeasure(bytes, out int length, out DecodeError error);
        bool lacksBytes = isMeasured ? length > bytes.Length : error.Code == DecodeErrorCode.Truncated;
        if (isMeasured && !lacksBytes && format.TryUnwrap(bytes[..length], scratch, out _, out _))
        {
            bool isChance = format == LinkFormat.MBusShort && !IsLikelyRequest(bytes, length, isAtEdge);
            return isChance ? default : new(Sign.Good, length, format);
        }

        if (bytes.Length < TellingStart || !LinkDetection.IsRecognised(format, bytes))
        {
            return new(lacksBytes ? Sign.MayStart : Sign.Nothing);
        }

        if (lacksBytes && !isFinal)
        {
            return new(Sign.Started, bytes.Length, format);
        }

        if (format == LinkFormat.MBusLong && !isAtEdge && !IsWiredControl(bytes[4]))
        {
            return default;
        }

        // A frame that breaks off is taken up to the sequence that shows it, so that decoding it gives the same error.
        length = isMeasured ? length : error.Offset + format.FixedBytes + 1;
        return new(Sign.Damaged, Math.Min(length, bytes.Length), format);
    }

    private Find RadioFrame(LinkFormat format, ReadOnlySpan<byte> bytes, bool isFinal)
    {
        if (bytes.Length <= FirstBlockOfA)
        {
            return new(Sign.MayStart);
        }

        bool isA = format == LinkFormat.WMBusA;
        bool hasStarted = isA
            ? format.Blocks!.LeadingBlocksThatHold(bytes[..FirstBlockOfA]).All
            : RadioHeader.IsPlausible(bytes[..Math.Min(bytes.Length, RadioHeader.Length)]);
        if (!hasStarted || !format.TryMeasure(bytes, out int length, out _) || length <= FirstBlockOfA)
        {
            return default;
        }

        if (length > bytes.Length && !isFinal)
        {
            return new(Sign.Started, bytes.Length, format);
        }

        length = Math.Min(length, bytes.Length);
        if (format.TryUnwrap(bytes[..length], scratch, out _, out _))
        {
            return new(Sign.Good, length, format);
        }

        // Format B has only its last CRC to be known by. In format A, the CI field follows the first CRC.
        bool isDamaged = isA && RadioHeader.IsPlausible([.. bytes[..(FirstBlockOfA - 2)], bytes[FirstBlockOfA]]);
        return isDamaged ? new(Sign.Damaged, length, format) : default;
    }
}
