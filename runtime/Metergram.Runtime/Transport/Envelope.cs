using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Metergram.Sml;
using Metergram.Transport;
using Metergram.Wire;

namespace Metergram;

/// <summary>A frame with its checksums verified, its headers read and its body decrypted: what telegrams are read from.</summary>
public ref struct Envelope
{
    /// <summary>The size of the buffer that opening a frame may need.</summary>
    public const int ScratchLength = LinkFormat.LongestFrame + CompactFrames.LongestExpansion;

    internal TelegramHeader HeaderField;

    // Whole seconds since the year 1, and 0 for none: every decoder clears an envelope, so it is kept small.
    private long receivedSeconds;
    private byte port;

    /// <summary>What was read of the headers, also when opening failed.</summary>
    [UnscopedRef]
    public readonly ref readonly TelegramHeader Header => ref HeaderField;

    /// <summary>The plain body. Records are in their ordinary form, however they travelled.</summary>
    public ReadOnlySpan<byte> Body { readonly get; internal set; }

    public BodyKind Kind { readonly get; internal set; }

    /// <summary>Where a decoder notes what each byte means. Null but in <c>Explain</c>.</summary>
    public ByteNotes? Notes { readonly get; internal set; }

    /// <summary>The time of reception, in UTC and whole seconds, if the caller gave it.</summary>
    public readonly DateTimeOffset? Received =>
        receivedSeconds == 0 ? null : new(receivedSeconds * TimeSpan.TicksPerSecond, TimeSpan.Zero);

    /// <summary>The LoRaWAN port, if the caller gave it.</summary>
    public readonly byte? Port => port == 0 ? null : port;

    /// <summary>Where a decoder puts its warnings in words, when those are wanted.</summary>
    internal List<string>? Doubts { readonly get; set; }

    /// <summary>Where the body starts in the frame, not counting interleaved CRCs.</summary>
    internal int BodyOffset { readonly get; set; }

    /// <summary>How much of the body came encrypted.</summary>
    internal int EncryptedLength { readonly get; set; }

    /// <summary>Whether a key was given for this meter, and the caller has not allowed plain readings.</summary>
    internal bool NeedsEncryption { readonly get; set; }

    /// <summary>Whether the records were taken out of their own frame by a gateway, so that only their meter's address counts.</summary>
    internal bool IsForwarded { readonly get; init; }

    /// <summary>The frame's number among the fragments of a message, or 0.</summary>
    internal byte FragmentNumber { readonly get; set; }

    /// <summary>Whether the body was joined from fragments, so that offsets count in the message and not in the frame.</summary>
    internal bool IsJoined { readonly get; set; }

    /// <summary>The number of the claim by which the frame was opened, or 0.</summary>
    internal int ClaimNumber { readonly get; set; }

    /// <summary>Whether that claim rules the standard's reading out.</summary>
    internal bool IsClaimedAlone { readonly get; set; }

    /// <summary>Whether the claim's cipher may have left fillers at the body's end.</summary>
    internal bool IsPadded { readonly get; set; }

    /// <summary>Whether the body passed so weak a check that only a telegram that fits can show it to be plain.</summary>
    internal bool IsUnconfirmed { readonly get; set; }

    /// <summary>The manufacturer's letters, from the address or an SML server id, or -1.</summary>
    internal readonly int ManufacturerLetters =>
        HeaderField.AddressField is { } address ? address.Manufacturer.Letters
        : Kind == BodyKind.Sml ? SmlServerId.ManufacturerLetters(Body, (SmlFormat)HeaderField.Frame!)
        : -1;

    /// <summary>Whether the body up to <paramref name="end"/> came encrypted, or need not have.</summary>
    public readonly bool Protects(int end) => end <= TrustedLength(encrypted: true);

    /// <summary>Up to where the body may give values. There is a limit only for a telegram that has an encrypted form.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public readonly int TrustedLength(bool encrypted) => encrypted && NeedsEncryption ? EncryptedLength : int.MaxValue;

    /// <summary>As <see cref="Protects(int)"/>, for all of the body before <paramref name="rest"/>.</summary>
    public readonly bool ProtectsAllBefore(ReadOnlySpan<byte> rest) => Protects(Body.Length - rest.Length);

    /// <summary>Whether the body ends at <paramref name="end"/>, but for the padding of cipher blocks.</summary>
    public readonly bool EndsAt(int end) => end == Body.Length || MayBePadding(Body.Length - end);

    /// <summary>Whether the body's last <paramref name="count"/> bytes cannot be told from the padding of cipher blocks.</summary>
    public readonly bool MayBePadding(int count) =>
        (IsPadded || HeaderField.Security is not (SecurityMode.None or SecurityMode.EllCtr or SecurityMode.Vendor))
        && (uint)count <= (uint)Body.Length
        && RecordLayout.SkipFillers(Body[^count..]).IsEmpty;

    /// <summary>Opens a frame of any standard format without allocating, for a record or entry reader.</summary>
    /// <param name="frame">The frame, which is never changed.</param>
    /// <param name="options">Keys and the link format. With a key, a plain body is refused unless they allow it.</param>
    /// <param name="scratch">At least <see cref="ScratchLength"/> bytes, in which the body may lie afterwards.</param>
    /// <param name="envelope">The open frame or, on failure, as much of its headers as could be read.</param>
    /// <param name="error">Why the frame was refused.</param>
    public static bool TryOpen(
        ReadOnlySpan<byte> frame,
        scoped in DecodeOptions options,
        Span<byte> scratch,
        out Envelope envelope,
        out DecodeError error
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(scratch.Length, ScratchLength, nameof(scratch));
        if (!TryOpen(frame, FrameKnowledge.Standard, options, scratch, notes: null, out envelope, out error))
        {
            return false;
        }

        if (envelope.Body.IsEmpty || envelope.Protects(1))
        {
            return true;
        }

        error = HeaderFilter.NotEncryptedFault(0);
        return envelope.Locate(ref error);
    }

    internal static Envelope OfForwarded(in TelegramHeader header, ReadOnlySpan<byte> records) =>
        new()
        {
            HeaderField = header,
            Body = records,
            Kind = BodyKind.Records,
            IsForwarded = true,
        };

    /// <summary>Unwraps the link frame and the M-Bus layers in it. An error's offset counts in <paramref name="frame"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool TryOpen(
        ReadOnlySpan<byte> frame,
        FrameKnowledge known,
        scoped in DecodeOptions options,
        Span<byte> scratch,
        ByteNotes? notes,
        out Envelope envelope,
        out DecodeError error
    )
    {
        envelope = default;
        LinkFormat? format = options.Frame ?? known.OnlyFormat;
        LinkFrame link;
        if (
            format is null
                ? !LinkDetection.TryUnwrap(
                    known.Formats,
                    frame,
                    scratch,
                    out format,
                    out link,
                    out error,
                    options.FormatBSenders
                )
                : !format.TryUnwrap(frame, scratch, out link, out error)
        )
        {
            envelope.HeaderField.AddressField = DamagedFrames.Sender(format, frame, options.FormatBSenders);
            return false;
        }

        envelope.SetReception(options);
        envelope.HeaderField.FrameNumber = format.Number;
        envelope.HeaderField.ControlField = link.Control;
        envelope.HeaderField.PrimaryAddressField = link.PrimaryAddress;

        // The span was just stored in two parts. Slicing reads it so too, where a plain copy would stall the processor.
        envelope.Body = link.Payload[..link.Payload.Length];
        envelope.BodyOffset = link.PayloadOffset;
        if (format.Has(LinkTraits.MeterAddress))
        {
            envelope.HeaderField.SetAddress(link.Address.Packed);
        }

        if (notes is not null)
        {
            envelope.Notes = notes;
            format.DescribeTo(notes, frame, link);
        }

        if (!format.Has(LinkTraits.MBusTransport) || link.Payload.IsEmpty)
        {
            envelope.Kind = format.Has(LinkTraits.Sml) ? BodyKind.Sml : BodyKind.Bytes;
            return known.Claims is null
                || ClaimReader.TryReadBare(ref envelope, known.Claims, options, scratch, out error)
                || envelope.Locate(ref error);
        }

        bool mayBeClaimed = known.Claims is { } claims && claims.MayConcern(envelope);
        return (!mayBeClaimed && TransportReader.TryReadPlain(ref envelope, options))
            || TransportReader.TryRead(ref envelope, known, options, scratch, out error)
            || envelope.Locate(ref error);
    }

    /// <summary>Turns an offset in the body into one in the frame, and returns false.</summary>
    internal readonly bool Locate(ref DecodeError error)
    {
        // The expanded records of a compact frame are not in the frame.
        int offset = BodyOffset + (HeaderField.Coding == BodyCoding.Compact ? Math.Min(error.Offset, 0) : error.Offset);
        CrcBlocks? blocks = IsJoined ? null : HeaderField.Frame?.Blocks;
        error = error with { Offset = blocks?.WireOffset(offset) ?? offset };
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void SetReception(scoped in DecodeOptions options)
    {
        port = options.Port.GetValueOrDefault();
        if (options.Received is { } received)
        {
            receivedSeconds = received.UtcTicks / TimeSpan.TicksPerSecond;
        }
    }

    internal void Advance(int count)
    {
        Body = Body[count..];
        BodyOffset += count;
    }

    /// <summary>The body in a place where it may be changed: the caller's frame never is.</summary>
    internal Span<byte> MakeWritable(Span<byte> scratch)
    {
        if (!scratch.Overlaps(Body, out int offset))
        {
            offset = 0;
            Body.CopyTo(scratch);
        }

        Span<byte> body = scratch.Slice(offset, Body.Length);
        Body = body;
        return body;
    }
}
