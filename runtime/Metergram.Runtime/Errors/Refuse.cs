using System.ComponentModel;
using static Metergram.DecodeErrorCode;

namespace Metergram.Wire;

/// <summary>The refusals that generated decoders make. Each sets the error and returns false.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Refuse
{
    /// <summary>The frame or body has <paramref name="found"/> bytes where it should have <paramref name="expected"/>.</summary>
    public static bool Length(string subject, int expected, int found, out DecodeError error) =>
        With(
            found < expected
                ? new(
                    Truncated,
                    found,
                    "the {subject} is cut off: expected {expected} bytes, found {found}",
                    subject,
                    expected,
                    found
                )
                : new(
                    TooLong,
                    expected,
                    "the {subject} is too long: expected {expected} bytes, found {found}",
                    subject,
                    expected,
                    found
                ),
            out error
        );

    public static bool FrameByte(string subject, int offset, long expected, long found, out DecodeError error) =>
        With(
            new(
                Framing,
                offset,
                "{subject} (byte {offset}): expected {expected:X2}, found {found:X2}",
                subject,
                expected,
                found
            ),
            out error
        );

    public static bool LengthField(int offset, int least, int most, long found, out DecodeError error) =>
        With(
            found < least
                ? new(
                    Framing,
                    offset,
                    "length (byte {offset}): expected at least {expected}, found {found}",
                    "length",
                    least,
                    found
                )
                : new(
                    Framing,
                    offset,
                    "length (byte {offset}): expected at most {expected}, found {found}",
                    "length",
                    most,
                    found
                ),
            out error
        );

    /// <summary>A checksum fails. <paramref name="suspect"/> names another algorithm under which it would hold.</summary>
    public static bool WrongChecksum(
        int offset,
        int size,
        uint expected,
        uint found,
        string? suspect,
        out DecodeError error
    ) => With(Faults.WrongChecksum(offset, size, expected, found, suspect), out error);

    public static bool Constant(string subject, int offset, ulong expected, ulong found, out DecodeError error) =>
        With(
            new(
                Mismatch,
                offset,
                "{subject} (byte {offset}): expected {expected:X2}, found {found:X2}",
                subject,
                (long)expected,
                (long)found
            ),
            out error
        );

    /// <summary>A value is outside <paramref name="range"/>, which is given as the definition writes it.</summary>
    public static bool Range(string field, int offset, string range, out DecodeError error) =>
        With(Faults.OutsideRange(field, offset, range), out error);

    /// <summary>A key was given, but the fields came in plain.</summary>
    public static bool Unprotected(out DecodeError error) => With(HeaderFilter.NotEncryptedFault(0), out error);

    /// <summary>An SML element that the definition requires is absent.</summary>
    public static bool Absent(string field, out DecodeError error) =>
        With(new(MissingRecord, 0, "the frame has no value for {subject}", field), out error);

    /// <summary>A tagged item is none that the definition has, and nothing says how long it is.</summary>
    public static bool UnknownTag(int offset, ulong tag, out DecodeError error) =>
        With(
            new(
                Malformed,
                offset,
                "the tag {found:X2} (byte {offset}) is unknown, so the items after it cannot be found",
                "tag",
                found: (long)tag
            ),
            out error
        );

    /// <summary>A field's bytes cannot be read. <paramref name="problem"/> is the rest of a sentence about it.</summary>
    public static bool Field(string field, int offset, string problem, out DecodeError error) =>
        With(new(Malformed, offset, "{subject} (byte {offset}) {detail}", field) { Detail = problem }, out error);

    internal static bool With(DecodeError reason, out DecodeError error)
    {
        error = reason;
        return false;
    }
}
