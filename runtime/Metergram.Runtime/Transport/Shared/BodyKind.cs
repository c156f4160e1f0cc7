#if METERGRAM_COMPILER
namespace Metergram.Compiler.Records;

#else
namespace Metergram;

#endif

/// <summary>What follows a frame's headers.</summary>
#if METERGRAM_COMPILER
internal
#else
public
#endif
enum BodyKind : byte
{
    /// <summary>Bytes that only a definition gives a meaning, such as a command's parameters or a LoRaWAN payload. May be none.</summary>
    Bytes,

    /// <summary>M-Bus data records.</summary>
    Records,

    /// <summary>The fixed data structure of the oldest wired meters: two <c>FixedCounter</c>s.</summary>
    FixedData,

    /// <summary>An error code from the meter, in the first byte if there is one.</summary>
    ApplicationError,

    /// <summary>SML messages.</summary>
    Sml,

    /// <summary>Content under a CI field that is the manufacturer's own.</summary>
    Proprietary,

    /// <summary>Content under a CI field that is reserved, or of another protocol such as DLMS.</summary>
    Unsupported,

    /// <summary>A fragment of a message that is not whole yet. The last fragment has the kind of the message.</summary>
    Fragment,
}
