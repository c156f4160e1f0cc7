using System.Buffers;
using System.Text.Json;
using System.Text.RegularExpressions;
using Metergram.Wire;

namespace Metergram.Tool.Input;

/// <summary>
/// Finds the frames of one text, whichever program wrote it. A receiver's line is read by its own rules, as it says more than
/// its hex does. Every other line gives its bytes to one <see cref="PieceStream"/>.
/// </summary>
internal sealed class TextFrames
{
    private readonly byte[] bare = new byte[LinkFormat.LongestFrame];
    private readonly Rtl433Table rtl433Table = new();
    private readonly PassedOver passed = new();
    private readonly Settings settings;
    private readonly LoneFrames lone;
    private readonly LinePieces pieces;
    private readonly PieceStream stream;
    private readonly SplitBytes splitBytes;
    private readonly Dumps dumps;

    public TextFrames(Settings settings)
    {
        this.settings = settings;
        LinkFormat[] formats = settings.OptionsFor(default).Frame is { } only ? [only] : settings.Formats;
        var search = new FrameSearch(formats);
        lone = new(formats, passed);
        pieces = new(search, lone);
        stream = new(search, lone, passed);
        splitBytes = new(search, lone);
        dumps = new(stream, pieces, search, lone.TakesAnything);
    }

    private bool IsBase64 => settings.InputFormat == InputFormat.Base64;

    /// <summary>Whether one line holds a frame, good or damaged.</summary>
    public static bool HoldsFrame(string line, Settings settings)
    {
        var text = new TextFrames(settings);
        text.Add(line, default);
        text.End();
        return text.stream.Found.Count > 0;
    }

    public IEnumerable<InputFrame> Read(LineReader lines, Source source, Terminal terminal)
    {
        bool hasResult = false;
        for (bool isOpen = true; isOpen; )
        {
            isOpen = lines.Read(out TextLine line);
            var origin = new Origin(source.Name, line.Number);
            if (!isOpen)
            {
                End();
            }
            else if (IsCleanFrame(line, out int length))
            {
                hasResult = true;
                yield return new(bare.AsMemory(0, length), origin);
            }
            else
            {
                Add(line, origin);
            }

            while (stream.Found.Count > 0)
            {
                hasResult = true;
                yield return Limited(stream.Found.Dequeue());
            }
        }

        if (!hasResult && passed.NoFrame() is { } fault)
        {
            yield return fault;
        }
        else
        {
            passed.Report(source, terminal, hasResult);
        }
    }

    private static InputFrame Limited(InputFrame frame)
    {
        if (frame.Bytes.Length <= LinkFormat.LongestFrame)
        {
            return frame;
        }

        string fault = $"the line has {frame.Bytes.Length} bytes, but no frame has more than {LinkFormat.LongestFrame}";
        return new(default, frame.Origin, fault);
    }

    // The common case, in which nothing is allocated.
    private bool IsCleanFrame(in TextLine line, out int length)
    {
        length = 0;
        return line.Fault is null
            && !IsBase64
            && !dumps.IsOpen
            && Convert.FromHexString(line.Bytes.Span, bare, out _, out length) == OperationStatus.Done
            && stream.PassesAtOnce(bare.AsSpan(0, length));
    }

    private void End()
    {
        dumps.End();
        stream.End();
    }

    private void Add(in TextLine line, Origin origin)
    {
        // Braces that are never closed may be anything, unless a receiver's JSON is in them.
        string text = Content.Decode(line.Bytes.Span);
        if (line.Fault is not null && (text.Length == 0 || JsonLines.IsReceivers(text)))
        {
            dumps.End();
            stream.Add(new InputFrame(default, origin, line.Fault));
            return;
        }

        Add(Markup.Remove(text), origin);
    }

    private void Add(string line, Origin origin)
    {
        if (IsComment(line))
        {
            passed.AddComment(origin, line);
            return;
        }

        Match time = LineTime.AtStart(line, mayBeSeconds: !lone.TakesAnything);
        Origin timed = time.Success ? origin with { Reception = new(time.Groups["time"].Value) } : origin;
        if (line.Length == 0 || (!IsBase64 && dumps.Read(line[time.Length..], timed)))
        {
            return;
        }

        if (rtl433Table.Read(line, origin, out InputFrame? row))
        {
            AddIfAny(row);
            return;
        }

        origin = timed;
        if (AddJson(line, origin) || AddReceived(line, time.Length, origin))
        {
            return;
        }

        if (IsBase64)
        {
            AddBase64(line[time.Length..], origin);
        }
        else if (splitBytes.Mend(line, pieces.Read(line, time.Length, origin), origin) is { } piece)
        {
            stream.Add(piece);
        }
        else if (line.AsSpan().ContainsAnyExcept(",;\t \""))
        {
            // A spreadsheet's empty row is as blank as a blank line.
            passed.AddLine(origin);
        }
    }

    // Base64 may start with two slashes, but has no blank.
    private bool IsComment(string line) =>
        line is ['#', ..] or [';', ' ' or '\t', ..] || (line is ['/', '/', ..] && (!IsBase64 || line.Contains(' ')));

    private bool AddReceived(string line, int start, Origin origin)
    {
        List<InputFrame> frames = ReceiverLines.Read(line, start, origin);
        foreach (InputFrame frame in frames)
        {
            bool mayBeOff = frame.Fault is null && frame.Format?.Has(LinkTraits.Checksum) != true;
            stream.Add((mayBeOff ? lone.WithLengthMended(frame.Bytes.Span, frame.Origin) : null) ?? frame);
        }

        return frames.Count > 0;
    }

    private bool AddIfAny(InputFrame? frame)
    {
        if (frame is { } found)
        {
            stream.Add(found);
        }

        return frame is not null;
    }

    // A receiver's or a network server's JSON, also after an MQTT topic or a log's own words. Other JSON is text as any other.
    private bool AddJson(string line, Origin origin)
    {
        bool isReceivers = JsonLines.IsReceivers(line);
        if (!line.Contains('{') || !(isReceivers || line.Contains("\"model\"", StringComparison.Ordinal)))
        {
            return false;
        }

        if (JsonLines.Parse(JsonLines.Within(line), out JsonElement[] messages) is { } fault)
        {
            return isReceivers && AddIfAny(new(default, origin, fault));
        }

        // A name given with --as brings its own link formats.
        LinkFormat? format = settings.IsNarrowed ? null : LinkFormat.LoRaWan;
        bool hasFrame = false;
        foreach (JsonElement message in messages)
        {
            hasFrame |= AddIfAny(JsonLines.Read(message, origin, format));
        }

        bool isKnown = Array.Exists(messages, JsonLines.IsKnown);
        if (isKnown && !hasFrame)
        {
            // Other programs have a "model" too, and may have a frame beside it.
            if (!isReceivers && pieces.Read(line, 0, origin) is { } piece && pieces.HasFrame(piece))
            {
                return false;
            }

            passed.AddMessage(origin);
        }

        return isKnown;
    }

    private void AddBase64(string text, Origin origin)
    {
        InputFrame frame = JsonLines.FromBase64(text, origin);
        if (frame.Fault is null && !frame.Bytes.IsEmpty)
        {
            stream.Add(pieces.Alone(frame.Bytes.ToArray(), origin));
        }
        else if (frame.Fault is null || text.Contains(' '))
        {
            passed.AddLine(origin);
        }
        else
        {
            stream.Add(frame);
        }
    }
}
