namespace Metergram.Tool.Input;

/// <summary>Counts what a text holds besides frames, so that nothing is dropped unseen.</summary>
internal sealed class PassedOver
{
    private Origin? first;
    private (Origin Origin, string What)? recognised;
    private long? firstLine;
    private long lines;
    private long bytes;

    /// <summary>Whether the text has shown itself to be a log or a report, and no mere list of frames.</summary>
    public bool HasWords => lines > 0;

    /// <summary>A line of words, with the hex among them.</summary>
    public void AddLine(Origin origin, ReadOnlySpan<byte> hex = default)
    {
        Note(origin, hex);
        AddMessage(origin);
    }

    /// <summary>A receiver's message that has no frame, such as a join. Nothing is wrong with a text that has only those.</summary>
    public void AddMessage(Origin origin)
    {
        firstLine = Math.Min(firstLine ?? long.MaxValue, origin.Line.GetValueOrDefault());
        lines++;
    }

    /// <summary>A row of a stream that no frame lies in.</summary>
    public void AddRow(Origin origin, ReadOnlySpan<byte> row)
    {
        Note(origin, row);
        bytes += row.Length;
    }

    /// <summary>A comment is not counted, but is the likely cause where it has the only hex of the text.</summary>
    public void AddComment(Origin origin, string comment)
    {
        if (recognised is null && HexText.HasLongRun(comment))
        {
            recognised = (origin, "hex in a comment, which is passed over");
        }
    }

    public void AddBytes(int count) => bytes += count;

    /// <summary>The error for a text that gave no frame, or null if it had nothing else either.</summary>
    public InputFrame? NoFrame()
    {
        if (recognised is var (origin, what))
        {
            return new(default, origin, $"the text holds no frame, only {what}");
        }

        const string Fault =
            "the text holds no frame: base64 needs --input-format base64, and a payload a line to itself";
        return first is { } place ? new(default, place with { Reception = null }, Fault) : null;
    }

    public void Report(Source source, Terminal terminal, bool hasResult)
    {
        string file = source.Name is null ? "" : $"{source.Name}: ";
        if (!hasResult && lines == 0 && bytes == 0)
        {
            terminal.Complain($"{file}the input is empty, or has only comments");
        }

        if (lines > 0)
        {
            string what = lines == 1 ? "1 line" : $"{lines} lines";
            terminal.Complain(
                $"{file}{what} without a frame passed over, {(lines == 1 ? "" : "from ")}line {firstLine}"
            );
        }

        if (bytes > 0)
        {
            terminal.Complain($"{file}{bytes} {(bytes == 1 ? "byte" : "bytes")} outside any frame passed over");
        }
    }

    private void Note(Origin origin, ReadOnlySpan<byte> hex)
    {
        first = first?.Line <= origin.Line ? first : origin;
        if (recognised is null && UnknownBytes.Recognise(hex) is { } what)
        {
            recognised = (origin, what);
        }
    }
}
