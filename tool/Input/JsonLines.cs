using System.Buffers;
using System.Buffers.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Metergram.Tool.Input;

/// <summary>The JSON of rtl_433, The Things Stack and ChirpStack.</summary>
internal static partial class JsonLines
{
    private static readonly SearchValues<string> Marks = SearchValues.Create(
        ["\"end_device_ids\"", "\"uplink_message\"", "\"deviceInfo\"", $"\"{ReceiverLines.Rtl433Model}\""],
        StringComparison.Ordinal
    );

    /// <summary>Parses an object, or an array of them. Returns null, or what is wrong, without quoting any of it.</summary>
    public static string? Parse(string text, out JsonElement[] objects)
    {
        try
        {
            JsonElement root = JsonElement.Parse(
                text,
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            objects = root.ValueKind == JsonValueKind.Array ? [.. root.EnumerateArray()] : [root];
            foreach (JsonElement item in text.Contains("\\u", StringComparison.Ordinal) ? objects : [])
            {
                // Half a surrogate pair passes the parser, and would throw wherever its string is read.
                item.WriteTo(new(Stream.Null));
            }

            return Array.TrueForAll(objects, item => item.ValueKind == JsonValueKind.Object)
                ? null
                : "the JSON is no object";
        }
        catch (JsonException error)
        {
            objects = [];
            string line = error.LineNumber > 0 ? $" of its line {error.LineNumber + 1}" : "";
            return $"the JSON is not valid at column {error.BytePositionInLine + 1}{line}";
        }
        catch (InvalidOperationException)
        {
            objects = [];
            return "the JSON has a \\u escape that is no character";
        }
    }

    /// <summary>Whether a text has a name that only the JSON of a receiver or a network server has.</summary>
    public static bool IsReceivers(string text) => text.AsSpan().ContainsAny(Marks);

    /// <summary>The JSON in a line, without the topic or the words around it.</summary>
    public static string Within(string line)
    {
        Match start = Opening().Match(line);
        int end = line.LastIndexOf(start.ValueSpan is ['[', ..] ? ']' : '}');
        return end > start.Index ? line[start.Index..(end + 1)] : line[start.Index..];
    }

    /// <summary>Whether a message is of rtl_433, The Things Stack or ChirpStack, with a frame or without.</summary>
    public static bool IsKnown(JsonElement message) =>
        OfThingsStack(message) is not null || Has(message, "deviceInfo") || Text(message, "model") is not null;

    /// <summary>The frame in a message, or null for one that has none, such as a join or a weather station's.</summary>
    /// <param name="message">An object.</param>
    /// <param name="origin">Where it stands.</param>
    /// <param name="payloadFormat">The link format of a LoRaWAN payload, unless it is to be detected.</param>
    public static InputFrame? Read(JsonElement message, Origin origin, LinkFormat? payloadFormat)
    {
        if (OfThingsStack(message) is { } things)
        {
            JsonElement ids = Child(things, "end_device_ids");
            JsonElement uplink = Child(things, "uplink_message");
            var reception = new Reception(
                Text(things, "received_at") ?? Text(uplink, "received_at") ?? origin.Reception?.Time,
                Strongest(Child(uplink, "rx_metadata")),
                Text(ids, "dev_eui") ?? Text(ids, "device_id")
            );
            InputFrame? frame = Uplink(Text(uplink, "frm_payload"), Text(uplink, "f_port"), reception);
            bool isSimulated = Child(things, "simulated").ValueKind == JsonValueKind.True;
            return Marked(frame, isEncrypted: Has(uplink, "app_s_key"), isSimulated);
        }

        if (Has(message, "deviceInfo"))
        {
            var reception = new Reception(
                Text(message, "time") ?? origin.Reception?.Time,
                Strongest(Child(message, "rxInfo")),
                Text(Child(message, "deviceInfo"), "devEui")
            );
            InputFrame? frame = Uplink(Text(message, "data"), Text(message, "fPort"), reception);
            return Marked(frame, isEncrypted: Has(message, "joinServerContext"), isSimulated: false);
        }

        return Text(message, "model") is { } model ? Rtl433(model, name => Text(message, name), origin) : null;

        InputFrame? Uplink(string? payload, string? port, Reception reception)
        {
            // Port 0, which both servers leave out, carries the network's own commands.
            if (string.IsNullOrEmpty(payload) || port is null or "0")
            {
                return null;
            }

            if (!byte.TryParse(port, out byte number))
            {
                return new(default, origin with { Reception = reception }, "the port is no number up to 255");
            }

            return FromBase64(payload, origin with { Reception = reception with { Port = number } }) with
            {
                Format = payloadFormat,
            };
        }
    }

    /// <summary>The frame in a message of rtl_433, whose JSON and CSV have the same names.</summary>
    public static InputFrame? Rtl433(string model, Func<string, string?> value, Origin origin)
    {
        if (model != ReceiverLines.Rtl433Model)
        {
            return null;
        }

        origin = origin with { Reception = new(value("time"), ReceiverLines.Number(value("rssi")), value("id")) };
        return value("data") is { Length: > 0 } data
            ? ReceiverLines.Rtl433(data, origin)
            : new(default, origin, "rtl_433's message has no data");
    }

    /// <summary>Reads either alphabet of base64, with or without padding.</summary>
    public static InputFrame FromBase64(string text, Origin origin)
    {
        text = text.Trim('"').Replace('+', '-').Replace('/', '_');
        return Base64Url.IsValid(text)
            ? new(Base64Url.DecodeFromChars(text), origin)
            : new(default, origin, "the payload is not base64");
    }

    // The Things Stack wraps a message in "result" when it was stored, and in "data" in its console.
    private static JsonElement? OfThingsStack(JsonElement message)
    {
        JsonElement[] candidates = [message, Child(message, "result"), Child(message, "data")];
        int index = Array.FindIndex(candidates, inner => Has(inner, "end_device_ids") || Has(inner, "uplink_message"));
        return index < 0 ? null : candidates[index];
    }

    private static InputFrame? Marked(InputFrame? uplink, bool isEncrypted, bool isSimulated)
    {
        if (uplink is not { Fault: null } frame)
        {
            return uplink;
        }

        if (isEncrypted)
        {
            const string Fault =
                "the payload is still encrypted with the device's AppSKey: let the network server decrypt it";
            return new(default, frame.Origin, Fault) { Code = DecodeErrorCode.KeyNeeded };
        }

        const string Simulated = "the network server marks this uplink as simulated, so no meter sent it";
        return isSimulated ? frame with { Warning = Simulated } : frame;
    }

    private static decimal? Strongest(JsonElement gateways) =>
        gateways.ValueKind == JsonValueKind.Array
            ? gateways.EnumerateArray().Max(gateway => ReceiverLines.Number(Text(gateway, "rssi")))
            : null;

    private static bool Has(JsonElement parent, string name) => Child(parent, name).ValueKind == JsonValueKind.Object;

    private static JsonElement Child(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement child)
            ? child
            : default;

    private static string? Text(JsonElement parent, string name) =>
        Child(parent, name) is { ValueKind: JsonValueKind.String or JsonValueKind.Number } value
            ? value.ToString()
            : null;

    [GeneratedRegex(@"\[\s*\{|\{")]
    private static partial Regex Opening();
}
