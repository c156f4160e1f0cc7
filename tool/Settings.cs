using Metergram.Tool.Input;

namespace Metergram.Tool;

/// <summary>What the common options come to.</summary>
/// <param name="All">The user's definitions, then the catalogue's, then the standard's.</param>
/// <param name="Catalog">Those that <c>--as</c> leaves to choose from.</param>
/// <param name="Options">Keys and the link format.</param>
/// <param name="ShowSecrets">Whether a telegram's own passwords and keys are printed.</param>
internal sealed record Settings(TelegramCatalog All, TelegramCatalog Catalog, DecodeOptions Options, bool ShowSecrets)
{
    public InputFormat InputFormat { get; init; }

    /// <summary>What <c>--received</c> says.</summary>
    public LineTime? Received { get; init; }

    /// <summary>Whether <c>--as</c> has narrowed the choice.</summary>
    public bool IsNarrowed => Catalog != All;

    /// <summary>The link formats that the input may have.</summary>
    public LinkFormat[] Formats => Options.Frame is { } named ? [named] : [.. Catalog.Formats];

    /// <summary>Whether rows of <c>--keys</c> were reported and left out.</summary>
    public bool HasBadKeys => Options.Keys is KeyFile { Faults.Count: > 0 };

    // The zone of the times that name none.
    private TimeSpan? Zone => Received?.Offset;

    /// <summary>The frames of each INPUT. A frame's bytes hold until the next is read.</summary>
    /// <param name="inputs">The INPUT arguments.</param>
    /// <param name="terminal">For standard input, progress and notes.</param>
    /// <param name="beforeWaiting">Called before each read that may wait, to send what is buffered.</param>
    public IEnumerable<InputFrame> ReadFrames(
        IEnumerable<string> inputs,
        Terminal terminal,
        Action? beforeWaiting = null
    ) => FrameSource.Read(inputs, terminal, this, beforeWaiting);

    /// <summary>The options with what the input says of this frame.</summary>
    public DecodeOptions OptionsFor(in InputFrame input) =>
        Options with
        {
            Frame = Options.Frame ?? input.Format ?? (Options.Port is null || IsNarrowed ? null : LinkFormat.LoRaWan),
            Port = input.Origin.Reception?.Port ?? Options.Port,
            Received = input.Origin.Reception is null ? Options.Received : TimeOf(input)?.In(Zone ?? TimeSpan.Zero),
        };

    /// <summary>Whether neither the frame's time of reception nor <c>--received</c> names a zone.</summary>
    public bool AssumesUtc(in InputFrame input) => Zone is null && TimeOf(input) is { Offset: null };

    private LineTime? TimeOf(in InputFrame input) =>
        (input.Origin.Reception?.Time is { } text ? LineTime.Parse(text) : null) ?? Received;
}
