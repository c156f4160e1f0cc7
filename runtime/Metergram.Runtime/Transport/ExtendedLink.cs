namespace Metergram;

/// <summary>The extended link layer of wireless M-Bus (EN 13757-4; CI 8C to 8F).</summary>
/// <param name="Control">The communication control byte.</param>
/// <param name="AccessNumber">The link's own access number.</param>
/// <param name="Receiver">Whom the frame is for, if it says.</param>
/// <param name="Session">The session number, without the three bits that announce encryption. With it comes a payload CRC.</param>
public readonly record struct ExtendedLink(
    byte Control,
    byte AccessNumber,
    MeterAddress? Receiver = null,
    uint? Session = null
);
