namespace Metergram.Tool.Input;

/// <summary>What stands around the bytes of a <see cref="Piece"/>.</summary>
internal enum PieceKind
{
    /// <summary>Nothing but a time or punctuation, so the bytes were meant as input.</summary>
    Alone,

    /// <summary>Words, so the bytes may be anything.</summary>
    AmongWords,

    /// <summary>The offset of a dump.</summary>
    DumpRow,
}

/// <summary>The bytes of one line, which may hold frames, or a part of one.</summary>
/// <param name="Bytes">The line's hex or, where it has several runs of it, the main one.</param>
/// <param name="Origin">The line.</param>
/// <param name="Kind">What else the line has.</param>
/// <param name="Label">The words before the bytes. Lines with the same label are the likeliest to belong together.</param>
internal sealed record Piece(byte[] Bytes, Origin Origin, PieceKind Kind, string Label = "")
{
    /// <summary>What the line holds by itself. They count unless a frame from an earlier line reaches into this one.</summary>
    public List<InputFrame>? Frames { get; init; }

    /// <summary>The error that the line gives if no frame is found in it.</summary>
    public InputFrame? Damage { get; init; }

    /// <summary>Whether the line is a number, a hash or a dump's heading, which is no error in a text with words.</summary>
    public bool IsIncidental { get; init; }
}
