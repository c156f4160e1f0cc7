using Metergram.Tool.Input;

namespace Metergram.Tool.Commands;

/// <summary>Decodes the frames of an input, and adds what only the command knows: how they were found, and which option helps.</summary>
internal sealed class InputDecoder(Settings settings, Terminal terminal)
{
    private readonly LinkFormat[] formats = settings.Formats;
    private bool hasNamedZone;

    /// <summary>The result for a frame, or for a fault that has one of the decoder's codes.</summary>
    public DecodedFrame Decode(in InputFrame input)
    {
        if (input.Fault is not null)
        {
            return new(default) { Error = InputFrame.Refusal(new(input.Code, 0, ""), input.Fault) };
        }

        DecodeOptions options = settings.OptionsFor(input);
        DecodedFrame frame = settings.Catalog.Decode(input.Bytes.Span, options);
        Complete(frame, input, options);
        return frame;
    }

    /// <summary>The one result of a readout's frames, with what the input says of the first of them.</summary>
    public DecodedFrame DecodeReadout(List<byte[]> frames, in InputFrame first)
    {
        DecodeOptions options = settings.OptionsFor(first);
        DecodedFrame frame = settings.Catalog.DecodeReadout(frames, options);
        Complete(frame, first, options);
        return frame;
    }

    public Explanation Explain(in InputFrame input)
    {
        DecodeOptions options = settings.OptionsFor(input);
        Explanation explanation = settings.Catalog.Explain(input.Bytes.Span, options, settings.ShowSecrets);
        Complete(explanation.Frame, input, options);
        return explanation;
    }

    private static void NameAllowPlain(DecodedFrame frame)
    {
        if (frame.Error.Code == DecodeErrorCode.NotEncrypted)
        {
            string message = frame.Header.Warnings.HasFlag(DecodeWarnings.AlreadyDecrypted)
                ? "a key was given, but the frame is already decrypted, as in many logs: --allow-plain accepts it"
                : $"{frame.Error.Message}: --allow-plain accepts it";
            frame.Error = InputFrame.Refusal(frame.Error, message);
        }

        if (frame.Inner is not null)
        {
            NameAllowPlain(frame.Inner);
        }
    }

    private void Complete(DecodedFrame frame, in InputFrame input, in DecodeOptions options)
    {
        if (input.Warning is not null)
        {
            frame.Warn(input.Warning);
        }

        bool isUndetected = !frame.Ok && frame.Header.Frame is null && options.Frame is null && formats.Length > 1;
        if (isUndetected && frame.Error.Code != DecodeErrorCode.Unsupported)
        {
            frame.Error = UnknownBytes.Explain(input.Bytes.Span, formats, frame.Error);
        }

        NameAllowPlain(frame);

        // Only a definition can work a value out from the time.
        if (options.Received is not null && frame.Telegram is not null && !hasNamedZone && settings.AssumesUtc(input))
        {
            hasNamedZone = true;
            terminal.Complain(
                $"{input.Origin}: the time of reception names no zone, so such times are taken as UTC. --received can name another"
            );
        }
    }
}
