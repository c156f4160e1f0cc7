namespace Metergram.Tool.Input;

/// <summary>
/// Searches the bytes of a text's lines as one stream. Lines are joined only where a checksum then holds, and are held
/// back only while a frame may be under way in them.
/// </summary>
internal sealed class PieceStream(FrameSearch search, LoneFrames lone, PassedOver passed)
{
    // Room for the longest frame, with as much again of other lines between its own.
    private const int MostHeldBytes = 2 * LinkFormat.LongestFrame;

    private readonly List<HeldPiece> held = [];
    private readonly PieceChain chain = new(search);

    // Lines of hex that are no frame. They are errors, unless the next frame shows that the text is a stream in rows.
    private readonly List<Piece> strays = [];
    private int strayBytes;
    private int heldBytes;

    // The longest line of the last frame, if it was wrapped.
    private int rowLength;

    /// <summary>The frames that have been found, in the order of their starts.</summary>
    public Queue<InputFrame> Found { get; } = new();

    /// <summary>Whether a line of hex alone is one result whatever follows it, so that it need not be added.</summary>
    public bool PassesAtOnce(ReadOnlySpan<byte> bytes)
    {
        if (held.Count > 0 || strays.Count > 0)
        {
            return false;
        }

        if (lone.IsWhole(bytes))
        {
            rowLength = 0;
            return true;
        }

        bool isPayloadOrAcknowledge = rowLength == 0 && (lone.TakesAnything || bytes is [0xE5]);
        return isPayloadOrAcknowledge && search.Next(bytes, isAtEdge: true, isFinal: false).Sign == Sign.Nothing;
    }

    public void Add(Piece piece)
    {
        held.Add(new(piece));
        heldBytes += piece.Bytes.Length + 1;
        Advance(isFinal: false);
    }

    /// <summary>Adds what a receiver has framed itself, which no other line goes on with.</summary>
    public void Add(InputFrame frame)
    {
        End();
        Give(frame);
    }

    /// <summary>Settles all that is held.</summary>
    public void End()
    {
        Advance(isFinal: true);
        GiveStrays();
        rowLength = 0;
    }

    private void Advance(bool isFinal)
    {
        while (held.Count > 0 && Settle(held[0], isFinal))
        {
            heldBytes -= held[0].Piece.Bytes.Length + 1;
            held.RemoveAt(0);
        }
    }

    // Gives all that starts in the first line. False while that depends on lines to come.
    private bool Settle(HeldPiece first, bool isFinal)
    {
        if (!first.IsInFrame && first.Piece.Frames is { } frames)
        {
            frames.ForEach(Give);
            rowLength = 0;
            return true;
        }

        while (search.Next(first.Rest.Span, first.IsAtEdge, isFinal: false) is { Sign: not Sign.Nothing } find)
        {
            first.Skip(find.Start);
            chain.Start(first);
            if (find.Sign is Sign.MayStart or Sign.Started)
            {
                bool mayWait = !isFinal && heldBytes - first.Piece.Bytes.Length < MostHeldBytes;
                Sign worthWaiting = WaitsForAnyStart(first) ? Sign.MayStart : Sign.Started;
                if (chain.Complete(held, mayWait ? worthWaiting : Sign.Good, StandsAlone) is not { } completed)
                {
                    return false;
                }

                find = completed;
            }

            Take(first, find);
        }

        first.Skip(first.Rest.Length);
        SettleRest(first);
        return true;
    }

    // A line that is a result by itself is not kept from a live reader because its last byte might start a frame.
    private bool WaitsForAnyStart(HeldPiece first)
    {
        Piece piece = first.Piece;
        bool isResult = !first.IsInFrame && (piece.Damage is not null || StandsAlone(piece));
        return !isResult || rowLength > 0 || (first.IsAtEdge && piece.Bytes is not [0xE5]);
    }

    private bool StandsAlone(Piece piece) =>
        piece.Kind == PieceKind.Alone && piece.Bytes.Length != rowLength && lone.MayBeFrame(piece.Bytes);

    private void Take(HeldPiece first, Find find)
    {
        if (find.Sign == Sign.Nothing)
        {
            first.Skip(1);
            return;
        }

        Piece piece = first.Piece;
        bool startsLine = first.Rest.Length == piece.Bytes.Length;
        bool isWrapped = find.Length > first.Rest.Length;
        if (isWrapped || !startsLine)
        {
            passed.AddBytes(strayBytes);
            ClearStrays();
        }

        InputFrame frame = find.ToFrame(chain.Bytes(find.Length), piece.Origin);
        if (!first.IsInFrame && piece.Damage is { } damage)
        {
            // A slip of the keyboard says more than the checksum that it breaks, and a find inside damage does not undo it.
            frame = find.Sign == Sign.Damaged && damage.Fault is not null ? damage : frame;
            if (!startsLine && damage.Fault is null)
            {
                Give(damage);
            }
        }

        Give(frame);
        int longestLine = chain.Claim(find);
        rowLength = isWrapped ? longestLine : rowLength;
    }

    private void SettleRest(HeldPiece first)
    {
        Piece piece = first.Piece;
        if (first.IsInFrame)
        {
            passed.AddBytes(first.Outside);
        }
        else if (piece.IsIncidental && passed.HasWords && rowLength == 0)
        {
            passed.AddLine(piece.Origin, piece.Bytes);
        }
        else if (piece.Damage is { } damage)
        {
            Give(damage);
        }
        else if (piece.Kind == PieceKind.AmongWords)
        {
            passed.AddLine(piece.Origin, piece.Bytes);
        }
        else if (StandsAlone(piece) || (piece.Kind == PieceKind.Alone && lone.TakesAnything))
        {
            Give(new(piece.Bytes, piece.Origin));
        }
        else if (piece.Kind == PieceKind.DumpRow || piece.Bytes.Length <= rowLength)
        {
            passed.AddRow(piece.Origin, piece.Bytes);
        }
        else
        {
            AddStray(piece);
        }
    }

    private void AddStray(Piece piece)
    {
        strays.Add(piece);
        strayBytes += piece.Bytes.Length;
        if (strayBytes > LinkFormat.LongestFrame)
        {
            GiveStrays();
        }
    }

    private void Give(InputFrame frame)
    {
        GiveStrays();
        Found.Enqueue(frame);
    }

    private void GiveStrays()
    {
        foreach (Piece stray in strays)
        {
            // The decoder says what is wrong with bytes that it refuses, but would take a hash whose first byte fits.
            bool isTaken = lone.FormatOf(stray.Bytes) == LinkFormat.WMBusNoCrc;
            Found.Enqueue(isTaken ? UnknownBytes.WithoutHeader(stray) : new(stray.Bytes, stray.Origin));
        }

        ClearStrays();
    }

    private void ClearStrays()
    {
        strays.Clear();
        strayBytes = 0;
    }
}
