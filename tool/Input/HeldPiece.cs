namespace Metergram.Tool.Input;

/// <summary>A piece, and how far the search has come in it.</summary>
internal sealed class HeldPiece(Piece piece)
{
    private int position;
    private int endOfFrame;

    public Piece Piece => piece;

    /// <summary>The bytes that are still to be searched.</summary>
    public ReadOnlyMemory<byte> Rest => piece.Bytes.AsMemory(position);

    /// <summary>Whether the rest starts the line or follows a frame.</summary>
    public bool IsAtEdge => position == endOfFrame;

    /// <summary>Whether any of its bytes belong to a frame, good or damaged.</summary>
    public bool IsInFrame => endOfFrame > 0;

    /// <summary>How many bytes were passed over that belong to no frame.</summary>
    public int Outside { get; private set; }

    /// <summary>Whether a frame starts in the line, once someone has looked.</summary>
    public bool? StartsFrame { get; set; }

    public void Skip(int count)
    {
        Outside += Math.Max(0, position + count - Math.Max(position, endOfFrame));
        position += count;
    }

    /// <summary>Marks the next bytes as a frame's. They are searched all the same, unless they are then skipped.</summary>
    public void Cover(int count) => endOfFrame = Math.Max(endOfFrame, position + count);
}
