using System.Buffers;
using Metergram.Wire;

namespace Metergram.Tool.Input;

/// <summary>Finds the lines that a frame goes on in. A log may have other hex between them, so several choices are tried.</summary>
internal sealed class PieceChain(FrameSearch search)
{
    // As many bytes show whether a frame starts.
    private const int EnoughToTell = 64;
    private const int MostLinesBetween = 3;

    private static readonly Choice[] Choices = Enum.GetValues<Choice>();

    private readonly List<HeldPiece> links = [];
    private readonly ArrayBufferWriter<byte> joined = new();

    // Whether the last choice left out a line, and how many after the last that it took.
    private bool hasSkipped;
    private int linesSinceLink;

    private enum Choice
    {
        SameLabel,
        SameLabelOrNone,
        All,
    }

    /// <summary>Starts with the rest of this piece.</summary>
    public void Start(HeldPiece first)
    {
        links.Clear();
        links.Add(first);
    }

    /// <summary>Looks for the end of the frame that starts the first held piece's rest. Null while later lines may bring it.</summary>
    /// <param name="held">The lines that have come.</param>
    /// <param name="worthWaiting">The least sign of a frame to wait on.</param>
    /// <param name="standsAlone">Whether a line is a result by itself, which a damaged frame must not take with it.</param>
    public Find? Complete(List<HeldPiece> held, Sign worthWaiting, Predicate<Piece> standsAlone)
    {
        bool hasStarted = false;
        bool waits = false;
        foreach (Choice choice in Choices)
        {
            Find find = Try(held, choice, out bool isOpen);
            if (find.Sign == Sign.Good)
            {
                return find;
            }

            // Most lines end in a byte that may start a frame, so that alone is not waited on for long.
            bool isStale = find.Sign == Sign.MayStart && linesSinceLink > MostLinesBetween;
            waits |= isOpen && !isStale && find.Sign is Sign.MayStart or Sign.Started && find.Sign >= worthWaiting;
            hasStarted |= find.Sign > Sign.MayStart;
            if (!hasSkipped)
            {
                break;
            }
        }

        if (waits || !hasStarted)
        {
            return waits ? null : default(Find);
        }

        Link(held, Choice.SameLabelOrNone, LinkFormat.LongestFrame, next => IsResultOfItsOwn(next, standsAlone));
        return search.AtStart(joined.WrittenSpan, held[0].IsAtEdge, isFinal: true);
    }

    /// <summary>The first bytes of the chain.</summary>
    public ReadOnlyMemory<byte> Bytes(int length) =>
        length <= links[0].Rest.Length ? links[0].Rest[..length] : joined.WrittenSpan[..length].ToArray();

    /// <summary>Marks the frame's bytes in their lines, and returns the length of the longest of those.</summary>
    public int Claim(Find find)
    {
        int longest = 0;
        for (int index = 0, left = find.Length; left > 0; index++)
        {
            HeldPiece link = links[index];
            int count = Math.Min(left, link.Rest.Length);
            link.Cover(count);
            link.Skip(find.Sign == Sign.Good ? count : 0);
            longest = Math.Max(longest, link.Piece.Bytes.Length);
            left -= count;
        }

        // A good frame may start inside a damaged one.
        links[0].Skip(find.Sign == Sign.Good ? 0 : 1);
        return longest;
    }

    private static bool IsRadio(List<InputFrame> frames) => RadioHeader.IsPlausible(frames[0].Bytes.Span);

    private static bool Takes(Choice choice, Piece first, Piece next) =>
        choice == Choice.All
        || next.Label == first.Label
        || (choice == Choice.SameLabelOrNone && next.Label.Length == 0);

    private bool IsResultOfItsOwn(HeldPiece next, Predicate<Piece> standsAlone)
    {
        Piece piece = next.Piece;
        if (piece.Frames is not null || piece.Damage is not null)
        {
            return true;
        }

        // A line as long as the one before it is a further row.
        bool isRow = piece.Bytes.Length == links[^1].Piece.Bytes.Length;
        Find start = search.AtStart(piece.Bytes, isAtEdge: false, isFinal: true);
        return start.Sign != Sign.Nothing || (!isRow && standsAlone(piece));
    }

    private Find Try(List<HeldPiece> held, Choice choice, out bool isOpen)
    {
        bool isAtEdge = held[0].IsAtEdge;
        isOpen = Link(held, choice, EnoughToTell, static next => next.Piece.Frames is not null);
        Find find = search.AtStart(joined.WrittenSpan, isAtEdge, isFinal: false);
        if (find.Sign != Sign.Started || isOpen)
        {
            return find;
        }

        // A gateway's wired frame may carry a radio frame, which may happen to fill a line.
        Predicate<HeldPiece> endsFrame =
            find.Format?.Has(LinkTraits.MeterAddress) == true
                ? static next => next.Piece.Frames is not null
                : static next => next.Piece.Frames is { } frames && !IsRadio(frames);
        isOpen = Link(held, choice, LinkFormat.LongestFrame, endsFrame);
        return search.AtStart(joined.WrittenSpan, isAtEdge, isFinal: false);
    }

    // Joins the lines of one choice until there are enough bytes, and tells whether lines to come could add to them.
    private bool Link(List<HeldPiece> held, Choice choice, int enough, Predicate<HeldPiece> endsFrame)
    {
        HeldPiece first = held[0];
        Start(first);
        joined.ResetWrittenCount();
        joined.Write(first.Rest.Span);
        (hasSkipped, linesSinceLink) = (false, 0);
        for (int index = 1; index < held.Count; index++)
        {
            HeldPiece next = held[index];
            if (joined.WrittenCount > enough || endsFrame(next))
            {
                return false;
            }

            if (Takes(choice, first.Piece, next.Piece))
            {
                links.Add(next);
                joined.Write(next.Rest.Span[..Math.Min(next.Rest.Length, LinkFormat.LongestFrame)]);
                linesSinceLink = 0;
                continue;
            }

            hasSkipped = true;
            linesSinceLink++;
            if (StartsFrame(next))
            {
                return false;
            }
        }

        return true;
    }

    private bool StartsFrame(HeldPiece next) =>
        next.StartsFrame ??=
            next.Piece.Frames is not null
            || search.Next(next.Piece.Bytes, isAtEdge: true, isFinal: false).Sign > Sign.MayStart;
}
