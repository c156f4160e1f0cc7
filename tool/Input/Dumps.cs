namespace Metergram.Tool.Input;

/// <summary>Gives a text's dumps to the search as if they were binary captures: a short one may be one frame without a checksum.</summary>
internal sealed class Dumps
{
    // More than a radio frame or a LoRaWAN payload has.
    private const int Short = 300;

    private readonly DumpRows rows;
    private readonly PieceStream stream;
    private readonly LinePieces pieces;
    private readonly FrameSearch search;
    private readonly List<Piece> opening = [];
    private int length;

    public Dumps(PieceStream stream, LinePieces pieces, FrameSearch search, bool takesAnything)
    {
        (this.stream, this.pieces, this.search) = (stream, pieces, search);
        rows = new(Add, takesAnything);
    }

    public bool IsOpen => rows.IsOpen;

    /// <summary>Takes the line if it is a dump's. Any other ends the dump that is open.</summary>
    public bool Read(string line, Origin origin)
    {
        // A reply quotes each row.
        line = line.TrimStart('>', ' ');
        bool continues = rows.IsOpen && rows.Continue(line, origin);
        if (!continues || !rows.IsOpen)
        {
            End();
        }

        return continues || rows.Start(line, origin);
    }

    public void End()
    {
        rows.Close();
        length = 0;
        if (opening.Count == 0)
        {
            return;
        }

        byte[] bytes = [.. opening.SelectMany(row => row.Bytes).SkipLast(rows.Padding)];
        if (opening.Count == 1 || !search.All(bytes).Any())
        {
            stream.Add(pieces.Alone(bytes, opening[0].Origin));
            opening.Clear();
        }

        AddOpening();
    }

    private void Add(byte[] bytes, Origin origin)
    {
        opening.Add(new(bytes, origin, PieceKind.DumpRow));
        length = Math.Min(length + bytes.Length, Short);
        if (length == Short)
        {
            AddOpening();
        }
    }

    private void AddOpening()
    {
        opening.ForEach(stream.Add);
        opening.Clear();
    }
}
