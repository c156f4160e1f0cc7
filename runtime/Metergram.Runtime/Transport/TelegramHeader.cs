using System.Runtime.CompilerServices;

namespace Metergram;

/// <summary>All that a frame holds besides its body: enough to build the same frame again. Parts that a frame lacks are 0 or null.</summary>
public record struct TelegramHeader
{
    // Each telegram holds one of these. Packed and without a reference, it copies in two vector moves and needs no write barrier.
    // The layers fill it in as they go, through the members that end in Field.
    internal uint MessageCounterField;
    internal ushort ConfigurationField;
    internal byte ControlField;
    internal byte PrimaryAddressField;
    internal byte AccessNumberField;
    internal byte StatusField;
    internal byte KeyIdField;
    internal SecurityMode SecurityField;
    internal BodyCoding CodingField;
    internal DecodeWarnings WarningsField;
    private byte ci;
    private Parts parts;
    private ulong address;
    private ulong linkAddress;
    private ulong receiver;
    private uint session;
    private ushort networkLayer;
    private byte linkControl;
    private byte linkAccessNumber;

    [Flags]
    private enum Parts : byte
    {
        Address = 1,
        LinkAddress = 2,
        Ci = 4,
        NetworkLayer = 8,
        ExtendedLink = 16,
        Receiver = 32,
        Session = 64,
    }

    /// <summary>The link format. Where it is null, encoding takes the definition's frame, control and CI field.</summary>
    public LinkFormat? Frame
    {
        readonly get => LinkFormat.WithNumber(FrameNumber);
        init => FrameField = value;
    }

    /// <summary>Whether a checksum or CRC of the link frame was there, and held.</summary>
    public readonly bool ChecksumVerified => Frame is { } frame && frame.Has(Wire.LinkTraits.Checksum);

    /// <summary>The link layer's C field.</summary>
    public byte Control
    {
        readonly get => ControlField;
        init => ControlField = value;
    }

    public byte PrimaryAddress
    {
        readonly get => PrimaryAddressField;
        init => PrimaryAddressField = value;
    }

    /// <summary>The meter's address: the long header's if there is one, else the radio link's.</summary>
    public MeterAddress? Address
    {
        readonly get => AddressField;
        init => AddressField = value;
    }

    /// <summary>The radio sender's address, where it is not the meter's.</summary>
    public MeterAddress? LinkAddress
    {
        readonly get => LinkAddressField;
        init => LinkAddressField = value;
    }

    public ExtendedLink? ExtendedLink
    {
        readonly get => ExtendedLinkField;
        init => ExtendedLinkField = value;
    }

    /// <summary>The two bytes of the network layer (CI 81) that a repeater adds, low byte first.</summary>
    public ushort? NetworkLayer
    {
        readonly get => NetworkLayerField;
        init => NetworkLayerField = value;
    }

    /// <summary>The transport layer's CI field. For a compact or high-byte-first frame, that of its ordinary form.</summary>
    public byte? Ci
    {
        readonly get => CiField;
        init => CiField = value;
    }

    public BodyCoding Coding
    {
        readonly get => CodingField;
        init => CodingField = value;
    }

    public byte AccessNumber
    {
        readonly get => AccessNumberField;
        init => AccessNumberField = value;
    }

    /// <summary>The status byte. <see cref="MeterStatus"/> has the standard's meanings.</summary>
    public byte Status
    {
        readonly get => StatusField;
        init => StatusField = value;
    }

    /// <summary>The configuration word, without the mode and the block count of an encrypted frame.</summary>
    public ushort Configuration
    {
        readonly get => ConfigurationField;
        init => ConfigurationField = value;
    }

    public SecurityMode Security
    {
        readonly get => SecurityField;
        init => SecurityField = value;
    }

    /// <summary>Which of its keys the meter says it used, in mode 7.</summary>
    public byte KeyId
    {
        readonly get => KeyIdField;
        init => KeyIdField = value;
    }

    /// <summary>The counter of modes 7 and 15. A receiver that wants to stop replays checks that it grows.</summary>
    public uint MessageCounter
    {
        readonly get => MessageCounterField;
        init => MessageCounterField = value;
    }

    /// <summary>What was doubtful when the frame was decoded. Encoding passes it over.</summary>
    public DecodeWarnings Warnings
    {
        readonly get => WarningsField;
        init => WarningsField = value;
    }

    internal int FrameNumber { readonly get; set; }

    internal readonly bool HasAddress => Has(Parts.Address);

    internal readonly bool HasCi => Has(Parts.Ci);

    /// <summary>Whether a layer stands between the link frame and the CI field.</summary>
    internal readonly bool HasOuterLayer => Has(Parts.NetworkLayer | Parts.ExtendedLink);

    /// <summary>The address in the order of a long header, or 0.</summary>
    internal readonly ulong PackedAddress => address;

    /// <summary>The CI field, or 0.</summary>
    internal readonly byte CiOrZero => ci;

    internal LinkFormat? FrameField
    {
        readonly get => Frame;
        set => FrameNumber = value?.Number ?? 0;
    }

    internal MeterAddress? AddressField
    {
        readonly get => Has(Parts.Address) ? MeterAddress.Unpack(address) : null;
        set => address = Mark(Parts.Address, value).Packed;
    }

    internal MeterAddress? LinkAddressField
    {
        readonly get => Has(Parts.LinkAddress) ? MeterAddress.Unpack(linkAddress) : null;
        set => linkAddress = Mark(Parts.LinkAddress, value).Packed;
    }

    internal byte? CiField
    {
        readonly get => Has(Parts.Ci) ? ci : null;
        set => ci = Mark(Parts.Ci, value);
    }

    internal ushort? NetworkLayerField
    {
        readonly get => Has(Parts.NetworkLayer) ? networkLayer : null;
        set => networkLayer = Mark(Parts.NetworkLayer, value);
    }

    internal ExtendedLink? ExtendedLinkField
    {
        readonly get =>
            Has(Parts.ExtendedLink)
                ? new(
                    linkControl,
                    linkAccessNumber,
                    Has(Parts.Receiver) ? MeterAddress.Unpack(receiver) : null,
                    Has(Parts.Session) ? session : null
                )
                : null;
        set
        {
            ExtendedLink link = Mark(Parts.ExtendedLink, value);
            (linkControl, linkAccessNumber) = (link.Control, link.AccessNumber);
            (receiver, session) = (Mark(Parts.Receiver, link.Receiver).Packed, Mark(Parts.Session, link.Session));
        }
    }

    /// <summary>Takes the meter's address from a long header. A sender with another becomes the link address.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void SetAddress(ulong packed)
    {
        if (Has(Parts.Address) && address != packed)
        {
            (linkAddress, parts) = (address, parts | Parts.LinkAddress);
        }

        (address, parts) = (packed, parts | Parts.Address);
    }

    private readonly bool Has(Parts part) => (parts & part) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Mark<T>(Parts part, T? value)
        where T : struct
    {
        parts = value.HasValue ? parts | part : parts & ~part;
        return value.GetValueOrDefault();
    }
}
