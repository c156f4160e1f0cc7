using System.Globalization;

namespace Metergram.Runtime.Tests;

/// <summary>Frames of a made-up water meter. Ciphertext and MACs were computed with openssl, and CRCs bit by bit.</summary>
internal static class Frames
{
    /// <summary>12,345 litres at 21.5 °C.</summary>
    public const string TwoRecords = "0413 39300000 025A D700";

    public const string Sender = "6D04 21436587 01 07";
    public const string Plain = $"18 44 {Sender} 7A 2A 00 0000 {TwoRecords}";
    public const string FormatA = $"18 44 {Sender} 1E52 7A 2A 00 0000 {TwoRecords} 8F6A";
    public const string FormatB = $"1A 44 {Sender} 7A 2A 00 0000 {TwoRecords} 6D5F";
    public const string Mode4 = $"1E 44 {Sender} 7A 2A 00 1004 0FC5D0A55EAB5817272E55558CE570D9";
    public const string Mode5 = $"1E 44 {Sender} 7A 2A 00 1005 {Mode5Block}";
    public const string Mode5Block = "5B544EA7CDCEE80F83FC420A63466686";
    public const string Mode15 = $"25 44 {Sender} 7A 2A 00 100F 33B4BD6F50FD7F39E3C55EBF6276B55B 04FD08 02010000";
    public const string Mode7 =
        $"30 44 {Sender} 900F002C25 02010000 AFDCD88A64EFB091 7A 2A 00 100710 DB79E63F006ADDFB5B244BD74B2F5F31";

    public const string Mode7ToMeter =
        $"38 53 {Sender} 900F002C25 02010000 F4F102B3F720DBFC 5B 21436587 6D04 01 07 2A 00 100710 8AAA532ADE428ABB9E5BC5CF22E80FCF";

    public const string EllCtr = $"21 44 {Sender} 8D 20 05 34120020 BE418DDA60247538168C05D5B11F1C648F";
    public const string Compact = $"18 44 {Sender} 7B 2A 00 0000 8CD7 AFE5 39300000 D700";

    public static MeterAddress Meter { get; } = new("87654321", "ACM", 1, DeviceType.Water);

    public static MeterKey Key { get; } = MeterKey.Parse("000102030405060708090A0B0C0D0E0F");

    public static MeterKey OtherKey { get; } = MeterKey.Parse("00112233445566778899AABBCCDDEEFF");

    public static TelegramHeader RadioHeader { get; } =
        new()
        {
            Frame = LinkFormat.WMBusNoCrc,
            Control = 0x44,
            Ci = 0x7A,
            Address = Meter,
            AccessNumber = 0x2A,
        };

    private static TelegramCatalog NoDefinitions { get; } = new([]);

    public static byte[] Hex(string hex) => ByteString.FromHex(hex).ToArray();

    public static decimal? Number(string? text) =>
        text is null ? null : decimal.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>A radio frame without CRCs, from its CI field on.</summary>
    public static byte[] Radio(string payload) => [(byte)(9 + Hex(payload).Length), 0x44, .. Hex(Sender + payload)];

    /// <summary>A wired reply, from its CI field on.</summary>
    public static byte[] Wired(string payload)
    {
        byte[] body = Hex("08 01" + payload);
        return [0x68, (byte)body.Length, (byte)body.Length, 0x68, .. body, (byte)body.Sum(value => value), 0x16];
    }

    /// <summary>Decodes by the standards alone.</summary>
    public static DecodedFrame Read(byte[] frame, DecodeOptions options = default) =>
        NoDefinitions.Decode(frame, options);

    public static string Values(DecodedFrame frame) => string.Join("; ", frame.ListValues());
}
