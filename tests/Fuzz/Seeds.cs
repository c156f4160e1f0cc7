using System.Text;
using System.Text.Json;
using Metergram.Compiler.Model;
using Metergram.Tests;
using Metergram.Tool.Definitions;
using Metergram.Wire;

namespace Metergram.Fuzz;

/// <summary>What each target starts from: the repository's own examples and definitions.</summary>
internal static class Seeds
{
    public static IEnumerable<byte[]> For(string target)
    {
        List<(Example Example, DecodedFrame Decoded)> examples =
        [
            .. UserDefinitions
                .Compile([Repository.PathOf("definitions")])
                .Files.SelectMany(file => file.Examples)
                .Select(example => (example, Decode(example)))
                .Where(pair => pair.Item2.Ok),
        ];
        IEnumerable<DecodedFrame> decoded = examples.Select(pair => pair.Decoded);
        return target switch
        {
            "layers" => examples.SelectMany(pair => Layers(pair.Example, pair.Decoded)),
            "fragments" => decoded
                .Where(frame =>
                    frame is { Kind: BodyKind.Records, Header.Address: not null, Body.Length: > 0 and < 150 }
                )
                .Take(12)
                .SelectMany(Fragments),
            "descrambling" => examples
                .Where(pair => pair.Decoded.Telegram?.Definition.Shape.Claim is not null)
                .SelectMany(pair => Descrambling.Seeds([.. pair.Example.Frame], pair.Decoded)),
            "records" => decoded
                .Where(frame => frame is { Kind: BodyKind.Records, Header.Address: not null })
                .Select(Records),
            "sml" => decoded.Where(frame => frame.Kind == BodyKind.Sml).Select(frame => frame.Body.ToArray()),
            "framers" => examples
                .Chunk(3)
                .Select(chunk => chunk.SelectMany(pair => pair.Example.Frame).ToArray())
                .Concat(
                    UserDefinitions
                        .Compile([Repository.PathOf("runtime/Metergram.Transports")])
                        .Files.SelectMany(file => file.Examples)
                        .Select(example => example.Frame.ToArray())
                ),
            "expressions" => Expressions.Seeds,
            "input" => examples
                .DistinctBy(pair => pair.Decoded.Header.Frame)
                .SelectMany(pair => Lines([.. pair.Example.Frame], pair.Decoded)),
            _ => Directory
                .GetFiles(Repository.PathOf("tests/Metergram.Compiler.Tests"), "*.yaml", SearchOption.AllDirectories)
                .Concat(Directory.GetFiles(Repository.PathOf("definitions/standard"), "*.yaml"))
                .Select(File.ReadAllBytes),
        };
    }

    private static DecodedFrame Decode(Example example) =>
        Targets
            .All.Select($"{example.Telegram}")
            .Decode([.. example.Frame], new() { Key = example.Key.Count == 0 ? null : new([.. example.Key]) });

    private static byte[] Address(DecodedFrame frame)
    {
        var bytes = new byte[8];
        frame.Header.Address.GetValueOrDefault().Write(bytes);
        return bytes;
    }

    private static byte[] Records(DecodedFrame frame) => [.. Address(frame), 1, 0, 0, 0, .. frame.Body.Span];

    // The records in three fragments, in plain and under a MAC.
    private static IEnumerable<byte[]> Fragments(DecodedFrame decoded)
    {
        byte[] message = [0x72, .. Records(decoded)];
        yield return Cut(0, [0x90, 5, 1, 0x70, 0x40, (byte)message.Length, 0], [0x90, 2, 3, 0], message);

        var header = new TelegramHeader
        {
            Frame = LinkFormat.MBusLong,
            Ci = 0x72,
            Address = decoded.Header.Address,
            Security = SecurityMode.Oms7,
        };
        byte[] signed = TelegramCodec.Wrap(header, decoded.Body.Span, MeterKey.Parse(Targets.KeyHex))[6..^2];
        yield return Cut(3, [0x90, 7, 1, 0x68, .. signed[4..9]], [0x90, 10, 3, 0x04, .. signed[9..17]], signed[17..]);

        static byte[] Cut(byte choice, byte[] firstLayer, byte[] lastLayer, byte[] message)
        {
            byte[][] payloads =
            [
                [.. firstLayer, .. message[..10]],
                [0x90, 2, 2, 0x40, .. message[10..^3]],
                [.. lastLayer, .. message[^3..]],
            ];
            return [.. payloads.SelectMany(payload => payload.Prepend((byte)payload.Length).Prepend(choice))];
        }
    }

    // The example as it is and, by radio, its body under each further layer.
    private static IEnumerable<byte[]> Layers(Example example, DecodedFrame decoded)
    {
        int choice = Array.FindLastIndex(Targets.Choices, catalog => catalog.Find($"{example.Telegram}") is not null);
        TelegramHeader header = decoded.Header;
        TelegramHeader[] variants =
            example.Telegram.Name != "OmsReading"
                ? []
                :
                [
                    header with
                    {
                        Security = SecurityMode.Oms7,
                    },
                    header with
                    {
                        Security = SecurityMode.Dsmr15,
                    },
                    header with
                    {
                        Security = SecurityMode.EllCtr,
                        NetworkLayer = 1,
                    },
                    header with
                    {
                        Security = SecurityMode.Oms5,
                        Coding = BodyCoding.Compact,
                        ExtendedLink = new(0x20, 1),
                    },
                ];
        return variants
            .Select(variant => Seed(TelegramCodec.Wrap(variant, decoded.Body.Span, MeterKey.Parse(Targets.KeyHex)), 1))
            .Append(Seed([.. example.Frame], Math.Sign(example.Key.Count)));

        byte[] Seed(byte[] frame, int keyed)
        {
            header.Frame.TryUnwrap(frame, new byte[Envelope.ScratchLength], out LinkFrame link, out _);
            byte format = (byte)Array.IndexOf(Targets.Formats, header.Frame);
            return [format, (byte)((2 * choice) + keyed), link.Control, .. Address(decoded), .. link.Payload];
        }
    }

    private static IEnumerable<byte[]> Lines(byte[] frame, DecodedFrame decoded)
    {
        (string hex, string base64) = (Convert.ToHexString(frame), Convert.ToBase64String(frame));
        using var json = new MemoryStream();
        using (var writer = new Utf8JsonWriter(json))
        {
            decoded.WriteJson(writer, showSecrets: true);
        }

        (byte Mode, string Text)[] texts =
        [
            (0, $"# log\n{BitConverter.ToString(frame).Replace("-", "h ")}h\ntelegram=|{hex}|+5\nb{hex}8040\n"),
            (
                1,
                $"T1;1;1;2026-01-02 03:04:05.000;90;120;12345678;0x{hex}\n"
                    + $"{{\"time\":\"2026-01-02\",\"model\":\"Wireless-MBus\",\"data\":\"{hex}\"}}\n"
            ),
            (
                0,
                $$$"""{"end_device_ids":{"dev_eui":"01"},"uplink_message":{"f_port":2,"frm_payload":"{{{base64}}}","rx_metadata":[{"rssi":-9}]}}"""
            ),
            (0, $$"""{"deviceInfo":{"devEui":"01"},"fPort":2,"data":"{{base64}}"}"""),
            (2, base64),
            .. PastedTexts
                .Of(frame)
                .Select((text, index) => (PastedTexts.Modes[index % PastedTexts.Modes.Length], text)),
            (4, $"id;key\n12345678;{Targets.KeyHex}\n"),
        ];
        return
        [
            [0, .. frame],
            [4, .. PastedTexts.Workbook()],
            [3, .. json.ToArray()],
            [0, .. Encoding.Unicode.GetBytes($"\uFEFF{hex}\r\n")],
            .. texts.Select(byte[] (line) => [line.Mode, .. Encoding.UTF8.GetBytes(line.Text)]),
        ];
    }
}
