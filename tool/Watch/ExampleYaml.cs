using System.Text.Json;
using System.Text.Json.Nodes;
using Metergram.Compiler;
using Metergram.Tool.Authoring.Drafting;

namespace Metergram.Tool.Watch;

/// <summary>Writes a frame as an item of a telegram's <c>examples</c>.</summary>
internal static class ExampleYaml
{
    private const int BytesPerLine = 24;

    /// <summary>A captured frame as an example: with its secrets zeroed, and encrypted anew under a test key.</summary>
    public static Html OfCapture(byte[] frame, DecodedFrame decoded, TelegramCatalog catalog, DecodeOptions options)
    {
        bool hasRecords = decoded.Kind == BodyKind.Records && decoded.Telegram?.Definition.Shape.HasRecords != false;
        bool holdsSecrets = decoded.HoldsSecrets || decoded.Inner?.HoldsSecrets == true;
        ITelegram? claimed = decoded.Telegram?.Definition.Shape.Claim is null ? null : decoded.Telegram;
        if (holdsSecrets && !hasRecords)
        {
            return Widgets.Warning(
                "This frame holds a secret, so it makes no example. Encode one with made-up values."
            );
        }

        byte[] body = decoded.Body.ToArray();
        MeterKey? key = options.KeyFor(decoded.Header.Address);
        bool wasErased = hasRecords && SecretValues.Erase(body, key, all: holdsSecrets).Count > 0;
        string? testKey =
            decoded.Header.Security == SecurityMode.None
                ? null
                : SecretValues.TestKeyOtherThan(key, claimed?.Definition);
        if (claimed is not null && wasErased)
        {
            return Widgets.Warning(
                "This frame may hold a secret, so it makes no example. Encode one with made-up values."
            );
        }

        try
        {
            if (claimed is not null && testKey is not null)
            {
                // Only the telegram knows how its frames are scrambled.
                frame = claimed.ToArray(KeyOf(testKey));
            }
            else if (wasErased || testKey is not null)
            {
                frame = TelegramCodec.Wrap(decoded.Header, body, KeyOf(testKey), decoded.EncryptedLength);
            }
        }
        catch (EncodeException refusal)
        {
            return Widgets.Warning($"This frame makes no example: {refusal.Message}.");
        }

        TelegramCatalog alone = decoded.Telegram is null ? catalog : catalog.Select(decoded.Telegram.Definition.Name);
        string? remark = wasErased ? "Values that may be secret are zeros here." : null;
        return Of("captured", frame, options with { Frame = decoded.Header.Frame }, testKey, alone, remark) is { } yaml
            ? Widgets.Example(yaml)
            : Widgets.Warning("This frame makes no example, as it cannot be read alone under a test key.");
    }

    /// <summary>
    /// The example, or null if the frame is refused. Its values and its round trip come from running it, with the link
    /// format, the port and the time of reception that <c>arrival</c> has.
    /// </summary>
    public static string? Of(
        string name,
        byte[] frame,
        DecodeOptions arrival,
        string? testKey,
        TelegramCatalog catalog,
        string? remark = null
    )
    {
        LinkFormat format = arrival.Frame!;
        var options = new DecodeOptions
        {
            Key = KeyOf(testKey),
            Port = arrival.Port is 0 ? null : arrival.Port,
            Received = arrival.Received,
        };
        bool isDetected = catalog.Decode(frame, options).Header.Frame == format;
        DecodedFrame decoded = catalog.Decode(frame, options with { Frame = format });
        if (!decoded.Ok)
        {
            return null;
        }

        string?[] lines =
        [
            $"- name: {name}",
            remark is null ? null : $"  # {remark}",
            "  hex: >",
            .. frame.Chunk(BytesPerLine).Select(bytes => $"    {Naming.Hex(bytes)}"),
            isDetected ? null : $"  frame: {format.Name}",
            options.Port is null ? null : $"  port: {options.Port}",
            options.Received is { } time ? $"  received: {time.UtcDateTime:s}Z" : null,
            testKey is null ? null : $"  key: {testKey}   # a test key",
            .. decoded.Telegram is { } telegram ? Values(telegram).Append(RoundTrip(telegram, frame, options.Key)) : [],
        ];
        return string.Join('\n', lines.OfType<string>()) + "\n";
    }

    public static MeterKey? KeyOf(string? hex) => hex is null ? null : MeterKey.Parse(hex);

    private static IEnumerable<string?> Values(ITelegram telegram)
    {
        List<string> fields = [.. Members(ValueTree.Of(telegram))];
        return fields.Count == 0 ? [] : ["  values:", .. fields.Select(field => $"    {field}")];
    }

    private static IEnumerable<string> Members(JsonObject group) =>
        group.Where(field => !IsMasked(field.Value)).Select(field => $"{field.Key}: {Flow(field.Value)}");

    private static bool IsMasked(JsonNode? node) =>
        node is JsonArray list ? list.Any(IsMasked) : node is JsonValue && node.ToString() == FieldWriter.Mask;

    private static string Flow(JsonNode? node) =>
        node switch
        {
            JsonObject group => $"{{ {string.Join(", ", Members(group))} }}",
            JsonArray list => $"[{string.Join(", ", list.Select(Flow))}]",
            null => "null",
            _ when node.GetValueKind() == JsonValueKind.String => YamlText.Scalar(node.ToString()),
            _ => node.ToJsonString(),
        };

    private static string? RoundTrip(ITelegram telegram, byte[] frame, MeterKey? key)
    {
        try
        {
            return telegram.ToArray(key).AsSpan().SequenceEqual(frame) ? null : "  round-trip: values";
        }
        catch (EncodeException refusal)
        {
            return $"  round-trip: none   # {YamlText.Comment(refusal.Message)}";
        }
    }
}
