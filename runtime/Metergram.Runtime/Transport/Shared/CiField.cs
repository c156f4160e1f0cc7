#if METERGRAM_COMPILER
namespace Metergram.Compiler.Records;

#else
namespace Metergram.Transport;

#endif

/// <summary>What a CI field announces (EN 13757-7): which header follows, and what kind of body.</summary>
internal readonly record struct CiField(
    byte HeaderLength,
    BodyKind Body,
    bool TowardsMeter = false,
    bool IsLayer = false
)
{
    public const byte NoHeader = 0;
    public const byte ShortHeader = 4;
    public const byte LongHeader = 12;
    public const byte Alarm = 0x71;
    public const byte RecordsWithLongHeader = 0x72;
    public const byte RecordsWithShortHeader = 0x7A;
    public const byte FixedData = 0x73;
    public const byte FixedDataHighByteFirst = 0x77;
    public const byte NetworkLayer = 0x81;
    public const byte FirstExtendedLink = 0x8C;
    public const byte LastExtendedLink = 0x8F;
    public const byte Authentication = 0x90;

    private static readonly CiField[] All = [.. Enumerable.Range(0, 256).Select(Describe)];

    public static CiField Of(byte ci) => All[ci];

    private static CiField Describe(int ci) =>
        ci switch
        {
            0x50 or 0x52 or 0x54 or 0x5C or (>= 0xB8 and <= 0xBF) => new(NoHeader, BodyKind.Bytes, TowardsMeter: true),
            0x53 or 0x6C or 0x6D or 0x80 => new(LongHeader, BodyKind.Bytes, TowardsMeter: true),
            0x51 => new(NoHeader, BodyKind.Records, TowardsMeter: true),
            0x5A => new(ShortHeader, BodyKind.Records, TowardsMeter: true),
            0x5B => new(LongHeader, BodyKind.Records, TowardsMeter: true),
            0x60 or 0x64 => new(LongHeader, BodyKind.Unsupported, TowardsMeter: true),
            0x61 or 0x65 => new(ShortHeader, BodyKind.Unsupported, TowardsMeter: true),
            0x6E => new(ShortHeader, BodyKind.ApplicationError),
            0x6F => new(LongHeader, BodyKind.ApplicationError),
            0x70 => new(NoHeader, BodyKind.ApplicationError),
            Alarm => new(NoHeader, BodyKind.Bytes),
            0x74 or 0x8A => new(ShortHeader, BodyKind.Bytes),
            0x75 or 0x8B => new(LongHeader, BodyKind.Bytes),
            RecordsWithLongHeader => new(LongHeader, BodyKind.Records),
            0x78 => new(NoHeader, BodyKind.Records),
            RecordsWithShortHeader => new(ShortHeader, BodyKind.Records),
            0x6B or 0x7C or 0x7E => new(LongHeader, BodyKind.Unsupported),
            0x6A or 0x7D or 0x7F => new(ShortHeader, BodyKind.Unsupported),
            FixedData => new(NoHeader, BodyKind.FixedData),
            NetworkLayer or (>= FirstExtendedLink and <= Authentication) => new(
                NoHeader,
                BodyKind.Unsupported,
                IsLayer: true
            ),
            >= 0xA0 and <= 0xB7 => new(NoHeader, BodyKind.Proprietary),
            _ => new(NoHeader, BodyKind.Unsupported),
        };
}
