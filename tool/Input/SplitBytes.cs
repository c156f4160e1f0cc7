using System.Buffers;

namespace Metergram.Tool.Input;

/// <summary>Rejoins hex that a terminal or a mail has wrapped between the two digits of a byte. Only a checksum can confirm it.</summary>
internal sealed class SplitBytes(FrameSearch search, LoneFrames lone)
{
    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789ABCDEFabcdef");

    // The width at which the lines are wrapped, or 0, and the digit that the last of them left over, if any.
    private int width;
    private string leftOver = "";

    /// <summary>The line's piece, with the bytes that it has if it goes on from the line before.</summary>
    public Piece? Mend(string line, Piece? piece, Origin origin)
    {
        int firstOther = line.AsSpan().IndexOfAnyExcept(Digits);
        bool goesOn = line.Length <= width && firstOther != 0 && !IsResultOfItsOwn(piece);
        if (!goesOn)
        {
            Start(line, piece);
            return piece;
        }

        string digits = leftOver + (firstOther < 0 ? line : line[..firstOther]);
        width = firstOther < 0 && line.Length == width ? width : 0;
        return new(WholeBytes(digits), origin, PieceKind.AmongWords) { Damage = piece?.Damage };
    }

    private void Start(string line, Piece? piece)
    {
        width = 0;
        int start = line.AsSpan().LastIndexOfAnyExcept(Digits) + 1;
        bool endsInHalf = (line.Length - start) % 2 != 0;
        if (endsInHalf && piece is { Frames: null })
        {
            Find find = search.Next(WholeBytes(line[start..]), isAtEdge: true, isFinal: false);
            width = find.Sign == Sign.Started ? line.Length : 0;
        }
    }

    private bool IsResultOfItsOwn(Piece? piece) =>
        piece is { Bytes: [_, ..] bytes }
        && (
            piece.Frames is not null
            || lone.MayBeFrame(bytes)
            || search.AtStart(bytes, isAtEdge: false, isFinal: true).Sign != Sign.Nothing
        );

    private byte[] WholeBytes(string digits)
    {
        int even = digits.Length - (digits.Length % 2);
        leftOver = digits[even..];
        return Convert.FromHexString(digits.AsSpan(..even));
    }
}
