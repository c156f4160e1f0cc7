using static Metergram.DecodeErrorCode;

namespace Metergram;

/// <summary>Refusals whose message has more to say than a subject and two numbers.</summary>
internal static class Faults
{
    public static DecodeError WrongChecksum(int offset, int size, uint expected, uint found, string? suspect)
    {
        string template =
            size == 1
                ? "checksum (byte {offset}): expected {expected:X2}, found {found:X2}{detail}"
                : "checksum (bytes {offset}-{last}): expected {expected:X4}, found {found:X4}{detail}";
        return new(Checksum, offset, template, "checksum", expected, found) { Extent = (short)size, Detail = suspect };
    }

    public static DecodeError WrongBlockCrc(int block, int offset, int size, uint expected, uint found)
    {
        const string Template = "CRC block {ordinal} (bytes {offset}-{last}): expected {expected:X4}, found {found:X4}";
        return new(Checksum, offset, Template, "CRC", expected, found) { Ordinal = (short)block, Extent = (short)size };
    }

    /// <summary>A failed check without its values, for where they would tell of a secret.</summary>
    public static DecodeError WrongMaskedCheck(string? check, int offset) =>
        new(Checksum, offset, "{subject} (byte {offset}) fails; its values are masked, as it covers a secret", check);

    public static DecodeError OutsideRange(string field, int offset, string range) =>
        new(OutOfRange, offset, "{subject} (byte {offset}) is outside its range, {detail}", field) { Detail = range };

    public static DecodeError TooLargeForField(string field, int offset) =>
        new(OutOfRange, offset, "{subject} (byte {offset}) does not fit the field's type", field);

    public static DecodeError WrongCoding(string field, int offset, string expected) =>
        new(WrongUnit, offset, "{subject} (byte {offset}) is not coded as {detail}", field) { Detail = expected };

    public static DecodeError UnitDoesNotConvert(string field, int offset, string? unit)
    {
        const string Template =
            "{subject} (byte {offset}) comes in {detail}, which does not convert to the field's unit";
        return new(WrongUnit, offset, Template, field) { Detail = unit };
    }

    public static DecodeError NoRecord(string field, int offset, string wire) =>
        new(MissingRecord, offset, "the frame has no record for {subject} ({detail})", field) { Detail = wire };

    public static DecodeError NoRecordOfSeries(string series, int item, int offset, string firstWire)
    {
        const string Template = "the frame has no record for item {ordinal} of {subject} (the first is {detail})";
        return new(MissingRecord, offset, Template, series) { Ordinal = (short)item, Detail = firstWire };
    }

    public static DecodeError NoEntry(string field, string obis) =>
        new(MissingRecord, 0, "the frame has no entry for {subject} ({detail})", field) { Detail = obis };

    public static DecodeError OtherHeaderByte(string part, string expected, byte found) =>
        new(Mismatch, 0, "{subject}: expected {detail}, found {found:X2}", part, found: found) { Detail = expected };

    public static DecodeError OtherManufacturer(string expected, int found)
    {
        const string Template = "{subject}: expected {detail}, found {manufacturer}";
        return new(Mismatch, 0, Template, "manufacturer", found: found) { Detail = expected };
    }

    public static DecodeError OtherFrame(string expected, string found) =>
        new(Mismatch, 0, "frame: expected {detail}, found {subject}", found) { Detail = expected };

    public static DecodeError OtherSecurity(string expected, string found) =>
        new(Mismatch, 0, "security: expected {detail}, found {subject}", found) { Detail = expected };

    public static DecodeError NoCiField(string expected) =>
        new(Mismatch, 0, "CI field: expected {detail}, found {subject}", "none") { Detail = expected };
}
