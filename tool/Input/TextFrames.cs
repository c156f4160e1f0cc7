using System.Buffers;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Metergram.Tool.Input;

/// <summary>Finds the frame on each line of one text, whichever program wrote the line.</summary>
internal sealed partial class TextFrames(Source source, Settings settings, Terminal terminal)
{
    // A title, a subtitle and the names of the columns.
    private const int MostTitles = 3;

    private readonly byte[] bare = new byte[LinkFormat.LongestFrame];
    private readonly List<InputFrame> titles = [];
    private string[]? rtl433Columns;
    private bool started;

    private bool IsBase64 => settings.InputFormat == InputFormat.Base64;

    public IEnumerable<InputFrame> Read(LineReader lines)
    {
        bool isHex = !IsBase64;
        while (lines.Read(out TextLine line))
        {
            var origin = new Origin(source.Name, line.Number);
            if (
                isHex
                && line.Fault is null
                && Convert.FromHexString(line.Bytes.Span, bare, out _, out int length) == OperationStatus.Done
            )
            {
                Start();
                yield return new(bare.AsMemory(0, length), origin);
                continue;
            }

            foreach (
                InputFrame frame in line.Fault is null
                    ? Read(Content.Decode(line.Bytes.Span), origin)
                    : [new(default, origin, line.Fault)]
            )
            {
                Start();
                yield return frame.Bytes.Length <= LinkFormat.LongestFrame
                    ? frame
                    : new(
                        default,
                        frame.Origin,
                        $"the line has {frame.Bytes.Length} bytes, but no frame has more than {LinkFormat.LongestFrame}"
                    );
            }
        }

        // With nothing under them, they were no titles.
        foreach (InputFrame title in titles)
        {
            yield return title;
        }
    }

    private void Start()
    {
        if (!started)
        {
            titles.ForEach(title => terminal.Complain($"{title.Origin} is passed over as a title"));
            titles.Clear();
            started = true;
        }
    }

    private IEnumerable<InputFrame> Read(string line, Origin origin)
    {
        if (IsComment(line))
        {
            return [];
        }

        if (JsonStart().Match(line) is { Success: true } json)
        {
            // A name given with --as brings its own link formats.
            LinkFormat? format = settings.IsNarrowed ? null : LinkFormat.LoRaWan;
            return JsonLines.Parse(line[json.Length..], out JsonElement[] messages) is { } fault
                ? [new(default, origin, fault)]
                : messages.Select(message => JsonLines.Read(message, origin, format)).OfType<InputFrame>();
        }

        if (!ReadColumns(line, origin, out InputFrame? frame))
        {
            frame = ReadPlain(line, origin);
        }

        return frame is { } found ? [found] : [];
    }

    // Base64 may start with two slashes, but has no blank.
    private bool IsComment(string line) =>
        line is ['#', ..] or [';', ' ' or '\t', ..] || (line is ['/', '/', ..] && (!IsBase64 || line.Contains(' ')));

    // rtl_433's CSV names its columns in the first line, and puts a backslash before a comma in a value.
    private bool ReadColumns(string line, Origin origin, out InputFrame? frame)
    {
        frame = null;
        if (line.StartsWith("time,", StringComparison.Ordinal))
        {
            string[] names = line.Split(',');
            if (names.Contains("model"))
            {
                rtl433Columns = names;
                return true;
            }
        }

        if (rtl433Columns is null || Comma().Split(line) is not { Length: > 2 } cells)
        {
            return false;
        }

        frame =
            cells.Length == rtl433Columns.Length
                ? JsonLines.Rtl433(Cell("model") ?? "", Cell, origin)
                : new(
                    default,
                    origin,
                    $"the row has {cells.Length} columns, but rtl_433's header has {rtl433Columns.Length}"
                );
        return true;

        string? Cell(string name) =>
            cells.ElementAtOrDefault(Array.IndexOf(rtl433Columns, name)) is { Length: > 0 } cell ? cell : null;
    }

    private static InputFrame FromHex(string line, int start, Origin origin) =>
        HexText.Parse(line, start, out byte[] bytes) is { } fault ? new(default, origin, fault) : new(bytes, origin);

    private InputFrame? ReadPlain(string line, Origin origin)
    {
        Match time = LeadingTime().Match(line);
        origin = time.Success ? origin with { Reception = new(time.Groups["time"].Value) } : origin;
        if (ReceiverLines.Read(line, time.Length, origin) is { } received)
        {
            return received;
        }

        InputFrame frame = IsBase64
            ? JsonLines.FromBase64(line[time.Length..], origin)
            : FromHex(line, time.Length, origin);
        if (frame.Fault is not null && MayBeTitle(line, time.Length))
        {
            titles.Add(frame);
            return null;
        }

        return frame is { Fault: null, Bytes.IsEmpty: true } ? null : frame;
    }

    private bool MayBeTitle(string line, int start)
    {
        bool isAtTop = !started && !source.IsArguments && titles.Count < MostTitles;
        return isAtTop && (IsBase64 ? line.Contains(' ') : !HexText.IsNearlyHex(line[start..]));
    }

    // An MQTT client may print the topic before the message.
    [GeneratedRegex(@"^(?:[\w.@-]+/\S+ +)?(?=\{|\[\s*\{)")]
    private static partial Regex JsonStart();

    // All of a time's characters are hex digits or separators, so it has to be taken off before the hex is read.
    [GeneratedRegex(
        @"^[\[""]?(?<time>[0-9]{4}-[0-9]{2}-[0-9]{2}[T _][0-9]{2}:[0-9]{2}:[0-9]{2}(?:\.[0-9]+)?(?:Z|[+-][0-9]{2}:?[0-9]{2})?)"
            + @"(?:[\]"",;\s]+|$)"
    )]
    private static partial Regex LeadingTime();

    [GeneratedRegex(@"(?<!\\),")]
    private static partial Regex Comma();
}
