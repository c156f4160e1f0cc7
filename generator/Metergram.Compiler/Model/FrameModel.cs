namespace Metergram.Compiler.Model;

internal enum PayloadKind
{
    None,
    MBus,
    Sml,
}

/// <summary>A link frame: the parts before and after its payload.</summary>
internal sealed record FrameModel(
    TypeName Name,
    string? Doc,
    string Id,
    PayloadKind Payload,
    Seq<FramePart> Parts,
    BlockLayout? Blocks
) : Declaration(Name, Doc)
{
    public IEnumerable<FramePart> Head => Parts.TakeWhile(part => part is not PayloadPart);

    public LengthPart? Length => Parts.OfType<LengthPart>().FirstOrDefault();

    public ControlPart? Control => Parts.OfType<ControlPart>().FirstOrDefault();

    public bool HasPayload => Parts.Any(part => part is PayloadPart);

    public bool HasRadioAddress => Parts.Any(part => part is MeterAddressPart);

    public bool HasPrimaryAddress => Parts.Any(part => part is PrimaryAddressPart);

    /// <summary>The bytes that every frame has besides its payload and its interleaved CRCs.</summary>
    public int Overhead => Parts.Sum(part => part.Size);

    /// <summary>The constant that is only sent before a payload.</summary>
    public Seq<byte> PayloadPrefix => Parts.OfType<PayloadPart>().FirstOrDefault()?.Prefix ?? [];

    /// <summary>The bytes that the length field leaves out of its count.</summary>
    public int Uncounted =>
        Overhead - (Length is { } length ? Parts.Take(length.Last + 1).Skip(length.First).Sum(part => part.Size) : 0);

    public int LongestPayload
    {
        get
        {
            // The longest frame's interleaved CRCs bound those of any shorter one, so the search is short.
            int payload = HasPayload ? Math.Min(Limits.FrameBytes - Overhead, Length?.Most ?? int.MaxValue) : 0;
            while (payload > 0 && (WireLength(payload) > Limits.FrameBytes || LengthField(payload) > Length?.Most))
            {
                payload--;
            }

            return payload;
        }
    }

    public int WireLength(int payload) => WithCrcs(Stripped(payload));

    /// <summary>What the length field says of such a payload. For a frame without one, the payload's length.</summary>
    public int LengthField(int payload) =>
        Length is null ? payload : (Length.CountsCrcs ? WireLength(payload) : Stripped(payload)) - Uncounted;

    /// <summary>The whole length that a frame's first bytes announce, or null where the format has no length of its own.</summary>
    public int? Announced(Seq<byte> frame)
    {
        if (Length is not { } length)
        {
            return HasPayload ? null : WireLength(0);
        }

        IEnumerable<byte> bytes = frame
            .Skip(Head.TakeWhile(part => part != length).Sum(part => part.Size))
            .Take(length.Width);
        int counted = (length.BigEndian ? bytes : bytes.Reverse()).Aggregate(0, (value, next) => (value << 8) | next);
        return length.CountsCrcs ? counted + Uncounted : WithCrcs(counted + Uncounted);
    }

    private int Stripped(int payload) => Overhead + payload + (payload > 0 ? PayloadPrefix.Count : 0);

    private int WithCrcs(int length)
    {
        if (Blocks is null)
        {
            return length;
        }

        int blocks = length <= Blocks.First ? 1 : 2 + ((length - Blocks.First - 1) / Blocks.Then);
        return length + (2 * blocks);
    }
}

internal sealed record BlockLayout(Checksum Crc, bool BigEndian, int First, int Then);

/// <summary>A checksum. A sum or XOR has no <paramref name="Polynomial"/>.</summary>
internal sealed record Checksum(
    string Name,
    int Width,
    uint? Polynomial = null,
    uint Init = 0,
    bool Reflected = false,
    uint XorOut = 0
)
{
    public int Size => Width / 8;
}

internal abstract record FramePart(string Label, int Size);

internal sealed record ConstantPart(string Label, Seq<byte> Bytes, bool Checked) : FramePart(Label, Bytes.Count);

/// <summary>A length that counts the parts from <paramref name="First"/> to <paramref name="Last"/>.</summary>
internal sealed record LengthPart(
    string Label,
    int Width,
    int Copies,
    bool BigEndian,
    int First,
    int Last,
    bool CountsCrcs,
    int Least,
    int Most
) : FramePart(Label, Width * Copies);

internal sealed record ControlPart(byte Ignored) : FramePart("control", 1);

internal sealed record PrimaryAddressPart() : FramePart("primary address", 1);

internal sealed record MeterAddressPart(bool ManufacturerFirst) : FramePart("address", 8);

internal sealed record PayloadPart(Seq<byte> Prefix, string? PrefixLabel) : FramePart("payload", 0);

/// <summary>A checksum over the parts from <paramref name="First"/> to <paramref name="Last"/>.</summary>
internal sealed record ChecksumPart(Checksum Checksum, Checksum? Suspect, bool BigEndian, int First, int Last)
    : FramePart("checksum", Checksum.Size);
