using System.Buffers;
using System.Text;

namespace Metergram.Tool.Input;

/// <summary>A line without its end and the blanks around it or, with a <paramref name="Fault"/>, what could be taken of it.</summary>
internal readonly record struct TextLine(ReadOnlyMemory<byte> Bytes, long Number, string? Fault = null);

/// <summary>Cuts text into lines as they come. A JSON value or an array that is spread over several lines counts as one.</summary>
internal sealed class LineReader(ByteWindow window)
{
    /// <summary>The most bytes of a line, or of a JSON value over several lines.</summary>
    public const int LongestLine = 1 << 20;

    private const string TooLong = "the line is longer than 1 MiB";
    private const byte DosEndMark = 0x1A;

    private readonly ArrayBufferWriter<byte> json = new();
    private TextLine? putBack;
    private long number;
    private bool afterReturn;

    /// <summary>Whether a line opens a JSON object, or an array of them, and not a time in brackets.</summary>
    public static bool OpensJson(ReadOnlySpan<byte> line) =>
        line is [(byte)'{', ..]
        || (line is [(byte)'[', .. var rest] && rest.TrimStart(" \t"u8) is [] or [(byte)'{', ..]);

    /// <summary>Reads the next line that is not blank. Its bytes hold until the next call.</summary>
    public bool Read(out TextLine line)
    {
        while (ReadRaw(out line))
        {
            line = line with { Bytes = Trim(line.Bytes) };
            if (OpensJson(line.Bytes.Span))
            {
                line = CompleteJson(line);
            }
            else if (line.Bytes.Span is [not ((byte)'#' or (byte)'/'), .., (byte)'{' or (byte)'['])
            {
                line = CompleteAfterWords(line);
            }

            if (!line.Bytes.IsEmpty || line.Fault is not null)
            {
                return true;
            }
        }

        return false;
    }

    // Files that were joined have a byte-order mark in the middle too.
    private static ReadOnlyMemory<byte> Trim(ReadOnlyMemory<byte> line)
    {
        line = line.Span.StartsWith("\uFEFF"u8) ? line[3..] : line;
        line = line.Span is [.., DosEndMark] ? line[..^1] : line;
        return line[Ascii.Trim(line.Span)];
    }

    // How many more brackets the line opens than it closes. No JSON string runs over the end of a line.
    private static int Depth(ReadOnlySpan<byte> line)
    {
        int depth = 0;
        bool quoted = false;
        for (int at = 0; at < line.Length; at++)
        {
            switch ((char)line[at])
            {
                case '"':
                    quoted = !quoted;
                    break;
                case '\\':
                    at++;
                    break;
                case '{' or '[' when !quoted:
                    depth++;
                    break;
                case '}' or ']' when !quoted:
                    depth--;
                    break;
            }
        }

        return depth;
    }

    // Where a page has taken the indentation away, an array's item starts its line.
    private static bool IsItem(ReadOnlySpan<byte> line, ReadOnlySpan<byte> before)
    {
        before = before[Ascii.Trim(before)];
        return line[Ascii.Trim(line)] switch
        {
            [(byte)'{'] => before is [.., (byte)'['] or [.., (byte)'}', (byte)','],
            [>= (byte)'0' and <= (byte)'9', ..] item => before is [.., (byte)'[' or (byte)'{' or (byte)',']
                && (item.Length <= 4 || item.StartsWith("0x"u8)),
            _ => false,
        };
    }

    // JSON after a log's words, or an array in a program. Only the next line tells these from a block of code.
    private TextLine CompleteAfterWords(TextLine first)
    {
        first = first with { Bytes = first.Bytes.ToArray() };
        if (!ReadRaw(out TextLine next))
        {
            return first;
        }

        putBack = next;
        bool isValue = Trim(next.Bytes).Span is [(byte)'"', ..] || IsItem(next.Bytes.Span, first.Bytes.Span);
        return isValue ? CompleteJson(first) : first;
    }

    // A line that could not go on with the value is left for the next call, so that a cut-off value takes no other with it.
    private TextLine CompleteJson(TextLine first)
    {
        int depth = Depth(first.Bytes.Span);
        if (depth <= 0)
        {
            return first;
        }

        ReadOnlySpan<byte> continuations = first.Bytes.Span[0] == '[' ? " \t\"}],{"u8 : " \t\"}],"u8;
        json.ResetWrittenCount();
        json.Write(first.Bytes.Span);
        while (depth > 0 && ReadRaw(out TextLine next))
        {
            ReadOnlySpan<byte> text = next.Bytes.Span;
            bool goesOn =
                text.IsEmpty
                || continuations.Contains(text[0])
                || text.StartsWith("“"u8)
                || IsItem(text, json.WrittenSpan);
            if (next.Fault is not null || !goesOn)
            {
                putBack = next;
                break;
            }

            depth += Depth(next.Bytes.Span);
            if (json.WrittenCount <= LongestLine)
            {
                json.Write("\n"u8);
                json.Write(next.Bytes.Span);
            }
        }

        if (json.WrittenCount > LongestLine)
        {
            return new(default, first.Number, "the JSON is longer than 1 MiB: put each object on a line of its own");
        }

        return new(json.WrittenMemory, first.Number, depth > 0 ? "the JSON is cut off" : null);
    }

    private bool ReadRaw(out TextLine line)
    {
        if (putBack is not null)
        {
            line = putBack.GetValueOrDefault();
            putBack = null;
            return true;
        }

        // A line is given out at its CR, so that a live stream is not kept waiting for an LF that may never come.
        if (afterReturn && (!window.Span.IsEmpty || window.Fill()) && window.Span[0] == '\n')
        {
            window.Consume(1);
        }

        bool tooLong = false;
        int searched = 0,
            found;
        while ((found = window.Span[searched..].IndexOfAny((byte)'\n', (byte)'\r')) < 0)
        {
            if (window.Span.Length > LongestLine)
            {
                tooLong = true;
                window.Consume(window.Span.Length);
            }

            searched = window.Span.Length;
            if (!window.Fill())
            {
                break;
            }
        }

        int length = searched + Math.Max(found, 0);
        number++;
        line = tooLong || length > LongestLine ? new(default, number, TooLong) : new(window.Memory[..length], number);
        afterReturn = found >= 0 && window.Span[length] == '\r';
        window.Consume(found < 0 ? length : length + 1);
        return found >= 0 || length > 0 || tooLong;
    }
}
