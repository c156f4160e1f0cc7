using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Metergram.BackEnds.Tests.Support;

/// <summary>Reads and writes the YAML of test data.</summary>
internal static partial class Yaml
{
    public static YamlMappingNode Parse(string text)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(text));
        return (YamlMappingNode)stream.Documents[0].RootNode;
    }

    public static string Print(YamlNode node)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        new YamlStream(new YamlDocument(node)).Save(new Emitter(text, 2, int.MaxValue), assignAnchors: false);
        return text.ToString();
    }

    public static YamlNode? Find(this YamlMappingNode mapping, string key) =>
        mapping.Children.TryGetValue(key, out YamlNode? value) ? value : null;

    public static string? Text(this YamlMappingNode mapping, string key) =>
        (string?)(mapping.Find(key) as YamlScalarNode)?.Value;

    /// <summary>Removes a key, and gives its value.</summary>
    public static YamlNode? Take(this YamlMappingNode mapping, string key)
    {
        YamlNode? value = mapping.Find(key);
        mapping.Children.Remove(key);
        return value;
    }

    /// <summary>The values as the tool's JSON has them. <c>1.5 kWh</c> is a quantity, and what is quoted is text.</summary>
    public static JsonNode? ToJson(YamlNode node) =>
        node switch
        {
            YamlMappingNode mapping => new JsonObject(
                mapping.Select(entry => KeyValuePair.Create(entry.Key.ToString(), ToJson(entry.Value)))
            ),
            YamlSequenceNode sequence => new JsonArray([.. sequence.Select(ToJson)]),
            YamlScalarNode { Style: ScalarStyle.Plain } plain => PlainToJson(plain.ToString()),
            _ => node.ToString(),
        };

    private static JsonNode? PlainToJson(string text)
    {
        if (text is "null" or "true" or "false")
        {
            return JsonNode.Parse(text);
        }

        Match quantity = Quantity().Match(text);
        if (!quantity.Success)
        {
            return text;
        }

        JsonNode? number = JsonNode.Parse(quantity.Groups["number"].Value);
        Group unit = quantity.Groups["unit"];
        return unit.Success ? new JsonObject { ["value"] = number, ["unit"] = unit.Value } : number;
    }

    [GeneratedRegex(@"^(?<number>-?(0|[1-9]\d*)(\.\d+)?)( (?<unit>\D\S*))?$")]
    private static partial Regex Quantity();
}
