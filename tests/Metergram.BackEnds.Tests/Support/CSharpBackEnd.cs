using System.Text.Json;
using System.Text.Json.Nodes;

namespace Metergram.BackEnds.Tests.Support;

/// <summary>A definition's generated C#, behind the runtime's dispatcher.</summary>
internal sealed class CSharpBackEnd(Definition definition, TelegramCatalog catalog) : IBackEnd
{
    public Decoded Decode(Input input) =>
        Describe(Chooser(input).Decode(FrameOf(input), OptionsOf(input)), !input.MaskSecrets);

    /// <summary>Decodes as one telegram, whatever its rivals would make of the bytes.</summary>
    public Decoded DecodeAs(string telegram, byte[] bytes) => Decode(new(bytes) { Downlink = telegram });

    public Explanation Explain(Input input) =>
        Chooser(input).Explain(FrameOf(input), OptionsOf(input), !input.MaskSecrets);

    public Encoded Encode(string telegram, JsonNode fields)
    {
        var json = new JsonObject
        {
            ["telegram"] = $"{definition.Namespace}.{telegram}",
            ["fields"] = fields.DeepClone(),
        };
        try
        {
            byte[] frame = catalog.Encode(JsonElement.Parse(json.ToJsonString()));
            return new(definition.IsMBusBody ? MBusFrame.RecordsOf(frame) : frame, null);
        }
        catch (EncodeException refusal)
        {
            return new(null, refusal.Message);
        }
    }

    private static Decoded Describe(DecodedFrame frame, bool showSecrets)
    {
        using var buffer = new MemoryStream();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            frame.WriteJson(writer, showSecrets);
        }

        JsonNode json = JsonNode.Parse(buffer.ToArray())!;
        return frame.Ok
            ? new(json["telegram"]?.ToString().Split('.')[^1], json["fields"], null, frame.Warnings)
            : Decoded.Refusal(json["error"]!["code"]!.ToString());
    }

    private static DecodeOptions OptionsOf(Input input) => new() { Port = input.Port, Received = input.Received };

    private byte[] FrameOf(Input input) => definition.IsMBusBody ? MBusFrame.Around(input.Bytes) : input.Bytes;

    private TelegramCatalog Chooser(Input input) =>
        catalog.Select(input.Downlink is null ? definition.Namespace : $"{definition.Namespace}.{input.Downlink}");
}
