using System.Buffers.Binary;
using Metergram.Security;
using Metergram.Wire;

namespace Metergram.Transport;

/// <summary>Reads and writes the extended link layer (EN 13757-4), with its AES-CTR.</summary>
internal static class ExtendedLinkLayer
{
    private const int HasSession = 1;
    private const int HasReceiver = 2;
    private const int EncryptionShift = 29;
    private const uint Ctr = 1;
    private const int CrcSize = 2;

    // Repeaters change these two bits of the control byte, so the cipher leaves them out.
    private const int HopAndRepeatedAccess = 0x12;

    public static bool TryRead(
        ref Envelope envelope,
        scoped in DecodeOptions options,
        Span<byte> scratch,
        out DecodeError error
    )
    {
        ReadOnlySpan<byte> bytes = envelope.Body;
        bool hasSession = (bytes[0] & HasSession) != 0,
            hasReceiver = (bytes[0] & HasReceiver) != 0;
        int length = Length(hasSession, hasReceiver);
        if (bytes.Length < length + (hasSession ? CrcSize : 0))
        {
            return Refuse.Length("extended link layer", length + (hasSession ? CrcSize : 0), bytes.Length, out error);
        }

        uint session = hasSession ? BinaryPrimitives.ReadUInt32LittleEndian(bytes[(length - 4)..]) : 0;
        envelope.HeaderField.ExtendedLinkField = new(
            bytes[1],
            bytes[2],
            hasReceiver ? MeterAddress.ReadManufacturerFirst(bytes[3..]) : null,
            hasSession ? session & ((1 << EncryptionShift) - 1) : null
        );
        envelope.Notes?.Add(
            envelope.BodyOffset,
            length,
            "extended link",
            session >> EncryptionShift == Ctr ? "AES-CTR" : null
        );
        envelope.Advance(length);
        error = default;
        if (!hasSession)
        {
            return true;
        }

        if (!TryOpenPayload(ref envelope, session, options, scratch, out error))
        {
            return false;
        }

        envelope.Notes?.Add(envelope.BodyOffset, CrcSize, "payload crc", "ok");
        envelope.Advance(CrcSize);
        return true;
    }

    public static void Write(ref PayloadBuilder payload, in TelegramHeader header, MeterKey? key)
    {
        ExtendedLink link = header.ExtendedLink.GetValueOrDefault();
        bool encrypt = header.Security == SecurityMode.EllCtr,
            hasSession = encrypt || link.Session.HasValue;
        uint session =
            (uint)WireInteger.Fit(link.Session ?? 0, EncryptionShift, "session")
            | (encrypt ? Ctr << EncryptionShift : 0);
        if (hasSession)
        {
            uint crc = Crc.En13757.Compute(payload.Bytes);
            WireInteger.Write(payload.Prepend(CrcSize), crc);
            if (encrypt)
            {
                Cipher(
                    key!,
                    header.LinkAddress ?? header.Address.GetValueOrDefault(),
                    link.Control,
                    session,
                    payload.Bytes
                );
            }

            WireInteger.Write(payload.Prepend(4), session);
        }

        link.Receiver?.WriteManufacturerFirst(payload.Prepend(8));
        Span<byte> start = payload.Prepend(3);
        start[0] = (byte)(
            CiField.FirstExtendedLink | (hasSession ? HasSession : 0) | (link.Receiver.HasValue ? HasReceiver : 0)
        );
        start[1] = link.Control;
        start[2] = link.AccessNumber;
    }

    private static int Length(bool hasSession, bool hasReceiver) => 3 + (hasReceiver ? 8 : 0) + (hasSession ? 4 : 0);

    private static bool TryOpenPayload(
        ref Envelope envelope,
        uint session,
        scoped in DecodeOptions options,
        Span<byte> scratch,
        out DecodeError error
    )
    {
        error = default;
        ref TelegramHeader header = ref envelope.HeaderField;
        uint expected = Crc.En13757.Compute(envelope.Body[CrcSize..]),
            found = BinaryPrimitives.ReadUInt16LittleEndian(envelope.Body);
        if (session >> EncryptionShift == 0)
        {
            return expected == found || Refuse.WrongChecksum(0, CrcSize, expected, found, null, out error);
        }

        if (session >> EncryptionShift != Ctr || header.Address is not { } sender)
        {
            const string Template = "encryption {2} of the extended link layer is not supported";
            return Refuse.With(
                new(DecodeErrorCode.Unsupported, -1, Template, "extended link layer", Ctr, session >> EncryptionShift),
                out error
            );
        }

        header.SecurityField = SecurityMode.EllCtr;
        MeterKey? key = options.KeyFor(sender);
        if (key is { IsAes: true })
        {
            Span<byte> payload = envelope.MakeWritable(scratch);
            byte control = header.ExtendedLink.GetValueOrDefault().Control;
            Cipher(key, sender, control, session, payload);
            if (Crc.En13757.Compute(payload[CrcSize..]) == BinaryPrimitives.ReadUInt16LittleEndian(payload))
            {
                envelope.EncryptedLength = int.MaxValue;
                envelope.Notes?.Decrypted(envelope.BodyOffset, payload);
                return true;
            }

            Cipher(key, sender, control, session, payload);
        }

        return BodyCipher.AcceptUndecrypted(ref envelope, key, looksPlain: expected == found, out error);
    }

    private static void Cipher(MeterKey key, MeterAddress sender, byte control, uint session, Span<byte> data)
    {
        Span<byte> counter = stackalloc byte[AesModes.Block];
        counter.Clear();
        sender.WriteManufacturerFirst(counter);
        counter[8] = (byte)(control & ~HopAndRepeatedAccess);
        BinaryPrimitives.WriteUInt32LittleEndian(counter[9..], session);
        AesModes.ApplyCtr(key.Encryptor, counter, data);
    }
}
