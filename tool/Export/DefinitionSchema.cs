using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Metergram.Compiler.Syntax;

namespace Metergram.Tool.Export;

/// <summary>The JSON Schema of the language, from the compiler's own keys. Any value may be null, which takes an inherited key away.</summary>
internal static partial class DefinitionSchema
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Emit() =>
        new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["$comment"] = "Made by `metergram export schema`. Do not edit.",
            ["title"] = "Metergram telegram definition",
            ["allOf"] = new JsonArray(Shape(Vocabulary.File.Name)),
            ["definitions"] = new JsonObject(
                Vocabulary.All.Select(keys => KeyValuePair.Create(keys.Name, (JsonNode?)Mapping(keys)))
            ),
        }.ToJsonString(Readable) + "\n";

    private static JsonObject Mapping(KeySet keys) =>
        new()
        {
            ["type"] = Types("object"),
            ["properties"] = new JsonObject(
                keys.Keys.Select(key => KeyValuePair.Create(key.Name, (JsonNode?)Property(key)))
            ),
            ["additionalProperties"] = false,
        };

    private static JsonObject Property(Key key)
    {
        // Draft 7 ignores whatever stands beside a reference.
        JsonObject shape = Shape(key.Shape);
        JsonObject schema = shape.ContainsKey("$ref") ? new() { ["allOf"] = new JsonArray(shape) } : shape;
        schema.Insert(0, "description", key.Doc);
        return schema;
    }

    private static JsonObject Shape(string shape)
    {
        string[] alternatives = [.. Alternative().Matches(shape).Select(match => match.Value)];
        string[] words = [.. alternatives.Where(IsWord).Select(word => word[1..])];
        List<JsonObject> schemas = [.. alternatives.Where(alternative => !IsWord(alternative)).Select(Single)];
        if (words.Length > 0)
        {
            schemas.Insert(
                0,
                new() { ["enum"] = new JsonArray([.. words.Select(word => JsonValue.Create(word)), null]) }
            );
        }

        return schemas is [var only] ? only : new() { ["anyOf"] = new JsonArray([.. schemas]) };
    }

    private static bool IsWord(string alternative) => alternative[0] == '=';

    private static JsonObject Single(string shape) =>
        shape switch
        {
            "any" => [],
            "value" => new() { ["type"] = Types("string", "number", "boolean") },
            "flag" => new() { ["type"] = Types("boolean") },
            ['[', .. var item, ']'] => new() { ["type"] = Types("array"), ["items"] = Shape(item) },
            ['{', .. var value, '}'] => new() { ["type"] = Types("object"), ["additionalProperties"] = Shape(value) },
            _ => new() { ["$ref"] = $"#/definitions/{Vocabulary.All.Single(keys => keys.Name == shape).Name}" },
        };

    private static JsonArray Types(params string[] types) =>
        new([.. types.Append("null").Select(type => JsonValue.Create(type))]);

    // What stands between bars, where those inside brackets and braces do not count.
    [GeneratedRegex(@"(?:(?<open>[\[{])|(?<-open>[\]}])|[^|]|(?(open)\||(?!)))+")]
    private static partial Regex Alternative();
}
