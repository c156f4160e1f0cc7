using System.Text.Json.Nodes;
using Jint;

namespace Metergram.Tool.Tests.Export;

/// <summary>An exported codec, running as a network server runs it.</summary>
internal sealed class Codec : IDisposable
{
    public static readonly DateTimeOffset Received = new(2024, 2, 29, 23, 30, 15, 250, TimeSpan.FromHours(1));

    private readonly Engine engine = new(options => options.Strict());

    public Codec(string script)
    {
        // Jint itself takes any later syntax.
        new Acornima.Parser(new() { EcmaVersion = Acornima.EcmaVersion.ES5 }).ParseScript(script);
        engine
            .Execute(script)
            .Execute("function run(name, json) { return JSON.stringify(globalThis[name](JSON.parse(json))); }");
    }

    public JsonNode Decode(byte[] payload, int port, bool downlink = false) =>
        Call(
            downlink ? "decodeDownlink" : "decodeUplink",
            $$"""{"bytes":[{{string.Join(',', payload)}}],"fPort":{{port}},"recvTime":"{{Received:O}}"}"""
        );

    public JsonNode Encode(string data) => Call("encodeDownlink", $$"""{"data":{{data}}}""");

    public JsonNode Call(string function, string input) =>
        JsonNode.Parse(engine.Invoke("run", function, input).AsString());

    public void Dispose() => engine.Dispose();
}
