using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Metergram.Json;
using Metergram.Sml;
using Metergram.Wire;

namespace Metergram;

/// <summary>A way to frame a payload, with its lengths and checksums. Each entry under <c>frames</c> in a definition generates one.</summary>
/// <remarks>A format stays for the life of the process, so make each once.</remarks>
[JsonConverter(typeof(LinkFormatConverter))]
public abstract class LinkFormat
{
    /// <summary>The longest frame of any format.</summary>
    public const int LongestFrame = 8192;

    private static readonly Lock Numbering = new();
    private static LinkFormat?[] numbered = [null];

    // For each byte, once it has been asked for. Threads that race for one find the same.
    private readonly Start[] starts = new Start[256];

    /// <param name="name">The name in <c>--frame</c> and in JSON.</param>
    /// <param name="traits">What the frames have.</param>
    /// <param name="fixedBytes">How many bytes before the payload are constants or repeats, by which a frame is recognised.</param>
    /// <param name="blocks">The CRCs that are interleaved with the frame, if any are.</param>
    protected LinkFormat(string name, LinkTraits traits, int fixedBytes, CrcBlocks? blocks = null)
    {
        Name = name;
        Traits = traits;
        FixedBytes = fixedBytes;
        Blocks = blocks;
        lock (Numbering)
        {
            Number = numbered.Length;
            numbered = [.. numbered, this];
        }
    }

    public static LinkFormat MBusAcknowledge => MBus.AcknowledgeFrame.Format;

    public static LinkFormat MBusShort => MBus.ShortFrame.Format;

    public static LinkFormat MBusLong => MBus.LongFrame.Format;

    public static LinkFormat WMBusA => WMBus.FormatAFrame.Format;

    public static LinkFormat WMBusB => WMBus.FormatBFrame.Format;

    /// <summary>Wireless M-Bus as most receivers give it, with the CRCs checked and taken out.</summary>
    public static LinkFormat WMBusNoCrc => WMBus.NoCrcFrame.Format;

    public static LinkFormat LoRaWan => Metergram.LoRaWan.PayloadFrame.Format;

    public static LinkFormat Sml => SmlFormat.Standard;

    /// <summary>SML with CRC-16/KERMIT in the place of the standard's CRC.</summary>
    public static LinkFormat SmlKermit => SmlFormat.Kermit;

    /// <summary>The name in <c>--frame</c> and in JSON, such as <c>wmbus-a</c>.</summary>
    public string Name { get; }

    public LinkTraits Traits { get; }

    /// <summary>The formats that are tried on a frame of unknown origin.</summary>
    internal static LinkFormat[] Detectable =>
        [MBusLong, MBusShort, MBusAcknowledge, Sml, SmlKermit, WMBusA, WMBusB, WMBusNoCrc];

    /// <summary>What a header holds in the place of a reference. 0 is none.</summary>
    internal int Number { get; }

    internal int FixedBytes { get; }

    internal CrcBlocks? Blocks { get; }

    /// <summary>
    /// Tells a frame's whole length from its first bytes, as a reader of a stream needs it. The error is
    /// <see cref="DecodeErrorCode.Truncated"/> while more bytes are needed to tell.
    /// </summary>
    public abstract bool TryMeasure(ReadOnlySpan<byte> start, out int length, out DecodeError error);

    /// <summary>Checks one whole frame. Where it has to be put together, the payload lies in <paramref name="scratch"/>.</summary>
    public abstract bool TryUnwrap(
        ReadOnlySpan<byte> frame,
        Span<byte> scratch,
        out LinkFrame link,
        out DecodeError error
    );

    /// <summary>Writes a frame with its lengths and checksums, and returns its length.</summary>
    public abstract int Wrap(in LinkFrame link, Span<byte> destination);

    public override string ToString() => Name;

    internal static LinkFormat? WithNumber(int number) => numbered[number];

    /// <summary>The standard format with this name, or else the first that this process has made.</summary>
    internal static LinkFormat? WithName(string name) =>
        Detectable.Append(LoRaWan).Concat(numbered).FirstOrDefault(format => format?.Name == name);

    internal bool Has(LinkTraits traits) => (Traits & traits) != 0;

    /// <summary>Whether the first byte alone rules this format out, which spares detection the making of an error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool CannotStart(ReadOnlySpan<byte> frame) =>
        frame is [var first, ..] && (starts[first] == Start.Unknown ? Judge(first) : starts[first]) == Start.Wrong;

    internal void DescribeTo(ByteNotes notes, ReadOnlySpan<byte> frame, in LinkFrame link)
    {
        Blocks?.Describe(frame, notes);
        Describe(notes, frame, link.PayloadOffset + link.Payload.Length);
    }

    /// <summary>Notes the frame's own fields, for <c>Explain</c>.</summary>
    protected abstract void Describe(ByteNotes notes, ReadOnlySpan<byte> frame, int payloadEnd);

    /// <summary>The start of the destination, if a frame of this length fits it.</summary>
    protected static Span<byte> Room(Span<byte> destination, int length) =>
        length <= destination.Length
            ? destination[..length]
            : throw new ArgumentException(
                $"The frame has {length} bytes, but the buffer only {destination.Length}.",
                nameof(destination)
            );

    /// <summary>The payload's length, if the format can carry it.</summary>
    protected int Carried(ReadOnlySpan<byte> payload, int most) =>
        payload.Length <= most
            ? payload.Length
            : throw new EncodeException(
                "the telegram",
                $"has {payload.Length} bytes, but a {Name} frame carries at most {most}"
            );

    private Start Judge(byte first)
    {
        bool isWrong =
            FixedBytes > 0
            && Blocks is null
            && !TryMeasure([first], out _, out DecodeError error)
            && error.Code != DecodeErrorCode.Truncated;
        return starts[first] = isWrong ? Start.Wrong : Start.Possible;
    }

    private enum Start : byte
    {
        Unknown,
        Possible,
        Wrong,
    }
}
