using System.Buffers.Binary;
using Metergram.Records;
using Metergram.Security;
using Metergram.Wire;
using static Metergram.DecodeErrorCode;

namespace Metergram.Transport;

/// <summary>Decrypts a body as its configuration word says, and tells a wrong key from a right one.</summary>
internal static class BodyCipher
{
    public const int ModeAndBlocks = 0x1FF0;
    public const int DerivedKey = 0x10;
    private const int FirstReservedMode = 16;

    /// <summary>The header of the record that carries mode 15's frame counter, in plain after the blocks.</summary>
    public static ReadOnlySpan<byte> CounterRecord => [0x04, 0xFD, 0x08];

    /// <summary>What plaintext opens with, so that a wrong key shows.</summary>
    public static ReadOnlySpan<byte> Verification => [RecordHeader.Filler, RecordHeader.Filler];

    /// <summary>The record with which mode 4's plaintext opens instead.</summary>
    public static ReadOnlySpan<byte> TimeRecord => [0x06, 0x6D];

    public static int AnnouncedMode(in TelegramHeader header) => (header.ConfigurationField >> 8) & 0x1F;

    /// <summary>Whether a receiver would decrypt a body of this length.</summary>
    public static bool AnnouncesBlocks(in TelegramHeader header, int length) =>
        (SecurityMode)AnnouncedMode(header) is SecurityMode.Oms5 or SecurityMode.Dsmr4 or SecurityMode.Dsmr15
        && ((header.ConfigurationField & 0xF0) != 0 || length >= AesModes.Block);

    public static bool TryOpen(
        ref Envelope envelope,
        CiField ci,
        scoped in AuthenticationLayer authentication,
        MeterKey? key,
        Span<byte> scratch,
        out DecodeError error
    )
    {
        ref TelegramHeader header = ref envelope.HeaderField;
        var mode = (SecurityMode)AnnouncedMode(header);
        bool supported =
            mode is SecurityMode.Oms5 or SecurityMode.Dsmr4 or SecurityMode.Dsmr15
            || (mode == SecurityMode.Oms7 && !authentication.Mac.IsEmpty);
        if (!supported || header.Security != SecurityMode.None)
        {
            return TryAcceptAsSignature(ref envelope, (int)mode, out error);
        }

        if (mode == SecurityMode.Oms7 && !TryReadExtension(ref envelope, out error))
        {
            return false;
        }

        int announced = header.ConfigurationField & 0xF0,
            whole = envelope.Body.Length & -AesModes.Block;
        int length = announced == 0 || announced > whole ? whole : announced;
        if (length == 0)
        {
            error = default;
            return announced == 0 || Refuse.Length("encrypted body", announced, envelope.Body.Length, out error);
        }

        header.SecurityField = mode;
        header.ConfigurationField &= unchecked((ushort)~ModeAndBlocks);
        header.WarningsField |= length == announced ? DecodeWarnings.None : DecodeWarnings.WrongBlockCount;
        if (mode is not SecurityMode.Oms5 || header.Address is null)
        {
            if (!TryCompleteIv(ref envelope, length, out error))
            {
                return false;
            }
        }

        if (key is { IsAes: true })
        {
            Span<byte> blocks = envelope.MakeWritable(scratch)[..length];
            AesModes.DecryptCbc(
                MessageKeys.Cipher(key, header, ci.TowardsMeter, encrypt: false),
                MessageKeys.Iv(header),
                blocks
            );
            if (mode == SecurityMode.Dsmr4 ? LooksPlain(envelope, length) : blocks.StartsWith(Verification))
            {
                envelope.EncryptedLength = length;
                envelope.Notes?.Decrypted(envelope.BodyOffset, blocks);
                error = default;
                return length == announced || EndsWithBlocks(envelope, out error);
            }

            AesModes.EncryptCbc(
                MessageKeys.Cipher(key, header, ci.TowardsMeter, encrypt: true),
                MessageKeys.Iv(header),
                blocks
            );
        }

        return AcceptUndecrypted(ref envelope, key, LooksPlain(envelope, length), out error);
    }

    /// <summary>
    /// Settles a frame that announces encryption and that no key opened. Plaintext passes with a warning, and counts as not encrypted.
    /// </summary>
    public static bool AcceptUndecrypted(ref Envelope envelope, MeterKey? key, bool looksPlain, out DecodeError error)
    {
        string mode = SecurityModes.Name(envelope.Header.Security);
        envelope.HeaderField.WarningsField |= looksPlain ? DecodeWarnings.AlreadyDecrypted : DecodeWarnings.None;
        error = key switch
        {
            _ when looksPlain => default,
            null => new(KeyNeeded, 0, "the frame is encrypted ({0}), and no key was given for it", mode),
            { IsAes: false } => key.WrongSizeFault(mode),
            _ => new(WrongKey, 0, "the key does not open the frame ({0})", mode),
        };
        return looksPlain;
    }

    // Without a true block count, what follows the whole blocks may be part of another, and ciphertext can pass for records.
    private static bool EndsWithBlocks(scoped in Envelope envelope, out DecodeError error)
    {
        ReadOnlySpan<byte> rest = envelope.Body[envelope.EncryptedLength..];
        if (envelope.Header.Security == SecurityMode.Dsmr15 && rest.StartsWith(CounterRecord))
        {
            rest = rest[Math.Min(rest.Length, CounterRecord.Length + sizeof(uint))..];
        }

        error = default;
        return RecordLayout.SkipFillers(rest).IsEmpty
            || Refuse.With(
                new(
                    Truncated,
                    envelope.EncryptedLength,
                    "the frame ends {2} bytes into a cipher block",
                    "encrypted body",
                    found: rest.Length
                ),
                out error
            );
    }

    // Ciphertext opens with the two right bytes once in 65,536 frames, so the blocks must also hold nothing but known records.
    private static bool LooksPlain(scoped in Envelope envelope, int length)
    {
        bool opens =
            envelope.Body.StartsWith(Verification)
            || (envelope.Header.Security == SecurityMode.Dsmr4 && envelope.Body.StartsWith(TimeRecord));
        return opens
            && (
                envelope.Kind != BodyKind.Records
                || envelope.Header.Coding == BodyCoding.Compact
                || AreKnownRecords(envelope.Body, length)
            );
    }

    public static bool AreKnownRecords(ReadOnlySpan<byte> body, int length)
    {
        var reader = new RecordReader(body);
        while (reader.Position < length && reader.Read(out DataRecord record))
        {
            if (record.Offset < length && record.Quantity == VifQuantity.Reserved)
            {
                return false;
            }
        }

        return !reader.Failed || reader.Position >= length;
    }

    // Before it announced encryption the word was a free "signature", and wired meters still fill it as they like.
    private static bool TryAcceptAsSignature(ref Envelope envelope, int mode, out DecodeError error)
    {
        error = default;
        bool radio = envelope.Header.Frame!.Has(LinkTraits.MeterAddress);
        if (envelope.Body.IsEmpty)
        {
            return true;
        }

        if (
            !radio
            && mode is >= FirstReservedMode or 6 or 7 or 11 or 12 or 14
            && envelope.Kind == BodyKind.Records
            && AreKnownRecords(envelope.Body, envelope.Body.Length)
        )
        {
            envelope.HeaderField.WarningsField |= DecodeWarnings.UnknownSignature;
            return true;
        }

        (DecodeErrorCode code, string template) = mode switch
        {
            >= FirstReservedMode => (Proprietary, "security mode {2} is the manufacturer's own"),
            _ when envelope.Header.Security != SecurityMode.None => (
                Unsupported,
                "security mode {2} inside an encrypted link layer is not supported"
            ),
            (int)SecurityMode.Oms7 => (Unsupported, "security mode 7 without a MAC is not supported"),
            2 or 3 => (Unsupported, "security mode {2} is DES, which is not supported"),
            _ => (Unsupported, "security mode {2} is not supported"),
        };
        return Refuse.With(new(code, -1, template, "security mode", found: mode), out error);
    }

    private static bool TryReadExtension(ref Envelope envelope, out DecodeError error)
    {
        if (envelope.Body is not [var extension, ..])
        {
            return Refuse.Length("configuration extension", 1, 0, out error);
        }

        if ((extension & 0xF0) != DerivedKey)
        {
            error = new(
                Unsupported,
                0,
                "key derivation {2:X2} (byte {3}) is not supported",
                "key derivation",
                DerivedKey,
                extension
            );
            return false;
        }

        envelope.HeaderField.KeyIdField = (byte)(extension & 0x0F);
        envelope.Notes?.Add(envelope.BodyOffset, 1, "key derivation", $"key {extension & 0x0F}");
        envelope.Advance(1);
        error = default;
        return true;
    }

    private static bool TryCompleteIv(ref Envelope envelope, int length, out DecodeError error)
    {
        error = default;
        if (envelope.Header is { Address: null, Security: not SecurityMode.Dsmr4 })
        {
            return Refuse.With(
                new(Unsupported, -1, "the frame is encrypted, but lacks the address that decrypting needs", "address"),
                out error
            );
        }

        if (envelope.Header.Security == SecurityMode.Dsmr15)
        {
            if (FindCounter(envelope.Body[length..]) is not { } counter)
            {
                error = new(
                    MissingRecord,
                    length,
                    "mode 15 needs the frame counter (04 FD 08) after its blocks",
                    "frame counter"
                );
                return false;
            }

            envelope.HeaderField.MessageCounterField = counter;
        }

        return true;
    }

    public static uint? FindCounter(ReadOnlySpan<byte> plainRecords)
    {
        var reader = new RecordReader(plainRecords);
        while (reader.Read(out DataRecord record))
        {
            if (record.Header.SequenceEqual(CounterRecord))
            {
                return BinaryPrimitives.ReadUInt32LittleEndian(record.Data);
            }
        }

        return null;
    }
}
