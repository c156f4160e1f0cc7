using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Export.Schema;

/// <summary>The JSON Schema of the language, from the compiler's own keys. Any value may be null, which takes an inherited key away.</summary>
internal static class DefinitionSchema
{
    private const string UnitShape = "unit";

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
            ["definitions"] = new JsonObject(Definitions()),
        }.ToJsonString(Readable) + "\n";

    private static IEnumerable<KeyValuePair<string, JsonNode?>> Definitions() =>
        [
            .. Vocabulary.All.Select(keys => Member(keys.Name, Mapping(keys))),
            Member(Vocabulary.Elements.Name, Shape(Vocabulary.Elements.Shape)),
            Member(UnitShape, Units()),
        ];

    // An editor offers the known units. Any other text is a unit of the user's own.
    private static JsonObject Units() =>
        new() { ["anyOf"] = new JsonArray(Words(Unit.Known.Select(unit => unit.Symbol)), Shape("value")) };

    private static KeyValuePair<string, JsonNode?> Member(string name, JsonNode schema) => new(name, schema);

    private static JsonObject Mapping(KeySet keys) =>
        new()
        {
            ["type"] = Types("object"),
            ["properties"] = new JsonObject(keys.Keys.Select(key => Member(key.Name, Property(key)))),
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
        string[] alternatives = [.. Alternatives(shape)];
        string[] words = [.. alternatives.Where(IsWord).Select(word => word[1..])];
        List<JsonObject> schemas = [.. alternatives.Where(alternative => !IsWord(alternative)).Select(Single)];
        if (words.Length > 0)
        {
            schemas.Insert(0, Words(words));
        }

        return schemas is [var only] ? only : new() { ["anyOf"] = new JsonArray([.. schemas]) };
    }

    private static JsonObject Words(IEnumerable<string> words) =>
        new() { ["enum"] = new JsonArray([.. words.Select(AsYamlReadsIt), null]) };

    private static JsonValue AsYamlReadsIt(string word) =>
        int.TryParse(word, out int number) ? JsonValue.Create(number) : JsonValue.Create(word)!;

    private static bool IsWord(string alternative) => alternative[0] == '=';

    private static JsonObject Single(string shape) =>
        shape switch
        {
            "any" => [],
            "value" => new() { ["type"] = Types("string", "number", "boolean") },
            "flag" => new() { ["type"] = Types("boolean") },
            ['[', .. var item, ']'] => new() { ["type"] = Types("array"), ["items"] = Shape(item) },
            ['{', .. var value, '}'] => new() { ["type"] = Types("object"), ["additionalProperties"] = Shape(value) },
            _ when IsDefined(shape) => new() { ["$ref"] = $"#/definitions/{shape}" },
            _ => throw new InvalidOperationException($"the vocabulary has no shape '{shape}'"),
        };

    private static bool IsDefined(string name) =>
        name == UnitShape || name == Vocabulary.Elements.Name || Vocabulary.All.Any(keys => keys.Name == name);

    private static JsonArray Types(params string[] types) =>
        new([.. types.Append("null").Select(type => JsonValue.Create(type))]);

    // What stands between bars, where those inside brackets and braces do not count.
    private static IEnumerable<string> Alternatives(string shape)
    {
        int depth = 0;
        int start = 0;
        for (int index = 0; index < shape.Length; index++)
        {
            depth += shape[index] switch
            {
                '[' or '{' => 1,
                ']' or '}' => -1,
                _ => 0,
            };
            if (shape[index] == '|' && depth == 0)
            {
                yield return shape[start..index];
                start = index + 1;
            }
        }

        yield return shape[start..];
    }
}
