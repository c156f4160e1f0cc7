using Metergram.Explaining;
using Metergram.Records;
using Metergram.Transport;
using Metergram.Wire;

namespace Metergram;

/// <summary>
/// A set of definitions, and the dispatcher over them. Each project with definitions gets one as <c>Telegrams.Catalog</c>.
/// It is immutable, and threads may share it.
/// </summary>
public sealed partial class TelegramCatalog
{
    /// <summary>How many frames deep a frame inside a frame is followed.</summary>
    private const int DeepestInner = 4;

    private readonly Candidate[] members;
    private readonly TelegramCatalog whole;
    private readonly TelegramCatalog contents;
    private readonly TelegramChooser chooser;
    private readonly FrameKnowledge knowledge;
    private readonly TelegramDefinition[] withSecrets;

    /// <summary>With no definitions, a catalogue still reads records and entries by the standards.</summary>
    public TelegramCatalog(IEnumerable<TelegramDefinition> definitions)
        : this([.. definitions.Select(definition => new Candidate(definition, 0))], null) { }

    private TelegramCatalog(Candidate[] members, TelegramCatalog? whole, TelegramCatalog? contents = null)
    {
        this.members = members;
        this.whole = whole ?? this;
        this.contents = contents ?? this.whole;
        Definitions = Array.ConvertAll(members, member => member.Definition);
        withSecrets = whole?.withSecrets ?? [.. Definitions.Where(definition => definition.Shape.HasSecrets)];
        IEnumerable<Candidate> offered = members.Where(member =>
            whole is not null || member.Definition.Shape.IsMatched
        );
        chooser = new(offered, selected: whole is not null);
        IEnumerable<LinkFormat> own = Definitions.SelectMany(definition => definition.Frames);
        knowledge = new(
            whole is not null
                ? own
                : LinkFormat.Detectable.Concat(own.Where(format => format.Has(LinkTraits.Checksum))),
            Definitions
        )
        {
            Claims = ClaimsAmong(offered),
        };
    }

    /// <summary>The standard's own requests, such as <c>MBus.Request</c>.</summary>
    public static TelegramCatalog Standard => Telegrams.Catalog;

    public IReadOnlyList<TelegramDefinition> Definitions { get; }

    /// <summary>The link formats that are tried on a frame unless the options name one.</summary>
    public IReadOnlyList<LinkFormat> Formats => knowledge.Formats;

    /// <summary>These definitions and, where none of them fits or has the name, those of <paramref name="fallback"/>.</summary>
    public TelegramCatalog Then(TelegramCatalog fallback)
    {
        int tier = members.Length == 0 ? 0 : members.Max(member => member.Tier) + 1;
        IEnumerable<Candidate> later = fallback.members.Select(member => member with { Tier = member.Tier + tier });
        return new([.. members.Concat(later).DistinctBy(member => member.Definition.Name)], null);
    }

    /// <summary>The definition with this full name, in any letter case.</summary>
    public TelegramDefinition? Find(string name) =>
        Definitions.FirstOrDefault(definition => definition.Name == name)
        ?? Definitions.FirstOrDefault(definition => definition.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The link format with this name, such as <c>wmbus-a</c>, among the standard ones and the definitions' own.</summary>
    public LinkFormat? FindFormat(string name) =>
        AllFormats.FirstOrDefault(format =>
            format.Name.Equals(name.Replace('.', '-'), StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>
    /// Limits the choice to one telegram, or to those under a prefix such as <c>Acme.WaterMeter</c>. Telegrams without a
    /// <c>match</c> are then tried too, a downlink only by its full name, and a frame that none fits is refused.
    /// </summary>
    /// <exception cref="ArgumentException">No telegram has the name or the prefix.</exception>
    public TelegramCatalog Select(string nameOrPrefix)
    {
        TelegramDefinition? named = Find(nameOrPrefix);
        string prefix = nameOrPrefix.TrimEnd('.') + ".";
        Candidate[] selected = Array.FindAll(members, member =>
            named is not null
                ? member.Definition == named
                : !member.Definition.Shape.IsDownlink
                    && member.Definition.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
        );
        return selected.Length > 0
            ? new(selected, whole, contents)
            : throw new ArgumentException(
                $"No telegram is named {nameOrPrefix} or lies under it.",
                nameof(nameOrPrefix)
            );
    }

    /// <summary>As <see cref="Select"/>, for what a gateway's reply carries: see <see cref="DecodedFrame.Inner"/>.</summary>
    /// <exception cref="ArgumentException">No telegram has the name or the prefix.</exception>
    public TelegramCatalog SelectInner(string nameOrPrefix) =>
        new(members, IsSelected ? whole : null, whole.Select(nameOrPrefix));

    /// <summary>Decodes a frame of any kind. It never throws and never changes <paramref name="frame"/>.</summary>
    public DecodedFrame Decode(ReadOnlySpan<byte> frame, in DecodeOptions options = default) =>
        Decode(frame, options, null, 0);

    /// <summary>Lists every byte range of a frame with its meaning.</summary>
    public Explanation Explain(
        ReadOnlySpan<byte> frame,
        in DecodeOptions options = default,
        bool showSecrets = false
    ) => Explain(frame, options, showSecrets, 0);

    private bool IsSelected => whole != this;

    internal IEnumerable<LinkFormat> AllFormats =>
        LinkFormat
            .Detectable.Append(LinkFormat.LoRaWan)
            .Concat(whole.Definitions.SelectMany(definition => definition.Frames))
            .Distinct();

    private static ReadOnlySpan<byte> InnerFrame(DecodedFrame outer)
    {
        if (outer.Telegram is IContainerTelegram container)
        {
            return container.ContentFormats.Count > 0 ? container.Contents.ToArray() : default;
        }

        var reader = new RecordReader(
            outer is { Ok: true, Telegram: null, Kind: BodyKind.Records } ? outer.Body.Span : default
        );
        while (reader.Read(out DataRecord record))
        {
            if (record.Quantity == VifQuantity.WirelessContainer)
            {
                return record.Value;
            }
        }

        return default;
    }

    private static DecodedFrame Unopened(in TelegramHeader header, in DecodeError error) =>
        error.Code == DecodeErrorCode.MoreFragments
            ? new(header) { Kind = BodyKind.Fragment }
            : new(header) { Error = error };

    private static DecodeOptions InnerOptions(DecodedFrame outer, in DecodeOptions options) =>
        options with
        {
            Frame = outer.Telegram is IContainerTelegram { ContentFormats: [var only] } ? only : null,
            Port = null,
            Leftover = DecodeWarnings.None,
            FirstClaim = 0,
        };

    private Explanation Explain(ReadOnlySpan<byte> frame, in DecodeOptions options, bool showSecrets, int depth)
    {
        var notes = new ByteNotes();
        DecodedFrame decoded = Decode(frame, options, notes, depth);
        if (decoded.FirstClaim != options.FirstClaim)
        {
            // The notes are those of a claim that lost.
            return Explain(frame, options with { FirstClaim = decoded.FirstClaim }, showSecrets, depth);
        }

        DecodeWarnings leftover = decoded.Header.Warnings & Leftovers.Either;
        if (leftover != DecodeWarnings.None && options.Leftover == DecodeWarnings.None)
        {
            // The notes are those of the attempt that failed.
            return Explain(frame, options with { Leftover = leftover }, showSecrets, depth);
        }

        if (decoded.IsOfSecondFormat)
        {
            return Explain(frame, options with { Frame = decoded.Header.Frame }, showSecrets, depth);
        }

        BodyNotes.Add(notes, decoded, showSecrets);
        Explanation? inner =
            depth < DeepestInner && InnerFrame(decoded) is { IsEmpty: false } carried
                ? contents.Explain(carried, InnerOptions(decoded, options), showSecrets, depth + 1)
                : null;
        return new(decoded, RowBuilder.Build(frame, notes, decoded, showSecrets), inner);
    }

    private DecodedFrame Decode(ReadOnlySpan<byte> frame, in DecodeOptions options, ByteNotes? notes, int depth)
    {
        // Sized by the frame: a buffer of fixed size would be cleared whole for each.
        Span<byte> scratch = stackalloc byte[Scratch.For(frame)];
        bool opened = Envelope.TryOpen(
            frame,
            knowledge,
            options,
            scratch,
            notes,
            out Envelope envelope,
            out DecodeError error
        );
        notes?.BodyOffset = envelope.BodyOffset;
        DecodedFrame decoded = opened ? chooser.Read(ref envelope, options.Port) : Unopened(envelope.Header, error);
        if (
            !decoded.Ok
            || decoded is { Telegram: null, Warnings.Count: > 0 }
            || Leftovers.MayPassForValues(frame, envelope)
        )
        {
            DecodeWarnings leftover = Leftovers.Find(frame, envelope, opened, decoded.Error.Code);
            if (leftover != DecodeWarnings.None && options.Leftover == DecodeWarnings.None)
            {
                DecodedFrame shorter = Decode(frame, options with { Leftover = leftover }, null, depth);
                if (decoded.Ok ? shorter.Telegram is not null : shorter.Ok)
                {
                    return shorter;
                }
            }
        }

        if (
            !decoded.Ok
            && IsSelected
            && options.Frame is null
            && InOtherFormat(frame, options, envelope.Header.Frame, depth) is { } other
        )
        {
            return other;
        }

        if (envelope.ClaimNumber != 0 && ReadPastClaim(frame, options, envelope, decoded, depth) is { } better)
        {
            return better;
        }

        decoded.FirstClaim = options.FirstClaim;
        decoded.FragmentNumber = envelope.FragmentNumber == 0 ? null : envelope.FragmentNumber;
        decoded.HoldsSecrets = decoded.Telegram?.Definition.Shape.HasSecrets ?? MayHoldSecrets(envelope.Header);
        if (decoded.Telegram is IContainerTelegram { ContentFormats.Count: 0 } forwarder)
        {
            ByteString records = forwarder.Contents;
            Envelope forwarded = Envelope.OfForwarded(envelope.Header, records.Span);
            decoded.Inner = contents.chooser.Read(ref forwarded, port: null);
            decoded.Inner.HoldsSecrets = decoded.Inner.Telegram?.Definition.Shape.HasSecrets ?? false;
        }
        else if (depth < DeepestInner && InnerFrame(decoded) is { IsEmpty: false } carried)
        {
            decoded.Inner = contents.Decode(carried, InnerOptions(decoded, options), null, depth + 1);
        }

        return decoded;
    }

    // Two of a vendor's own frames may take the same bytes, and then only their telegrams tell them apart.
    private DecodedFrame? InOtherFormat(
        ReadOnlySpan<byte> frame,
        in DecodeOptions options,
        LinkFormat? tried,
        int depth
    )
    {
        foreach (LinkFormat format in Formats)
        {
            bool isRival =
                tried is not null
                && format != tried
                && format.Has(LinkTraits.Checksum)
                && !LinkFormat.Detectable.Contains(format);
            if (
                isRival && Decode(frame, options with { Frame = format }, null, depth) is { Telegram: not null } decoded
            )
            {
                decoded.IsOfSecondFormat = true;
                return decoded;
            }
        }

        return null;
    }

    private bool MayHoldSecrets(in TelegramHeader header)
    {
        foreach (TelegramDefinition definition in withSecrets)
        {
            if (definition.Filter.Holds(header))
            {
                return true;
            }
        }

        return false;
    }
}
