namespace Metergram;

/// <summary>Why a frame was refused. The command line prints these in kebab case, as in <c>key-needed</c>.</summary>
public enum DecodeErrorCode
{
    None,

    /// <summary>The frame, or a part of it, ends early.</summary>
    Truncated,

    /// <summary>Bytes follow where the frame or the telegram should end.</summary>
    TooLong,

    /// <summary>A start byte, stop byte or repeated length of the link frame is wrong.</summary>
    Framing,

    /// <summary>A checksum or CRC does not hold.</summary>
    Checksum,

    /// <summary>The frame is encrypted and no key was given.</summary>
    KeyNeeded,

    /// <summary>The key does not open the frame, or the frame was altered.</summary>
    WrongKey,

    /// <summary>A key was given, but the readings came in plain.</summary>
    NotEncrypted,

    /// <summary>The frame uses a part of the standards that Metergram does not read.</summary>
    Unsupported,

    /// <summary>The content is the manufacturer's own, and no definition describes it.</summary>
    Proprietary,

    /// <summary>A compact frame whose layout is neither defined nor learned.</summary>
    UnknownLayout,

    /// <summary>The bytes are no valid data record or SML element.</summary>
    Malformed,

    /// <summary>A record or entry that the definition requires is not in the frame.</summary>
    MissingRecord,

    /// <summary>The frame is another telegram, or comes from another kind of device.</summary>
    Mismatch,

    /// <summary>A value lies outside what its field allows or can hold.</summary>
    OutOfRange,

    /// <summary>A value's unit or coding cannot be converted to its field's.</summary>
    WrongUnit,

    /// <summary>The frame is a fragment that was kept, and its message is not whole yet. A catalogue gives a good frame instead.</summary>
    MoreFragments,

    /// <summary>A fragment does not follow the one before it, so its message is lost.</summary>
    MissingFragment,

    /// <summary>Only from encoding: a value or header cannot go on the wire. The error's subject is the field.</summary>
    NotEncodable,
}
