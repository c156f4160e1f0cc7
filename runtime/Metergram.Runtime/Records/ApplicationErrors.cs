namespace Metergram.Records;

/// <summary>The codes with which a meter says that it cannot answer (EN 13757-3).</summary>
internal static class ApplicationErrors
{
    /// <summary>A frame without a code means 0, "unspecified".</summary>
    public static int Code(ReadOnlySpan<byte> body) => RecordsStart(body) is [var code, ..] ? code : 0;

    public static string Describe(int code) =>
        $"{code}, "
        + code switch
        {
            0 => "unspecified",
            1 => "unknown CI field",
            2 => "buffer overflow",
            3 => "too many records",
            4 => "a record ends early",
            5 => "too many DIFEs",
            6 => "too many VIFEs",
            8 => "busy",
            9 => "too many readouts",
            0x20 => "security error",
            _ => "no standard meaning known",
        };

    // Decrypted, the code follows the two verification bytes.
    private static ReadOnlySpan<byte> RecordsStart(ReadOnlySpan<byte> body) =>
        body is [RecordHeader.Filler, RecordHeader.Filler, _, ..] ? body[2..] : body;
}
