namespace Metergram;

/// <summary>Which case a <see cref="DecodedFrame"/> is. Later releases may add cases, so give a switch a default.</summary>
public enum DecodeOutcome
{
    /// <summary>The frame was refused: see <see cref="DecodedFrame.Error"/>.</summary>
    Refused,

    /// <summary>A definition read it: see <see cref="DecodedFrame.Telegram"/>.</summary>
    Typed,

    /// <summary>
    /// The meter is one that a definition knows, but the frame does not fit: see <see cref="DecodedFrame.Misfit"/>. It was
    /// read by the standards.
    /// </summary>
    Misfit,

    /// <summary>No definition knows the meter. The frame was read by the standards.</summary>
    UnknownMeter,

    /// <summary>The meter says that it is busy, and sent no values. Ask again later.</summary>
    Busy,

    /// <summary>The frame confirms a command, and has no values.</summary>
    Acknowledgement,

    /// <summary>The meter says that it cannot answer, for another reason than being busy.</summary>
    ApplicationError,

    /// <summary>A part of a longer message, without values. The last part gives those of the whole.</summary>
    Fragment,
}
