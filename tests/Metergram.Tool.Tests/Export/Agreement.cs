using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Metergram.Tool.Tests.Export;

/// <summary>Holds a codec against the generated C#.</summary>
internal sealed class Agreement(Codec codec, TelegramCatalog catalog)
{
    // A longer search: METERGRAM_CODEC_ROUNDS=20000.
    public static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("METERGRAM_CODEC_ROUNDS") ?? "60",
        CultureInfo.InvariantCulture
    );

    private static readonly byte[] Edges = [0x00, 0x01, 0x02, 0x7F, 0x80, 0x99, 0xFF];

    /// <summary>Whether the codec may give null, with its warning, for a computed number that no double holds.</summary>
    public bool AllowsTooManyDigits { get; init; }

    public int Decoded { get; private set; }

    public int Encoded { get; private set; }

    /// <summary>The sample with some bytes changed and, now and then, another length.</summary>
    public static byte[] Vary(byte[] sample, Random random)
    {
        int length = random.Next(5) == 0 ? random.Next(sample.Length + 3) : sample.Length;
        double share = random.Next(3) == 0 ? 1 : 1.5 / sample.Length;
        return
        [
            .. Enumerable
                .Range(0, length)
                .Select(index => index < sample.Length && random.NextDouble() > share ? sample[index] : AnyByte()),
        ];

        byte AnyByte() => random.Next(4) == 0 ? Edges[random.Next(Edges.Length)] : (byte)random.Next(256);
    }

    /// <summary>Both agree on a device's sample and on payloads like it, as its uplink and as its downlink Down.</summary>
    public void Around(string device, byte[] sample)
    {
        var random = new Random(1);
        Assert.NotNull(Decode(device, sample));
        for (int round = 0; round < Rounds; round++)
        {
            if (Decode(device, round % 10 == 0 ? sample : Vary(sample, random)) is { } fields)
            {
                Encode($"{device}.Down", fields, random);
            }
        }

        Assert.True(Encoded >= Rounds / 10);
    }

    /// <summary>Both give the same telegram, values and warnings, or the same error code. It returns the fields.</summary>
    public JsonNode Decode(string name, byte[] payload, byte port = 2, bool downlink = false)
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer))
        {
            catalog
                .Select(name)
                .Decode(payload, new() { Port = port, Received = Codec.Received })
                .WriteJson(json, showSecrets: true);
        }

        JsonNode expected = JsonNode.Parse(buffer.ToArray()),
            actual = codec.Decode(payload, port, downlink);
        if (AllowsTooManyDigits && actual["warnings"] is JsonArray warnings && warnings.RemoveAll(IsOfDigits) > 0)
        {
            Assert.True(DropLongNumbers(expected["fields"], actual["data"]["fields"]), $"{expected}\n{actual}");
        }

        bool agree = expected["error"] is { } error
            ? actual["errors"]?[0].ToString().StartsWith($"{error["code"]}: ", StringComparison.Ordinal) == true
            : Same(expected["telegram"], actual["data"]?["telegram"])
                && Same(expected["fields"], actual["data"]["fields"])
                && WarningsOf(expected).SetEquals(WarningsOf(actual));
        Assert.True(
            agree,
            $"{Convert.ToHexString(payload)}\nC#: {expected.ToJsonString()}\nJS: {actual.ToJsonString()}"
        );
        Decoded += expected["fields"] is null ? 0 : 1;
        return expected["fields"];
    }

    /// <summary>Both give the same bytes or both refuse: for these fields, and for them with one value changed.</summary>
    public void Encode(string telegram, JsonNode fields, Random random)
    {
        Encode(telegram, fields);
        JsonNode changed = fields.DeepClone();
        Change(changed, random);
        Encode(telegram, changed);
    }

    private static bool IsOfDigits(JsonNode warning) =>
        ((string)warning).Contains("a double", StringComparison.Ordinal);

    // Whether the codec lacks a number of over 15 digits. What it lacks is taken out of the C#'s result.
    private static bool DropLongNumbers(JsonNode expected, JsonNode actual)
    {
        bool hasLongNumber = false;
        JsonNode[] children =
        [
            .. (expected as JsonArray)?.AsEnumerable() ?? (expected as JsonObject)?.Select(pair => pair.Value) ?? [],
        ];
        foreach (JsonNode child in children.Where(child => child is not null))
        {
            JsonNode twin = expected is JsonArray ? actual[child.GetElementIndex()] : actual[child.GetPropertyName()];
            if (twin is not null)
            {
                hasLongNumber |= DropLongNumbers(child, twin);
                continue;
            }

            hasLongNumber |= child.ToJsonString().Count(char.IsAsciiDigit) > 15;
            child.ReplaceWith<JsonNode>(null);
        }

        return hasLongNumber;
    }

    private static HashSet<string> WarningsOf(JsonNode result) =>
        [.. (result["warnings"]?.AsArray() ?? []).Select(warning => (string)warning)];

    private static bool Same(JsonNode expected, JsonNode actual) =>
        (expected, actual) switch
        {
            (JsonObject one, JsonObject other) when one.ContainsKey("exact") => Same(one["value"], other["value"])
                && Same(one["unit"], other["unit"]),
            (JsonObject one, JsonObject other) => one.Count == other.Count
                && one.All(pair => other.ContainsKey(pair.Key) && Same(pair.Value, other[pair.Key])),
            (JsonArray one, JsonArray other) => one.Count == other.Count
                && one.Zip(other).All(pair => Same(pair.First, pair.Second)),
            (JsonValue one, JsonValue other)
                when one.GetValueKind() == JsonValueKind.Number && other.GetValueKind() == JsonValueKind.Number =>
                (decimal)one == (decimal)other
                    || ((IsExtremeFloat((double)one) || IsEndless((decimal)one)) && (double)one == (double)other),
            _ => JsonNode.DeepEquals(expected, actual),
        };

    // Joules in watt-hours fill all of a decimal's digits.
    private static bool IsEndless(decimal value) => value.ToString(CultureInfo.InvariantCulture).Length >= 28;

    // A decimal rounds the smallest to 28 places, and Jint prints the largest with all their digits: the double is the same.
    private static bool IsExtremeFloat(double value) => Math.Abs(value) is < 1e-12 or > 1L << 53;

    private static void Change(JsonNode node, Random random)
    {
        switch (node)
        {
            case JsonObject values
                when values.Select(pair => pair.Key).Where(key => key != "otherBits").ToArray() is { Length: > 0 } keys:
                string key = keys[random.Next(keys.Length)];
                if (random.Next(8) == 0)
                {
                    values.Remove(key);
                }
                else
                {
                    values[key] = Changed(values[key], random);
                }

                break;
            case JsonArray { Count: > 0 } items when random.Next(4) == 0:
                items.RemoveAt(0);
                break;
            case JsonArray { Count: > 0 } items:
                items[^1] = Changed(items[^1], random);
                break;
        }
    }

    private static JsonNode Changed(JsonNode node, Random random)
    {
        if (node is null || random.Next(6) == 0)
        {
            return null;
        }

        node = node.DeepClone();
        Change(node, random);
        return node.GetValueKind() switch
        {
            JsonValueKind.Number => ChangedNumber((double)node, random),
            JsonValueKind.String when (string)node is { Length: > 0 } text => ChangedText(text, random),
            JsonValueKind.True or JsonValueKind.False => !(bool)node,
            _ => node,
        };
    }

    private static double ChangedNumber(double number, Random random)
    {
        double changed = random.GetItems([-number, number + 1, number - 1, number * 10, number + 0.05], 1)[0];
        return double.Parse(changed.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    private static string ChangedText(string text, Random random)
    {
        int at = random.Next(text.Length);
        string replacement = char.IsAsciiDigit(text[at]) ? $"{random.Next(10)}" : "Q";
        return random.GetItems([text[..^1], text + "A", text + "€", text[..at] + replacement + text[(at + 1)..]], 1)[0];
    }

    private void Encode(string telegram, JsonNode fields)
    {
        string data = $$"""{"telegram":"{{telegram}}","fields":{{fields.ToJsonString()}}}""";
        string expected;
        bool refused = false;
        try
        {
            expected = string.Join(',', catalog.Encode(JsonElement.Parse(data)));
            Encoded++;
        }
        catch (EncodeException error)
        {
            expected = error.Message;
            refused = true;
        }

        JsonNode actual = codec.Encode(data);

        // A codec takes null for a group, as The Things Stack passes an empty one so. It then names what it sends unasked.
        bool isEmptyGroup = refused && $"{actual["warnings"]}".Contains(expected.Replace(" is needed", "."));
        bool agree = refused
            ? actual["errors"] is not null || isEmptyGroup
            : actual["bytes"]?.ToJsonString() == $"[{expected}]";
        Assert.True(agree, $"{data}\nC#: {expected}\nJS: {actual.ToJsonString()}");
    }
}
