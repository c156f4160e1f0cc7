using System.Text.Json;

namespace Metergram.Tool.Input;

/// <summary>One JSON object of the input or, with a <paramref name="Fault"/>, a line that should have been one.</summary>
internal readonly record struct InputObject(JsonElement Value, Origin Origin, string? Fault = null);

/// <summary>What each INPUT holds: the argument itself, a file, or <c>-</c> for standard input.</summary>
internal static class FrameSource
{
    public static IEnumerable<InputFrame> Read(
        IEnumerable<string> inputs,
        Terminal terminal,
        Settings settings,
        Action? beforeWaiting = null
    ) =>
        Source
            .Resolve([.. inputs], input => IsFrame(input, settings))
            .SelectMany(source =>
                source.Read(terminal, beforeWaiting, window => Frames(window, source, settings, terminal))
            );

    /// <summary>The JSON objects, on a line each or spread over several.</summary>
    public static IEnumerable<InputObject> Objects(IEnumerable<string> inputs, Terminal terminal) =>
        Source
            .Resolve([.. inputs], input => input.AsSpan().TrimStart() is ['{' or '[', ..])
            .SelectMany(source =>
                source.Read(terminal, null, window => Objects(new LineReader(Content.AsText(window)), source))
            );

    private static IEnumerable<InputFrame> Frames(
        ByteWindow window,
        Source source,
        Settings settings,
        Terminal terminal
    )
    {
        if (!source.IsArguments && IsBinary(window, settings))
        {
            return CaptureFrames.Read(window, source, settings, terminal);
        }

        return new TextFrames(settings).Read(new LineReader(Content.AsText(window)), source, terminal);
    }

    private static bool IsBinary(ByteWindow window, Settings settings) =>
        settings.InputFormat == InputFormat.Auto
            ? Content.IsBinary(window, settings.Formats)
            : settings.InputFormat == InputFormat.Binary;

    private static IEnumerable<InputObject> Objects(LineReader lines, Source source)
    {
        while (lines.Read(out TextLine line))
        {
            var origin = new Origin(source.Name, line.Number);
            JsonElement[] objects = [];
            if (line.Bytes.Span is [(byte)'#', ..] or [(byte)'/', (byte)'/', ..])
            {
                continue;
            }

            if ((line.Fault ?? JsonLines.Parse(Content.Decode(line.Bytes.Span), out objects)) is { } fault)
            {
                yield return new(default, origin, fault);
                continue;
            }

            foreach (JsonElement value in objects)
            {
                yield return new(value, origin);
            }
        }
    }

    private static bool IsFrame(string argument, Settings settings)
    {
        // JSON, a receiver's line, or several lines.
        if (argument.AsSpan().ContainsAny('{', '|', '\n') || argument.Contains(";0x", StringComparison.Ordinal))
        {
            return true;
        }

        if (settings.InputFormat == InputFormat.Base64)
        {
            return JsonLines.FromBase64(argument, default).Fault is null;
        }

        bool isHex = HexText.Parse(argument, 0, out byte[] bytes) is null && bytes.Length > 0;
        bool looksLikePath = argument.AsSpan().ContainsAny('.', '/');
        if (isHex || (!looksLikePath && HexText.IsNearlyHex(argument)))
        {
            return true;
        }

        // A log line or a link. A missing file is not read for the frame in its name.
        bool looksLikeFile =
            looksLikePath && !argument.Contains(' ') && !argument.Contains("://", StringComparison.Ordinal);
        return (!looksLikeFile || argument.AsSpan().ContainsAny('\'', '`'))
            && TextFrames.HoldsFrame(argument, settings);
    }
}
