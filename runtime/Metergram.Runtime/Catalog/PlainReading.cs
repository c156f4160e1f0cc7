using Metergram.Sml;
using Metergram.Wire;
using static Metergram.DecodeErrorCode;

namespace Metergram;

/// <summary>Judges an open frame by the standards alone: what is doubtful in it and, where no definition matched, what is wrong.</summary>
internal static class PlainReading
{
    public const string NoReading = "the frame is good, but holds no reading that the standards describe";

    private static readonly (DecodeWarnings Warning, string Text)[] WarningTexts =
    [
        (DecodeWarnings.AlreadyDecrypted, "the frame announces encryption, but is already decrypted"),
        (DecodeWarnings.UnknownSignature, "the signature is not zero, but the records are plain"),
        (
            DecodeWarnings.WrongBlockCount,
            "the frame announces a wrong number of encrypted blocks, so all whole blocks were taken"
        ),
        (
            DecodeWarnings.RepeatedRecord,
            "the frame has more records for a field than the definition names, and the first was taken"
        ),
        (
            DecodeWarnings.TailMayBePadding,
            "the manufacturer tail is all 2F, so it may be the cipher's padding and no value"
        ),
        (
            DecodeWarnings.LeftoverCrc,
            "the last two bytes are the last block's CRC, which the receiver left in: it holds"
        ),
        (
            DecodeWarnings.LeftoverBytes,
            "two bytes after the last whole record or cipher block were passed over: they may be a CRC that cannot be checked, or the start of a record that was cut off"
        ),
    ];

    public static void Complete(DecodedFrame decoded, scoped in Envelope envelope)
    {
        Warn(decoded, decoded.Telegram?.Header.Warnings ?? envelope.Header.Warnings);
        bool partly = envelope.EncryptedLength > 0 && envelope.EncryptedLength < envelope.Body.Length;
        decoded.EncryptedLength = partly ? envelope.EncryptedLength : null;
        DecodeError error = decoded.Telegram is null ? Examine(decoded, envelope) : default;
        if (decoded.Telegram is { Definition.Shape.HasRecords: true })
        {
            RecordDoubts.ExamineClock(decoded, envelope.Body[decoded.RecordsStart..]);
        }

        if (error.Code != None)
        {
            envelope.Locate(ref error);
            decoded.Error = error;
        }

        // Records before an unreadable one are kept. Nothing is kept of a body that could be forged or has a wrong CRC.
        if (
            error.Code is None or Proprietary or Unsupported
            || (envelope.Kind == BodyKind.Records && error.Code is not (NotEncrypted or KeyNeeded or WrongKey))
        )
        {
            decoded.Body = envelope.Body.ToArray();
        }
    }

    /// <summary>Each of these warnings in words.</summary>
    public static IEnumerable<string> TextsOf(DecodeWarnings warnings) =>
        WarningTexts
            .Append(
                (
                    Warning: DecodeWarnings.FieldInDoubt,
                    Text: "a field could not be worked out, or some of the body was passed over"
                )
            )
            .Where(known => warnings.HasFlag(known.Warning))
            .Select(known => known.Text);

    private static DecodeError Examine(DecodedFrame decoded, scoped in Envelope envelope)
    {
        int ci = envelope.Header.Ci.GetValueOrDefault();
        switch (envelope.Kind)
        {
            case BodyKind.Records or BodyKind.FixedData when !envelope.Body.IsEmpty && !envelope.Protects(1):
                return HeaderFilter.NotEncryptedFault(0);
            case BodyKind.Records when envelope.IsUnconfirmed:
                return Transport.ClaimReader.Unconfirmed(envelope.Header);
            case BodyKind.Records:
                return RecordDoubts.Examine(decoded, envelope);
            case BodyKind.Sml:
                return ExamineEntries(decoded, envelope);
            case BodyKind.Proprietary:
                const string Template = "the content under CI {2:X2} is the manufacturer's own";
                return new(Proprietary, -1, Template, "CI field", found: ci);
            case BodyKind.Unsupported when DlmsFrames.IsAnnouncedBy(ci):
                return new(Unsupported, -1, "CI {2:X2} announces DLMS, which is not supported", "CI field", found: ci);
            case BodyKind.Unsupported:
                return new(
                    Unsupported,
                    -1,
                    "CI {2:X2} is reserved, or announces a protocol that is not supported",
                    "CI field",
                    found: ci
                );
            case BodyKind.Bytes when envelope.Header.Frame!.Has(LinkTraits.Unframed):
                return new(
                    Proprietary,
                    0,
                    "such a payload does not say which device sent it: name the telegram or its device",
                    "payload"
                );
            case BodyKind.Bytes when envelope.Body.IsEmpty && HasHeadersOfMeter(envelope.Header):
                decoded.Warn(NoReading);
                return default;
            default:
                return default;
        }
    }

    // An acknowledgement, a request or a command is not meant to hold a reading.
    private static bool HasHeadersOfMeter(in TelegramHeader header) =>
        header.Ci is { } ci ? !Transport.CiField.Of(ci).TowardsMeter : header.HasAddress;

    private static DecodeError ExamineEntries(DecodedFrame decoded, scoped in Envelope envelope)
    {
        var entries = new SmlEntryReader(envelope);
        bool hasReading = false;
        while (entries.Read(out SmlEntry entry))
        {
            hasReading = hasReading || entry.Value.IsInteger;
        }

        if (!hasReading && entries.Error.Code == None)
        {
            decoded.Warn(NoReading);
        }

        return entries.Error;
    }

    private static void Warn(DecodedFrame decoded, DecodeWarnings warnings)
    {
        if (warnings == DecodeWarnings.None)
        {
            return;
        }

        foreach ((DecodeWarnings warning, string text) in WarningTexts)
        {
            if (warnings.HasFlag(warning))
            {
                decoded.Warn(text);
            }
        }
    }
}
