namespace Metergram.Transport;

/// <summary>What opening a frame needs to know of the definitions in play: their link formats, and their records' layouts.</summary>
internal sealed class FrameKnowledge(IEnumerable<LinkFormat> formats, IEnumerable<TelegramDefinition> definitions)
{
    public static FrameKnowledge Standard => field ??= new(LinkFormat.Detectable, []);

    public LinkFormat[] Formats { get; } = LinkDetection.Ordered(formats);

    /// <summary>The definitions that claim frames, if any do.</summary>
    public ClaimTable? Claims { get; init; }

    public LinkFormat? OnlyFormat => Formats is [var only] ? only : null;

    /// <summary>The definitions' record headers, by their compact-frame signature.</summary>
    public ILookup<ushort, byte[]> Layouts =>
        field ??= definitions
            .SelectMany(definition => definition.Shape.CompactLayouts.Prepend(definition.RecordHeaders))
            .OfType<byte[]>()
            .ToLookup(headers => CompactFrames.Signature(headers));
}
