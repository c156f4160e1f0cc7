using Metergram.Records;
using Metergram.Sml;
using Metergram.Wire;
using static Metergram.DecodeErrorCode;

namespace Metergram;

/// <summary>Judges an open frame by the standards alone: what is doubtful in it and, where no definition matched, what is wrong.</summary>
internal static class PlainReading
{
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
    ];

    public static void Complete(DecodedFrame decoded, scoped in Envelope envelope)
    {
        Warn(decoded, decoded.Telegram?.Header.Warnings ?? envelope.Header.Warnings);
        bool partly = envelope.EncryptedLength > 0 && envelope.EncryptedLength < envelope.Body.Length;
        decoded.EncryptedLength = partly ? envelope.EncryptedLength : null;
        DecodeError error = decoded.Telegram is null ? Examine(decoded, envelope) : default;
        if (error.Code != None)
        {
            envelope.Locate(ref error);
            decoded.Error = error;
        }

        // Records before an unreadable one are kept. Nothing is kept of a body that could be forged or has a wrong CRC.
        if (
            error.Code is None or Proprietary or Unsupported
            || (envelope.Kind == BodyKind.Records && error.Code != NotEncrypted)
        )
        {
            decoded.Body = envelope.Body.ToArray();
        }
    }

    /// <summary>Each of these warnings in words.</summary>
    public static IEnumerable<string> TextsOf(DecodeWarnings warnings) =>
        WarningTexts.Where(known => warnings.HasFlag(known.Warning)).Select(known => known.Text);

    private static DecodeError Examine(DecodedFrame decoded, scoped in Envelope envelope)
    {
        int ci = envelope.Header.Ci.GetValueOrDefault();
        switch (envelope.Kind)
        {
            case BodyKind.Records or BodyKind.FixedData when !envelope.Body.IsEmpty && !envelope.Protects(1):
                return HeaderFilter.NotEncryptedFault(0);
            case BodyKind.Records:
                return ExamineRecords(decoded, envelope);
            case BodyKind.Sml:
                var entries = new SmlEntryReader(envelope);
                while (entries.Read(out _)) { }

                return entries.Error;
            case BodyKind.Proprietary:
                string template =
                    ci == Transport.CiField.Alarm
                        ? "the content under CI {2:X2} is the manufacturer's own, as in Diehl's RealData radio"
                        : "the content under CI {2:X2} is the manufacturer's own";
                return new(Proprietary, -1, template, "CI field", found: ci);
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
            default:
                return default;
        }
    }

    private static DecodeError ExamineRecords(DecodedFrame decoded, scoped in Envelope envelope)
    {
        var records = new RecordReader(envelope.Body);
        int plain = 0;
        bool lastWasZeros = false,
            hasRunOfZeros = false;
        while (records.Read(out DataRecord record))
        {
            plain += envelope.Protects(records.Position) ? 0 : 1;

            // A single 00 00 does occur among real records.
            bool isZeros = record.Bytes is [0, 0];
            hasRunOfZeros |= isZeros && lastWasZeros;
            lastWasZeros = isZeros;
        }

        if (hasRunOfZeros)
        {
            decoded.Warn("a run of zeros was read as records, so the content may be the manufacturer's own");
        }

        plain += records.HasManufacturerData && !envelope.Protects(envelope.Body.Length) ? 1 : 0;
        if (plain > 0)
        {
            decoded.Warn(
                $"the last {(plain == 1 ? "record" : $"{plain} records")} came after the encrypted blocks, in plain"
            );
        }

        return records.Error;
    }

    private static void Warn(DecodedFrame decoded, DecodeWarnings warnings)
    {
        foreach ((DecodeWarnings warning, string text) in WarningTexts)
        {
            if (warnings.HasFlag(warning))
            {
                decoded.Warn(text);
            }
        }
    }
}
