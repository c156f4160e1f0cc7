using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Syntax;
using Metergram.Export.Schema;
using Metergram.Testing.Examples;
using Metergram.Tests;

namespace Metergram.Tool.Tests.Export;

public class SchemaTests
{
    private const string Committed = "generator/Metergram.Generator/build/telegram.schema.json";
    private static readonly JsonSchema Schema = JsonSchema.FromText(DefinitionSchema.Emit());

    [Fact]
    public async Task The_committed_schema_is_not_stale() =>
        Assert.True(
            (await Run.Metergram("export", "schema")).Out == File.ReadAllText(Repository.PathOf(Committed)),
            $"The vocabulary has changed. Run: dotnet run --project tool -- export schema --output {Committed}"
        );

    [Fact]
    public void The_editor_is_pointed_at_it()
    {
        JsonNode settings = JsonNode.Parse(File.ReadAllText(Repository.PathOf(".vscode/settings.json")));
        Assert.Contains("*.telegram.yaml", settings["yaml.schemas"][$"./{Committed}"].AsArray().GetValues<string>());
    }

    [Fact]
    public void Every_definition_in_the_repository_is_valid()
    {
        string[] paths = [.. DefinitionFiles.Find(Repository.PathOf(""))];
        Assert.True(paths.Length >= 10);
        Assert.All(paths, path => Assert.True(IsValid(DefinitionFiles.Read(path))));
    }

    [Theory]
    [InlineData("namespace: A", "namespace", "namspace")]
    [InlineData("telegrams: { T: { frame: lorawan } }", "frame", "frme")]
    [InlineData("telegrams: { T: { direction: uplink } }", "uplink", "up")]
    [InlineData("telegrams: { T: { match: { version: 4 } } }", "version", "verison")]
    [InlineData("telegrams: { T: { match: any } }", "any", "all")]
    [InlineData("telegrams: { T: { records: [{ wire: 0C 13, unit: l }] } }", "unit", "units")]
    [InlineData(
        "telegrams: { T: { fields: [{ fields: [{ bits: [{ at: 0, secret: true }] }] }] } }",
        "secret",
        "secert"
    )]
    [InlineData("telegrams: { T: { fields: [{ optional: true }] } }", "true", "maybe")]
    [InlineData("telegrams: { T: { fields: [{ when: { kind: [1, 2] } }] } }", "[1, 2]", "{ a: 1 }")]
    [InlineData("frames: { F: { fields: [payload, { checksum: { width: 16 } }] } }", "width", "widht")]
    [InlineData("frames: { F: { fields: [payload] } }", "payload", "body")]
    [InlineData("telegrams: { T: { elements: [any, [[{ name: a, type: u8 }]]] } }", "type", "tpye")]
    [InlineData("telegrams: { T: { elements: [[server-id]] } }", "server-id", "serverId")]
    public void A_slip_is_rejected(string yaml, string right, string wrong)
    {
        Assert.True(IsValid(new("right", yaml)));
        Assert.False(IsValid(new("wrong", yaml.Replace(right, wrong))));
    }

    [Theory]
    [InlineData("field")]
    [InlineData("bit")]
    [InlineData("record")]
    [InlineData("entry")]
    [InlineData("element")]
    public void Units_are_offered_and_others_allowed(string mapping)
    {
        JsonNode definitions = JsonNode.Parse(DefinitionSchema.Emit())["definitions"];
        Assert.Equal("#/definitions/unit", (string)definitions[mapping]["properties"]["unit"]["anyOf"][0]["$ref"]);
        Assert.Contains("kWh", definitions["unit"]["anyOf"][0]["enum"].AsArray().Select(unit => (string)unit));
        Assert.True(IsValid(new("own", "telegrams: { T: { fields: [{ unit: pulses }] } }")));
    }

    private static bool IsValid(SourceFile file)
    {
        List<Diagnostic> diagnostics = [];
        Node root = YamlReader.Read(file, diagnostics);
        Assert.Empty(diagnostics);
        return Schema.Evaluate(JsonSerializer.SerializeToElement(AsJson(root))).IsValid;
    }

    // As an editor types the scalars.
    private static JsonNode AsJson(Node node) =>
        node switch
        {
            Mapping mapping => new JsonObject(
                mapping.Entries.Select(entry => KeyValuePair.Create(entry.Key.Text, AsJson(entry.Value)))
            ),
            Sequence sequence => new JsonArray([.. sequence.Items.Select(AsJson)]),
            Scalar { IsNull: true } => null,
            Scalar scalar when bool.TryParse(scalar.Text, out bool flag) => flag,
            Scalar scalar when long.TryParse(scalar.Text, out long number) => number,
            _ => ((Scalar)node).Text,
        };
}
