namespace Metergram;

/// <summary>How data records travelled. Decoding turns each of these into ordinary records, and encoding turns them back.</summary>
public enum BodyCoding : byte
{
    Ordinary,

    /// <summary>Values only, with a signature in the place of their DIFs and VIFs.</summary>
    Compact,

    HighByteFirst,
}
