using System.Globalization;
using System.Text;
using Metergram.Explaining;

namespace Metergram;

/// <summary>Which layer of a frame a row of an <see cref="Explanation"/> belongs to.</summary>
public enum ByteRole
{
    /// <summary>The link frame and the headers.</summary>
    Header,

    /// <summary>A checksum, CRC or MAC.</summary>
    Check,

    /// <summary>A field of the definition.</summary>
    Field,

    /// <summary>Anything else in the body: a constant, a filler, or a record that no field takes.</summary>
    Other,
}

/// <summary>A range of bytes with its meaning. A row without bytes is a further value from the bytes above it.</summary>
/// <param name="Offset">Where the bytes start in the frame as it was given.</param>
/// <param name="Bytes">The bytes in hex, as plaintext where they were decrypted, and <c>**</c> for each secret one and each of a check over a secret.</param>
/// <param name="Block">The cipher block that they lie in, such as <c>aes 1</c>, or <c>xor</c> where they were descrambled.</param>
/// <param name="Name">The field's path, or what else the bytes are.</param>
/// <param name="Value">The value, safe to print on a terminal. <c>...</c> where the bytes go on in a later row.</param>
/// <param name="Role">The layer.</param>
public sealed record ExplainedBytes(int Offset, string Bytes, string? Block, string Name, string? Value, ByteRole Role);

/// <summary>A frame byte by byte. <see cref="ToString"/> gives it as a table.</summary>
public sealed class Explanation
{
    private readonly IReadOnlyList<ExplainedBytes> rowsWithChecks;
    private readonly DecodeError errorWithChecks;

    internal Explanation(DecodedFrame frame, IReadOnlyList<ExplainedBytes> rows, Explanation? inner)
    {
        rowsWithChecks = rows;
        errorWithChecks = frame.Error;
        if (frame.Error.Code == DecodeErrorCode.Checksum && rows.Any(MaskedChecks.IsMasked))
        {
            frame.Error = Faults.WrongMaskedCheck(frame.Error.Subject, frame.Error.Offset);
        }

        Frame = frame;
        Rows = MaskedChecks.Apply(rows);
        Inner = inner;
    }

    public DecodedFrame Frame { get; }

    /// <summary>The rows in wire order. None when the link frame is damaged: unchecked bytes could be anything, a secret too.</summary>
    public IReadOnlyList<ExplainedBytes> Rows { get; }

    /// <summary>The frame that this one carries, if it carries one.</summary>
    public Explanation? Inner { get; }

    /// <summary>The telegram's name and the link format.</summary>
    public string Title => $"{Frame.Title} ({Frame.Header.Frame?.Name ?? "no frame"})";

    public override string ToString() => Table(Rows, Frame.Error, Inner?.ToString());

    /// <summary>The table with all checksums, for a snapshot: an example's bytes stand in its definition anyway.</summary>
    internal string ToSnapshot() => Table(rowsWithChecks, errorWithChecks, Inner?.ToSnapshot());

    private string Table(IReadOnlyList<ExplainedBytes> rows, DecodeError error, string? inner)
    {
        var text = new StringBuilder(Title).Append('\n');
        List<string[]> table =
            rows.Count == 0
                ? []
                :
                [
                    ["offset", "bytes", "block", "field", "value"],
                ];
        table.AddRange(
            rows.Select(row =>
                new[]
                {
                    row.Bytes.Length == 0 ? "" : row.Offset.ToString(CultureInfo.InvariantCulture),
                    row.Bytes,
                    row.Block ?? "",
                    row.Name,
                    row.Value ?? "",
                }
            )
        );

        // Fixed least widths keep one longer name from changing every line of a snapshot.
        int[] widths = [6, 23, 6, 28, 0];
        foreach (string[] cells in table)
        {
            text.Append(string.Join("  ", cells.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd())
                .Append('\n');
        }

        foreach (string warning in Frame.Warnings)
        {
            text.Append("warning: ").Append(warning).Append('\n');
        }

        if (!Frame.Ok)
        {
            text.Append("error: ").Append(error.CodeName).Append(": ").Append(error.Message).Append('\n');
        }

        return inner is null ? text.ToString() : text.Append("\ninside: ").Append(inner).ToString();
    }
}
