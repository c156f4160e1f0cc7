using System.ComponentModel;

namespace Metergram.Wire;

/// <summary>What a link format's frames have.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum LinkTraits
{
    None = 0,
    Checksum = 1,
    Control = 2,
    PrimaryAddress = 4,

    /// <summary>The sender's full address, as on the radio.</summary>
    MeterAddress = 8,

    /// <summary>A payload that starts with an M-Bus CI field.</summary>
    MBusTransport = 16,

    /// <summary>A payload of SML messages.</summary>
    Sml = 32,

    /// <summary>No length of its own: the frame is whatever it was given, as a LoRaWAN payload is.</summary>
    Unframed = 64,
}
