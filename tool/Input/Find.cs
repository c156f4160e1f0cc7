namespace Metergram.Tool.Input;

/// <summary>What bytes show of a frame, from the least to the most.</summary>
internal enum Sign
{
    Nothing,

    /// <summary>The bytes end too early to tell.</summary>
    MayStart,

    Damaged,

    /// <summary>A frame has started, and needs more bytes.</summary>
    Started,

    Good,
}

/// <summary>What must be done with the bytes of a <see cref="Find"/> before the decoder gets them.</summary>
internal enum FindKind
{
    Frame,
    SmlWithoutTransport,
    StickMessage,
    Dlms,
}

/// <summary>Where a frame lies in the bytes that were searched.</summary>
/// <param name="Sign">How much of it there is.</param>
/// <param name="Length">Its bytes, as far as they can be told.</param>
/// <param name="Format">Its link format.</param>
/// <param name="Start">The bytes before it.</param>
/// <param name="Kind">What the bytes are.</param>
internal readonly record struct Find(
    Sign Sign,
    int Length = 0,
    LinkFormat? Format = null,
    int Start = 0,
    FindKind Kind = FindKind.Frame
)
{
    public InputFrame ToFrame(ReadOnlyMemory<byte> bytes, Origin origin)
    {
        InputFrame? unwrapped = Kind switch
        {
            FindKind.SmlWithoutTransport => SmlWithoutTransport.Wrap(bytes.Span, Format!, origin),
            FindKind.StickMessage => StickMessages.Read(bytes.Span, origin, out _),
            FindKind.Dlms => DlmsSearch.Refusal(bytes.Span, origin),
            _ => null,
        };
        return unwrapped ?? new(bytes, origin, Format: Format);
    }
}
