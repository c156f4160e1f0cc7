namespace Metergram;

/// <summary>Doubts about a frame that was read all the same.</summary>
[Flags]
public enum DecodeWarnings : byte
{
    None = 0,

    /// <summary>The frame announces encryption but holds plaintext, as in many logs. Nothing vouches for its sender.</summary>
    AlreadyDecrypted = 1,

    /// <summary>A wired frame's configuration word is not zero, yet its records are plain.</summary>
    UnknownSignature = 2,

    /// <summary>The frame announces no encrypted blocks, or more than it has. All its whole blocks were decrypted.</summary>
    WrongBlockCount = 4,

    /// <summary>The frame has more records for a field than the definition names. The first was taken.</summary>
    RepeatedRecord = 8,

    /// <summary>A manufacturer tail of a fixed size is all 2F, as the padding of cipher blocks would be had the meter left it out.</summary>
    TailMayBePadding = 16,

    /// <summary>The frame ends in the CRC of its last block, which the receiver left in. It holds, and was passed over.</summary>
    LeftoverCrc = 32,

    /// <summary>Two bytes after the last whole record or announced cipher block were passed over, and could not be checked.</summary>
    LeftoverBytes = 64,

    /// <summary>
    /// A field could not be worked out, or some of the body was passed over. <see cref="DecodedFrame.Warnings"/> says which.
    /// </summary>
    FieldInDoubt = 128,
}
