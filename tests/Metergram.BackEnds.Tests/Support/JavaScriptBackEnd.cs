using System.Text.Json.Nodes;
using Jint;

namespace Metergram.BackEnds.Tests.Support;

/// <summary>A definition's exported codec, running as a network server runs it.</summary>
/// <param name="definition">A LoRaWAN device.</param>
/// <param name="alter">Changes the script, to plant a fault.</param>
internal sealed class JavaScriptBackEnd(Definition definition, Func<string, string>? alter = null) : IBackEnd
{
    private const string Caller = """
        function callCodec(name, json) {
          var input = JSON.parse(json);
          if (input.recvTime) input.recvTime = new Date(input.recvTime);
          return JSON.stringify(globalThis[name](input));
        }
        """;

    private Engine Decoder => field ??= Load(definition.Text, "--show-secrets");

    private Engine MaskingDecoder => field ??= Load(definition.Text);

    private Engine Encoder => field ??= Load(definition.AsDownlinks());

    public Decoded Decode(Input input)
    {
        var argument = new JsonObject { ["bytes"] = new JsonArray([.. input.Bytes.Select(value => (JsonNode)value)]) };
        if (input.Port is { } port)
        {
            argument["fPort"] = port;
        }

        if (input.Received is { } received)
        {
            argument["recvTime"] = received;
        }

        string function = input.Downlink is null ? "decodeUplink" : "decodeDownlink";
        JsonNode result = Call(input.MaskSecrets ? MaskingDecoder : Decoder, function, argument);
        if (result["errors"] is JsonArray errors)
        {
            return Decoded.Refusal(errors[0]!.ToString().Split(':')[0]);
        }

        JsonNode data = result["data"]!;
        string[] warnings = [.. result["warnings"]!.AsArray().Select(warning => warning!.ToString())];
        return new(data["telegram"]!.ToString().Split('.')[^1], data["fields"], null, warnings);
    }

    public Encoded Encode(string telegram, JsonNode fields)
    {
        var data = new JsonObject
        {
            ["telegram"] = $"{definition.Namespace}.{telegram}",
            ["fields"] = fields.DeepClone(),
        };
        JsonNode result = Call(Encoder, "encodeDownlink", new JsonObject { ["data"] = data });
        return result["errors"] is JsonArray errors
            ? new(null, errors[0]!.ToString()) { IsNullInCommand = NamesNullOfUplink(errors[0]!.ToString(), data) }
            : new([.. result["bytes"]!.AsArray().Select(value => (byte)value!)], null);
    }

    private bool NamesNullOfUplink(string refusal, JsonObject data) =>
        !definition.Text.Contains("downlink", StringComparison.Ordinal)
        && refusal.Split(' ') is [var path, "is", "needed"]
        && HasNull(data, path.Split('.'));

    // A path through a list may stand for any of its items.
    private static bool HasNull(JsonNode? node, string[] path) =>
        node switch
        {
            null => true,
            JsonArray items => items.Any(item => HasNull(item, path)),
            JsonObject group when path is [var name, .. var rest] => HasNull(group[name.Split('[')[0]], rest),
            _ => false,
        };

    private static JsonNode Call(Engine engine, string function, JsonNode argument) =>
        JsonNode.Parse(engine.Invoke("callCodec", function, argument.ToJsonString()).AsString())!;

    private Engine Load(string yaml, params string[] options)
    {
        Command export = Command.Export("javascript", yaml, options);
        Assert.True(export.ExitCode == 0, $"{export.Error}\n{yaml}");
        string script = alter?.Invoke(export.Out) ?? export.Out;

        // Jint itself takes any later syntax.
        new Acornima.Parser(new() { EcmaVersion = Acornima.EcmaVersion.ES5 }).ParseScript(script);
        return new Engine(engine => engine.Strict()).Execute(script).Execute(Caller);
    }
}
