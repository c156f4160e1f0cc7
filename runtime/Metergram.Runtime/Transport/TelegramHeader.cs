namespace Metergram;

/// <summary>All that a frame holds besides its body: enough to build the same frame again. Parts that a frame lacks are 0 or null.</summary>
public record struct TelegramHeader
{
    // The layers fill these in as they go; copying the struct for each would cost more than decoding it.
    internal LinkFormat? FrameField;
    internal MeterAddress? AddressField;
    internal MeterAddress? LinkAddressField;
    internal ExtendedLink? ExtendedLinkField;
    internal uint MessageCounterField;
    internal ushort? NetworkLayerField;
    internal ushort ConfigurationField;
    internal byte? CiField;
    internal byte ControlField;
    internal byte PrimaryAddressField;
    internal byte AccessNumberField;
    internal byte StatusField;
    internal byte KeyIdField;
    internal SecurityMode SecurityField;
    internal BodyCoding CodingField;
    internal DecodeWarnings WarningsField;

    /// <summary>The link format. Where it is null, encoding takes the definition's frame, control and CI field.</summary>
    public LinkFormat? Frame { readonly get => FrameField; init => FrameField = value; }

    /// <summary>Whether a checksum or CRC of the link frame was there, and held.</summary>
    public readonly bool ChecksumVerified => Frame is { } frame && frame.Has(Wire.LinkTraits.Checksum);

    /// <summary>The link layer's C field.</summary>
    public byte Control { readonly get => ControlField; init => ControlField = value; }

    public byte PrimaryAddress { readonly get => PrimaryAddressField; init => PrimaryAddressField = value; }

    /// <summary>The meter's address: the long header's if there is one, else the radio link's.</summary>
    public MeterAddress? Address { readonly get => AddressField; init => AddressField = value; }

    /// <summary>The radio sender's address, where it is not the meter's.</summary>
    public MeterAddress? LinkAddress { readonly get => LinkAddressField; init => LinkAddressField = value; }

    public ExtendedLink? ExtendedLink { readonly get => ExtendedLinkField; init => ExtendedLinkField = value; }

    /// <summary>The two bytes of the network layer (CI 81) that a repeater adds, low byte first.</summary>
    public ushort? NetworkLayer { readonly get => NetworkLayerField; init => NetworkLayerField = value; }

    /// <summary>The transport layer's CI field. For a compact or high-byte-first frame, that of its ordinary form.</summary>
    public byte? Ci { readonly get => CiField; init => CiField = value; }

    public BodyCoding Coding { readonly get => CodingField; init => CodingField = value; }

    public byte AccessNumber { readonly get => AccessNumberField; init => AccessNumberField = value; }

    /// <summary>The status byte. <see cref="MeterStatus"/> has the standard's meanings.</summary>
    public byte Status { readonly get => StatusField; init => StatusField = value; }

    /// <summary>The configuration word, without the mode and the block count of an encrypted frame.</summary>
    public ushort Configuration { readonly get => ConfigurationField; init => ConfigurationField = value; }

    public SecurityMode Security { readonly get => SecurityField; init => SecurityField = value; }

    /// <summary>Which of its keys the meter says it used, in mode 7.</summary>
    public byte KeyId { readonly get => KeyIdField; init => KeyIdField = value; }

    /// <summary>The counter of modes 7 and 15. A receiver that wants to stop replays checks that it grows.</summary>
    public uint MessageCounter { readonly get => MessageCounterField; init => MessageCounterField = value; }

    public readonly DecodeWarnings Warnings => WarningsField;
}
