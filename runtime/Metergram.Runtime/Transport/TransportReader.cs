using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Metergram.Records;
using Metergram.Wire;

namespace Metergram.Transport;

/// <summary>Reads the M-Bus layers between a link frame and its body. Offsets in errors count from what is left of the body.</summary>
internal static class TransportReader
{
    private const int FixedHeaderLength = 6;

    /// <summary>The common case in a few instructions: plain records under a long or short header, with nothing asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadPlain(ref Envelope envelope, scoped in DecodeOptions options)
    {
        ReadOnlySpan<byte> payload = envelope.Body;
        int length = payload[0] switch
        {
            CiField.RecordsWithLongHeader => CiField.LongHeader,
            CiField.RecordsWithShortHeader => CiField.ShortHeader,
            _ => int.MaxValue,
        };

        // The header's last byte has the security mode.
        if (
            payload.Length <= length
            || (payload[length] & 0x1F) != 0
            || options.Key is not null
            || options.Keys is not null
            || options.Layouts is not null
            || options.Leftover != DecodeWarnings.None
            || envelope.Notes is not null
        )
        {
            return false;
        }

        envelope.HeaderField.CiField = payload[0];
        ReadHeader(payload.Slice(1, length), ref envelope.HeaderField, highByteFirst: false);
        envelope.Kind = BodyKind.Records;
        envelope.Advance(1 + length);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryRead(
        ref Envelope envelope,
        FrameKnowledge known,
        scoped in DecodeOptions options,
        Span<byte> scratch,
        out DecodeError error
    )
    {
        if (options.Leftover != DecodeWarnings.None)
        {
            Leftovers.Cut(ref envelope, options.Leftover);
        }

        AuthenticationLayer authentication = default;
        if (CiField.Of(envelope.Body[0]).IsLayer)
        {
            if (!TryReadOuterLayers(ref envelope, options, scratch, out authentication, out error))
            {
                return false;
            }

            if (envelope.Body.IsEmpty)
            {
                return true;
            }

            if (authentication.IsFragment)
            {
                if (
                    !FragmentJoiner.TryJoin(
                        ref envelope,
                        options.Fragments,
                        ref authentication,
                        out byte[] room,
                        out error
                    )
                )
                {
                    return false;
                }

                scratch = room;
            }
        }

        FrameClaim? claim = known.Claims?.Find(ref envelope, options.FirstClaim, scratch);
        Span<byte> claimed = default;
        if (claim is not null)
        {
            ClaimReader.Take(claim, ref envelope);
            claimed = envelope.MakeWritable(scratch);
        }

        ref TelegramHeader header = ref envelope.HeaderField;
        ReadOnlySpan<byte> payload = envelope.Body;
        (byte code, header.CodingField) = CodedCi.Ordinary(payload[0], radio: header.HasAddress);
        CiField ci = claim?.Describe(code) ?? CiField.Of(code);
        header.CiField = code;
        envelope.Kind = ci.Body;
        if (payload.Length <= ci.HeaderLength)
        {
            return Refuse.Length("header", 1 + ci.HeaderLength, payload.Length, out error);
        }

        if (ci.HeaderLength != CiField.NoHeader)
        {
            ReadHeader(payload.Slice(1, ci.HeaderLength), ref header, header.CodingField == BodyCoding.HighByteFirst);
        }

        envelope.Notes?.Transport(envelope.BodyOffset, ci, header);
        envelope.Advance(1 + ci.HeaderLength);
        MeterKey? key = options.KeyFor(header.AddressField);
        envelope.NeedsEncryption = key is not null && !options.AllowPlain;
        if (
            header.SecurityField == SecurityMode.EllCtr
            && header.LinkAddressField.HasValue
            && key?.IsSameAs(options.KeyFor(header.LinkAddressField)) == false
        )
        {
            // The sender's key does not vouch for another meter that has a key of its own.
            envelope.EncryptedLength = 0;
        }

        if (envelope.IsJoined && !authentication.Mac.IsEmpty && key is null)
        {
            const string Template = "the fragments are joined under a MAC, and no key was given to check it";
            error = new(DecodeErrorCode.KeyNeeded, 0, Template, "MAC");
            return false;
        }

        error = default;
        if (
            !authentication.Mac.IsEmpty
            && key is not null
            && !authentication.Verifies(key, header, ci.TowardsMeter, payload, out error)
        )
        {
            return false;
        }

        int mode = BodyCipher.AnnouncedMode(header);
        if (claim is not null && claim.Modes.Contains((byte)mode))
        {
            envelope.Notes?.Reword("configuration", "the manufacturer's own");
        }
        else if (mode != 0 && !BodyCipher.TryOpen(ref envelope, ci, authentication, key, scratch, out error))
        {
            return false;
        }

        if (claim is not null && !ClaimReader.TryDescramble(ref envelope, claim, claimed, key, out error))
        {
            return false;
        }

        bool ordinary =
            ci.Body == BodyKind.Records && header.CodingField == BodyCoding.Ordinary && options.Layouts is null;
        return ordinary || TryNormalise(ref envelope, known, options.Layouts, scratch, out error);
    }

    private static bool TryReadOuterLayers(
        scoped ref Envelope envelope,
        scoped in DecodeOptions options,
        Span<byte> scratch,
        out AuthenticationLayer authentication,
        out DecodeError error
    )
    {
        authentication = default;
        error = default;
        if (
            envelope.Body is [>= CiField.FirstExtendedLink and <= CiField.LastExtendedLink, ..]
            && !ExtendedLinkLayer.TryRead(ref envelope, options, scratch, out error)
        )
        {
            return false;
        }

        if (envelope.Body is [CiField.NetworkLayer, ..])
        {
            if (envelope.Body.Length < 3)
            {
                return Refuse.Length("network layer", 3, envelope.Body.Length, out error);
            }

            envelope.HeaderField.NetworkLayerField = BinaryPrimitives.ReadUInt16LittleEndian(envelope.Body[1..]);
            envelope.Notes?.Add(envelope.BodyOffset, 3, "network layer");
            envelope.Advance(3);
        }

        return envelope.Body is not [CiField.Authentication, ..]
            || AuthenticationLayer.TryRead(ref envelope, out authentication, out error);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ReadHeader(ReadOnlySpan<byte> bytes, ref TelegramHeader header, bool highByteFirst)
    {
        if (bytes.Length == CiField.LongHeader)
        {
            header.SetAddress(
                highByteFirst
                    ? HighByteFirst.Swap(MeterAddress.Read(bytes)).Packed
                    : BinaryPrimitives.ReadUInt64LittleEndian(bytes)
            );
        }

        uint rest = BinaryPrimitives.ReadUInt32LittleEndian(bytes[^4..]);
        header.AccessNumberField = (byte)rest;
        header.StatusField = (byte)(rest >> 8);
        header.ConfigurationField = highByteFirst
            ? BinaryPrimitives.ReverseEndianness((ushort)(rest >> 16))
            : (ushort)(rest >> 16);
    }

    private static bool TryNormalise(
        ref Envelope envelope,
        FrameKnowledge known,
        CompactLayouts? learned,
        Span<byte> scratch,
        out DecodeError error
    )
    {
        error = default;
        ref TelegramHeader header = ref envelope.HeaderField;
        bool radio = header.Frame!.Has(LinkTraits.MeterAddress);
        switch (envelope.Kind, header.Coding)
        {
            case (BodyKind.Records, BodyCoding.Compact):
                return CompactFrames.TryExpand(ref envelope, known, learned, scratch, out error);
            case (BodyKind.Records, BodyCoding.HighByteFirst):
                HighByteFirst.SwapValues(envelope.MakeWritable(scratch));
                break;
            case (BodyKind.Records, _)
                when radio && (envelope.EncryptedLength == 0 || envelope.EncryptedLength >= envelope.Body.Length):
                learned?.Learn(envelope);
                break;
            case (BodyKind.FixedData, _):
                return TryReadFixedHeader(ref envelope, scratch, out error);
            case (BodyKind.Bytes, _) when radio && header.Ci == CiField.Alarm && envelope.Body.Length > 1:
                // An alarm is one byte. Some meters send readings of their own under its CI field.
                envelope.Kind = BodyKind.Proprietary;
                break;
        }

        return true;
    }

    private static bool TryReadFixedHeader(ref Envelope envelope, Span<byte> scratch, out DecodeError error)
    {
        if (envelope.Body.Length != FixedHeaderLength + FixedCounter.BodyLength)
        {
            return Refuse.Length(
                "fixed data structure",
                FixedHeaderLength + FixedCounter.BodyLength,
                envelope.Body.Length,
                out error
            );
        }

        if (envelope.Header.Coding == BodyCoding.HighByteFirst)
        {
            Span<byte> swapped = envelope.MakeWritable(scratch);
            swapped[..4].Reverse();
            swapped[^8..^4].Reverse();
            swapped[^4..].Reverse();
        }

        ReadOnlySpan<byte> body = envelope.Body;
        var id = new MeterId(BinaryPrimitives.ReadUInt32LittleEndian(body));
        envelope.HeaderField.AddressField = new(id, default, 0, FixedCounter.Medium(body[FixedHeaderLength..]));
        envelope.HeaderField.AccessNumberField = body[4];
        envelope.HeaderField.StatusField = body[5];
        envelope.Notes?.Add(envelope.BodyOffset, FixedHeaderLength, "header", $"id {id}");
        envelope.Advance(FixedHeaderLength);
        error = default;
        return true;
    }
}
