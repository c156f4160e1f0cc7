namespace Metergram.Transport;

/// <summary>The CI fields that announce compact or high-byte-first records.</summary>
internal static class CodedCi
{
    /// <summary>The CI field of the same header with ordinary records. On the wire, 73 is fixed data and not a compact frame.</summary>
    public static (byte Ci, BodyCoding Coding) Ordinary(byte ci, bool radio) =>
        ci switch
        {
            0x73 when radio => (0x72, BodyCoding.Compact),
            0x79 => (0x78, BodyCoding.Compact),
            0x7B => (0x7A, BodyCoding.Compact),
            0x76 => (0x72, BodyCoding.HighByteFirst),
            CiField.FixedDataHighByteFirst => (CiField.FixedData, BodyCoding.HighByteFirst),
            _ => (ci, BodyCoding.Ordinary),
        };

    /// <summary>Undoes <see cref="Ordinary"/>.</summary>
    public static byte OnTheWire(byte ci, BodyCoding coding, bool radio) =>
        (ci, coding) switch
        {
            (_, BodyCoding.Ordinary) => ci,
            (0x72, BodyCoding.Compact) when radio => 0x73,
            (0x78 or 0x7A, BodyCoding.Compact) => (byte)(ci + 1),
            (0x72, BodyCoding.HighByteFirst) => 0x76,
            _ => throw new EncodeException("coding", $"is not possible under CI {ci:X2}"),
        };
}
