using System.Globalization;
using System.Text.Json.Nodes;
using YamlDotNet.RepresentationModel;

namespace Metergram.BackEnds.Tests;

/// <summary>Bytes with their values or their error, or values with their bytes or their refusal. README.md has the keys.</summary>
internal sealed class Vector(YamlMappingNode node, Definition definition)
{
    private static readonly string[][] Forms =
    [
        ["bytes", "values"],
        ["decode", "values"],
        ["decode", "error"],
        ["encode", "bytes"],
        ["encode", "refused"],
        ["refused-or-kept"],
    ];

    private static readonly string[] Options = ["telegram", "downlink", "port", "received", "warnings", "masked"];

    public long Line => node.Start.Line;

    private string Telegram => node.Text("telegram") ?? node.Text("downlink") ?? definition.Telegrams[0];

    /// <summary>What the back end does other than the vector says.</summary>
    public IEnumerable<string> Faults(IBackEnd backEnd)
    {
        HashSet<string> keys = [.. node.Select(entry => entry.Key.ToString()).Except(Options)];
        if (!Forms.Any(keys.SetEquals))
        {
            return [$"a vector has {string.Join(", or ", Forms.Select(form => string.Join(" and ", form)))}"];
        }

        if (keys.Contains("refused-or-kept"))
        {
            return RoundTripFaults(backEnd);
        }

        if (keys.Contains("decode"))
        {
            return DecodingFaults(backEnd, "decode");
        }

        return keys.Contains("encode")
            ? EncodingFaults(backEnd, "encode")
            : [.. DecodingFaults(backEnd, "bytes"), .. EncodingFaults(backEnd, "values")];
    }

    private IEnumerable<string> DecodingFaults(IBackEnd backEnd, string bytesKey)
    {
        Input input = InputOf(bytesKey);
        Decoded decoded = backEnd.Decode(input);
        if (node.Text("error") is { } error)
        {
            return decoded.Error == error ? [] : [$"{input} must be refused as {error}, but gives {decoded}"];
        }

        JsonNode? values = Yaml.ToJson(node["values"]);
        if (decoded.Telegram != Telegram || !Values.Meet(values, decoded.Fields))
        {
            return [$"{input} must give {Telegram} {values?.ToJsonString()}, but gives {decoded}"];
        }

        string[] warnings = [.. (node.Find("warnings") as YamlSequenceNode ?? []).Select(words => words.ToString())];
        bool warnsRightly =
            warnings.Length == decoded.Warnings.Count
            && warnings.All(words =>
                decoded.Warnings.Any(warning => warning.Contains(words, StringComparison.Ordinal))
            );
        return warnsRightly ? [] : [$"{input} must warn of [{string.Join(", ", warnings)}], but gives {decoded}"];
    }

    private IEnumerable<string> EncodingFaults(IBackEnd backEnd, string valuesKey)
    {
        JsonNode values = Yaml.ToJson(node[valuesKey])!;
        Encoded encoded = backEnd.Encode(Telegram, values);
        if (node.Text("refused") is { } name)
        {
            bool isNamed = encoded.Refusal?.Split(' ', '.', '[', ':', ',').Contains(name) == true;
            return isNamed ? [] : [$"{values.ToJsonString()} must be refused for {name}, but gives {encoded}"];
        }

        byte[] bytes = Bytes("bytes");
        return encoded.Bytes?.SequenceEqual(bytes) == true || encoded.IsNullInCommand
            ? []
            : [$"{values.ToJsonString()} must give {Convert.ToHexString(bytes)}, but gives {encoded}"];
    }

    private IEnumerable<string> RoundTripFaults(IBackEnd backEnd)
    {
        JsonNode values = Yaml.ToJson(node["refused-or-kept"])!;
        if (backEnd.Encode(Telegram, values).Bytes is not { } bytes)
        {
            return [];
        }

        Decoded decoded = backEnd.Decode(new(bytes));
        return Values.Meet(values, decoded.Fields) ? [] : [$"{values.ToJsonString()} comes back as {decoded}"];
    }

    private Input InputOf(string bytesKey) =>
        new(Bytes(bytesKey))
        {
            Port = node.Text("port") is { } port ? byte.Parse(port, CultureInfo.InvariantCulture) : null,
            Received = node.Text("received") is { } time
                ? DateTimeOffset.Parse(time, CultureInfo.InvariantCulture)
                : null,
            Downlink = node.Text("downlink"),
            MaskSecrets = node.Text("masked") == "true",
        };

    private byte[] Bytes(string key) => Convert.FromHexString(string.Concat(node[key].ToString().Split()));
}
