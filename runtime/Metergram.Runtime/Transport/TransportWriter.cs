using System.Buffers.Binary;
using Metergram.Records;
using Metergram.Security;
using Metergram.Wire;

namespace Metergram.Transport;

/// <summary>Puts a body into its M-Bus layers and its link frame: <see cref="TransportReader"/> backwards.</summary>
internal static class TransportWriter
{
    public const int BufferLength = PayloadBuilder.HeaderRoom + LinkFormat.LongestFrame + PayloadBuilder.TrailerRoom;
    private const int MostBlocks = 15;

    /// <summary>A writer for the body, at the place in <paramref name="buffer"/> where <see cref="Wrap"/> expects it.</summary>
    public static BodyWriter StartBody(Span<byte> buffer, LinkFormat frame) =>
        new(buffer.Slice(PayloadBuilder.HeaderRoom, LinkFormat.LongestFrame)) { Frame = frame };

    /// <param name="header">The headers, with a frame.</param>
    /// <param name="buffer">The buffer that the body was written to.</param>
    /// <param name="body">The writer from <see cref="StartBody"/>.</param>
    /// <param name="key">The key, which a header that names a security mode needs.</param>
    /// <param name="destination">Where the frame goes.</param>
    /// <param name="claim">How the frame departs from the standard, if it does.</param>
    public static int Wrap(
        ref TelegramHeader header,
        Span<byte> buffer,
        scoped in BodyWriter body,
        MeterKey? key,
        Span<byte> destination,
        FrameClaim? claim = null
    )
    {
        LinkFormat frame = header.Frame!;
        if (header.Security != SecurityMode.None && key is null)
        {
            throw new EncodeException(
                "key",
                $"is needed, because the header's security is {SecurityModes.Name(header.Security)}"
            );
        }

        if (header.Security == SecurityMode.Vendor && claim is null)
        {
            throw new EncodeException("security", "cannot be vendor without a telegram that describes the scheme");
        }

        bool isStandardMode = header.Security is not (SecurityMode.None or SecurityMode.Vendor);
        if (isStandardMode && key is { IsAes: false })
        {
            throw new EncodeException(
                "key",
                $"has {key.Length} bytes, but {SecurityModes.Name(header.Security)} needs one of {MeterKey.Size}"
            );
        }

        if (isStandardMode && !HasLayerForSecurity(header, frame))
        {
            throw new EncodeException(
                "security",
                $"cannot be {SecurityModes.Name(header.Security)}: this {frame.Name} frame has no layer for it"
            );
        }

        var payload = new PayloadBuilder(buffer, body.Length);
        if (claim is not null)
        {
            ClaimWriter.Pad(claim, ref payload, header);
        }

        if (frame.Has(LinkTraits.MBusTransport))
        {
            WriteLayers(ref payload, ref header, body.EncryptedLength, key, claim);
        }
        else if (claim is not null)
        {
            ClaimWriter.Seal(claim, payload.Bytes, header, key);
        }

        var link = new LinkFrame
        {
            Control = header.Control,
            PrimaryAddress = header.PrimaryAddress,
            Payload = payload.Bytes,
        };
        if (frame.Has(LinkTraits.MeterAddress))
        {
            MeterAddress sender = header.LinkAddress ?? AddressOf(header);
            link.Address = claim?.AsSent(sender) ?? sender;
        }

        return frame.Wrap(link, destination);
    }

    private static bool HasLayerForSecurity(in TelegramHeader header, LinkFormat frame) =>
        frame.Has(LinkTraits.MBusTransport)
        && (header.Security == SecurityMode.EllCtr ? frame.Has(LinkTraits.MeterAddress) : header.Ci.HasValue);

    private static MeterAddress AddressOf(in TelegramHeader header) =>
        header.AddressField ?? throw new EncodeException("address", "is needed in this frame");

    private static void WriteLayers(
        ref PayloadBuilder payload,
        ref TelegramHeader header,
        int? encryptedLength,
        MeterKey? key,
        FrameClaim? claim
    )
    {
        if (header.Ci is { } code)
        {
            WriteTransport(ref payload, ref header, code, encryptedLength, key, claim);
        }

        if (header.HasOuterLayer || header.Security == SecurityMode.EllCtr)
        {
            WriteOuterLayers(ref payload, header, key);
        }
    }

    private static void WriteOuterLayers(ref PayloadBuilder payload, in TelegramHeader header, MeterKey? key)
    {
        if (header.NetworkLayer is { } network)
        {
            WireInteger.Write(payload.Prepend(3), CiField.NetworkLayer | ((ulong)network << 8));
        }

        if (header.ExtendedLinkField.HasValue || header.Security == SecurityMode.EllCtr)
        {
            ExtendedLinkLayer.Write(ref payload, header, key);
        }
    }

    private static void WriteTransport(
        ref PayloadBuilder payload,
        ref TelegramHeader header,
        byte code,
        int? encryptedLength,
        MeterKey? key,
        FrameClaim? claim
    )
    {
        CiField ci = claim?.Describe(code) ?? CiField.Of(code);
        byte wireCode = CodedCi.OnTheWire(code, header.Coding, header.Frame!.Has(LinkTraits.MeterAddress));
        bool highByteFirst = header.Coding == BodyCoding.HighByteFirst;
        if (header.Coding == BodyCoding.Compact)
        {
            payload.Compress();
            encryptedLength = null;
        }
        else if (highByteFirst)
        {
            HighByteFirst.SwapValues(payload.Bytes);
        }

        int configuration = header.Configuration;
        if (claim is { Modes.Length: > 0 })
        {
            configuration = ClaimWriter.Configuration(claim, header);
        }
        else if (header.Security is not (SecurityMode.None or SecurityMode.EllCtr or SecurityMode.Vendor))
        {
            int length = Encrypt(ref payload, ref header, ci, encryptedLength ?? payload.Bytes.Length, key!);
            configuration = (configuration & ~BodyCipher.ModeAndBlocks) | ((int)header.Security << 8) | length;
        }
        else if (
            configuration != 0
            && header.Security == SecurityMode.None
            && BodyCipher.AnnouncesBlocks(header, payload.Bytes.Length)
        )
        {
            throw new EncodeException(
                "configuration",
                "announces encryption, but the frame is plain: give the mode as its security"
            );
        }

        Span<byte> bytes = payload.Prepend(1 + ci.HeaderLength);
        bytes[0] = wireCode;
        if (ci.HeaderLength == CiField.LongHeader)
        {
            (highByteFirst ? HighByteFirst.Swap(AddressOf(header)) : AddressOf(header)).Write(bytes[1..]);
        }

        if (ci.HeaderLength != CiField.NoHeader)
        {
            ushort word = highByteFirst
                ? BinaryPrimitives.ReverseEndianness((ushort)configuration)
                : (ushort)configuration;
            BinaryPrimitives.WriteInt32LittleEndian(
                bytes[^4..],
                header.AccessNumber | (header.Status << 8) | (word << 16)
            );
        }

        if (claim is not null)
        {
            ClaimWriter.Seal(claim, payload.Bytes, header, key);
        }

        if (header.Security == SecurityMode.Oms7)
        {
            AuthenticationLayer.Write(ref payload, header, ci.TowardsMeter, key!);
        }
    }

    private static int Encrypt(
        ref PayloadBuilder payload,
        ref TelegramHeader header,
        CiField ci,
        int length,
        MeterKey key
    )
    {
        if (ci.HeaderLength == CiField.NoHeader || !Enum.IsDefined(header.Security))
        {
            throw new EncodeException(
                "security",
                $"cannot be {SecurityModes.Name(header.Security)} under CI {header.Ci:X2}"
            );
        }

        if (
            header.Security != SecurityMode.Dsmr4
            && ci.HeaderLength != CiField.LongHeader
            && !header.Frame!.Has(LinkTraits.MeterAddress)
        )
        {
            throw new EncodeException(
                "security",
                "needs the meter's address in the frame: use a CI field with a long header"
            );
        }

        bool opens =
            payload.Bytes[..length] is var plain
            && header.Coding != BodyCoding.Compact
            && (
                plain.StartsWith(BodyCipher.Verification)
                || (header.Security == SecurityMode.Dsmr4 && plain.StartsWith(BodyCipher.TimeRecord))
            );
        if (!opens)
        {
            BodyCipher.Verification.CopyTo(payload.Prepend(2));
            length += 2;
        }

        int padded = BodyWriter.WholeBlocks(length);
        if (padded > MostBlocks * AesModes.Block)
        {
            throw new EncodeException(
                "the telegram",
                $"needs more than the {MostBlocks} encrypted blocks that a frame can announce"
            );
        }

        payload.Insert(length, padded - length).Fill(RecordHeader.Filler);
        if (header.Security == SecurityMode.Dsmr15)
        {
            WriteCounter(ref payload, ref header, padded);
        }

        AesModes.EncryptCbc(
            MessageKeys.Cipher(key, header, ci.TowardsMeter, encrypt: true),
            MessageKeys.Iv(header),
            payload.Bytes[..padded]
        );
        if (header.Security == SecurityMode.Oms7)
        {
            payload.Prepend(1)[0] = (byte)(BodyCipher.DerivedKey | WireInteger.Fit(header.KeyId, 4, "keyId"));
        }

        return padded;
    }

    // A definition may have the counter as a record of its own. If not, it comes from the header.
    private static void WriteCounter(ref PayloadBuilder payload, ref TelegramHeader header, int encrypted)
    {
        if (BodyCipher.FindCounter(payload.Bytes[encrypted..]) is { } counter)
        {
            header.MessageCounterField = counter;
            return;
        }

        var record = new BodyWriter(payload.Insert(encrypted, BodyCipher.CounterRecord.Length + 4));
        WireInteger.Write(record.Record(BodyCipher.CounterRecord, 4), header.MessageCounter);
    }
}
