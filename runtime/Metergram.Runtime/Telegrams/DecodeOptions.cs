namespace Metergram;

/// <summary>What a decoder is told besides the frame.</summary>
public readonly record struct DecodeOptions
{
    /// <summary>The key for any meter that <see cref="Keys"/> has none for.</summary>
    public MeterKey? Key { get; init; }

    public IKeyStore? Keys { get; init; }

    /// <summary>Accepts plain readings from a meter that has a key. Anyone in radio range can forge those.</summary>
    public bool AllowPlain { get; init; }

    /// <summary>The frame's link format. Without it the format is detected, and a damaged format B frame looks like one without CRCs.</summary>
    public LinkFormat? Frame { get; init; }

    /// <summary>Where the layouts of full frames are kept, for compact frames that no definition spells out.</summary>
    public CompactLayouts? Layouts { get; init; }

    /// <summary>Where fragments are kept until their message is whole. Without it a fragment is refused.</summary>
    public MessageFragments? Fragments { get; init; }

    /// <summary>The LoRaWAN port that the payload came on. A telegram that is defined for another port then does not fit.</summary>
    public byte? Port { get; init; }

    /// <summary>Where the senders of format B are kept, so that their damaged frames are refused though <see cref="Frame"/> is not given.</summary>
    public FormatBSenders? FormatBSenders { get; init; }

    /// <summary>When the frame was received, for the values that a definition works out from that time.</summary>
    public DateTimeOffset? Received { get; init; }

    /// <summary>For a second attempt: what the frame's last two bytes are, which are then passed over.</summary>
    internal DecodeWarnings Leftover { get; init; }

    /// <summary>For a further attempt: how many of the catalogue's claims are passed over.</summary>
    internal ushort FirstClaim { get; init; }

    internal MeterKey? KeyFor(in MeterAddress? address) =>
        Keys is not null && address.HasValue ? Keys.FindKey(address.GetValueOrDefault()) ?? Key : Key;
}
