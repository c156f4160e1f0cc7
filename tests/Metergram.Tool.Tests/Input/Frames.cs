using System.Text.Json;

namespace Metergram.Tool.Tests.Input;

/// <summary>Frames of the manuals and of our own, and ways to see what the tool made of an input.</summary>
internal static class Frames
{
    public const string Key = "000102030405060708090A0B0C0D0E0F";
    public const string OtherKey = "00112233445566778899AABBCCDDEEFF";

    public const string Wired =
        "682C2C680801724523117093150207020000000C1367452301046D3A0DE602426CE1014C135169450042EC7E01110F006116";
    public const string Request = "107B058016";

    // One reading of 1234.567 m3 from meter 12345678, in each of the three radio formats.
    public const string NoCrc = "1444A7327856341204077A030000000C1367452301";
    public const string FormatA = "1444A732785634120407DD467A030000000C136745230191A8";
    public const string FormatB = "1644A7327856341205077A030000000C13674523016E36";

    public const string Encrypted =
        "3E44A732785634120404CC697A07003005518BC2464C5640510BE1BCD78DCB54C4193B62F5BECB4D"
        + "6A579EC81F13247E6194D5F2835F37ACE6C477EB6BA43885E63E40329C4A311CD9";

    public const string Uplink =
        "1100000623CD00000623CD00000000000000000000000000000000000000000000610000000000610000000008010400483A68";

    public static byte[] SmlFrame =>
        Convert.FromHexString(
            "1B1B1B1B010101017604000001620062007265000001017601010300010B0A01484C59020000AB3B01016357600076040000026200620072650000FF01740B0A"
                + "01484C59020000AB3B078181C7C7FD00010163C1B900760400000362006200726500000201710163E82300001B1B1B1B1A01BE65"
        );

    public static Task<Run> Decode(string input, params string[] options) =>
        Run.WithInput(input, ["decode", "-", "--format", "json", .. options]);

    public static Task<Run> Decode(byte[] input, params string[] options) =>
        Run.WithInput(input, ["decode", "-", "--format", "json", .. options]);

    /// <summary>The place of each result, with its link format or its error.</summary>
    public static string Outline(this Run run) =>
        string.Join(
            ", ",
            run.Json.Select(result =>
                $"{result.At("line") ?? $"@{result.At("offset")}"} {result.At("error.code") ?? result.At("frame")}"
            )
        );

    public static string At(this JsonElement json, string path)
    {
        foreach (string step in path.Split('.'))
        {
            if (json.ValueKind == JsonValueKind.Array)
            {
                json = json[int.Parse(step, System.Globalization.CultureInfo.InvariantCulture)];
            }
            else if (!json.TryGetProperty(step, out json))
            {
                return null;
            }
        }

        return json.ToString();
    }

    public static string Spell(string hex, string format, string separator) =>
        string.Join(
            separator,
            hex.Chunk(2).Select(pair => format.Replace("*", new string(pair), StringComparison.Ordinal))
        );

    /// <summary>A radio frame with one record of text.</summary>
    public static string WithText(string text)
    {
        byte[] record = [0x0D, 0xFD, 0x11, (byte)text.Length, .. System.Text.Encoding.Latin1.GetBytes(text).Reverse()];
        byte[] bytes = [.. Convert.FromHexString("004443047856341201077A03000000"), .. record];
        bytes[0] = (byte)(bytes.Length - 1);
        return Convert.ToHexString(bytes);
    }
}
