using Metergram.Records;
using Metergram.Transport;

namespace Metergram;

/// <summary>Warns of what is doubtful in records that can be read.</summary>
internal static class RecordDoubts
{
    private const byte DateTimeVif = 0x6D;
    private const int TypeF = 4;

    // In type F, the upper of the two century bits beside the hour: a year from 2100 on.
    private const int LateCentury = 0x40;

    /// <summary>Walks records that no definition has matched, and returns why they end early, if they do.</summary>
    public static DecodeError Examine(DecodedFrame decoded, scoped in Envelope envelope)
    {
        var records = new RecordReader(envelope.Body);
        int plain = 0;
        bool lastWasZeros = false;
        bool hasRunOfZeros = false;
        bool hasReading = false;
        bool hasLateYear = false;
        while (records.Read(out DataRecord record))
        {
            plain += envelope.Protects(records.Position) ? 0 : 1;

            // A single 00 00 does occur among real records.
            bool isZeros = record.Bytes is [0, 0];
            hasRunOfZeros |= isZeros && lastWasZeros;
            lastWasZeros = isZeros;
            hasReading = hasReading || IsReading(envelope.Body, record);
            hasLateYear = hasLateYear || WarnOfCentury(decoded, record);
            if (record.IsProfile)
            {
                WarnOfProfile(decoded, envelope, record);
            }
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

        if (!hasReading && !records.Failed && !CiField.Of(envelope.Header.CiOrZero).TowardsMeter)
        {
            decoded.Warn(PlainReading.NoReading);
        }

        return records.Error;
    }

    /// <summary>Looks at the century of a telegram's times. Its records are walked only if a search of the bytes gives cause.</summary>
    public static void ExamineClock(DecodedFrame decoded, ReadOnlySpan<byte> body)
    {
        if (!MayHaveLateClock(body))
        {
            return;
        }

        var records = new RecordReader(body);
        bool warned = false;
        while (!warned && records.Read(out DataRecord record))
        {
            warned = WarnOfCentury(decoded, record);
        }
    }

    private static bool MayHaveLateClock(ReadOnlySpan<byte> body)
    {
        const byte WithVifes = DateTimeVif | 0x80;
        for (int at; (at = body.IndexOfAny(DateTimeVif, WithVifes)) >= 0; body = body[(at + 1)..])
        {
            if (body[at] == WithVifes || (at + 2 < body.Length && (body[at + 2] & LateCentury) != 0))
            {
                return true;
            }
        }

        return false;
    }

    private static bool WarnOfCentury(DecodedFrame decoded, in DataRecord record)
    {
        bool isLate =
            record.Has(VifTraits.TimePoint) && record.Parsed.Coding == TypeF && (record.Data[1] & LateCentury) != 0;
        if (isLate && record.GetDateTime() is { Year: var year })
        {
            decoded.Warn($"the century bits of a time say {year}, so the meter may use them for something else");
            return true;
        }

        return false;
    }

    // Times, names and serial numbers say nothing of what was measured.
    private static bool IsReading(ReadOnlySpan<byte> body, in DataRecord record) =>
        record.Quantity switch
        {
            VifQuantity.WirelessContainer => true,
            VifQuantity.FabricationNumber or VifQuantity.Identification or VifQuantity.BusAddress => false,
            >= VifQuantity.AccessNumber and <= VifQuantity.Password => false,
            _ => record.GetNumber().HasValue || (record.IsProfile && HasValue(new(body, record))),
        };

    private static bool HasValue(ProfileReader profile)
    {
        while (profile.Read(out ProfileReading reading))
        {
            if (reading.Value.HasValue)
            {
                return true;
            }
        }

        return false;
    }

    private static void WarnOfProfile(DecodedFrame decoded, scoped in Envelope envelope, in DataRecord record)
    {
        var profile = new ProfileReader(envelope.Body, record);
        DecodeError error = profile.Error;
        if (error.Code != DecodeErrorCode.None)
        {
            envelope.Locate(ref error);
            decoded.Warn($"{error.Message}, so it is given as bytes");
            return;
        }

        if (profile.Layout.Mode != ProfileMode.Absolute && profile.Base.Value is null)
        {
            decoded.Warn($"{RecordNames.Describe(record)} has no valid base value, so its readings are not known");
        }

        if (profile.Layout.HasTimes && profile.Read(out ProfileReading first) && first.Time is null)
        {
            decoded.Warn($"{RecordNames.Describe(record)} has no base time to count from, so its times are not known");
        }
    }
}
