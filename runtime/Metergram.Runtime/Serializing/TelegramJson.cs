using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Metergram.Json;

namespace Metergram;

/// <summary>
/// Stores telegrams in the JSON of <c>metergram decode</c>: under the names of their definition, with units, and without
/// secrets. It needs no reflection and no <c>JsonSerializerContext</c>, so it works under Native AOT as it is.
/// </summary>
public static class TelegramJson
{
    public static string Serialize(ITelegram telegram) => Encoding.UTF8.GetString(ToUtf8(FrameOf(telegram)).Span);

    /// <summary>Reads what <see cref="Serialize"/> or <c>metergram decode</c> wrote. A secret comes back as null.</summary>
    /// <exception cref="JsonException">It is another telegram, or a field is unknown, missing or in another unit.</exception>
    public static T Deserialize<T>(string json)
        where T : struct, ITelegram<T> => (T)Read(JsonElement.Parse(json), T.Schema);

    /// <inheritdoc cref="Deserialize{T}"/>
    public static ITelegram Deserialize(string json, TelegramCatalog catalog) => Read(JsonElement.Parse(json), catalog);

    internal static void Write(Utf8JsonWriter writer, ITelegram telegram) => Write(writer, FrameOf(telegram));

    // Copied as a document, so that text is escaped as the caller's options say.
    internal static void Write(Utf8JsonWriter writer, DecodedFrame frame) =>
        JsonElement.Parse(ToUtf8(frame).Span).WriteTo(writer);

    internal static ITelegram Read(JsonElement json, TelegramCatalog catalog) =>
        Read(json, Find(NameIn(json), catalog));

    internal static TelegramDefinition Find(string name, TelegramCatalog catalog) =>
        catalog.Find(name) ?? throw new JsonException($"The catalogue has no telegram {PlainText.Escape(name)}.");

    internal static ITelegram Read(JsonElement json, TelegramDefinition definition)
    {
        string name = NameIn(json);
        if (name != definition.Name)
        {
            throw new JsonException($"The JSON holds a {PlainText.Escape(name)}, and no {definition.Name}.");
        }

        try
        {
            TelegramHeader header = ReadHeader(new(json), definition);
            json.TryGetProperty("fields"u8, out JsonElement fields);
            return definition.Create(new(WithoutMasks(fields)) { IsStored = true }, header);
        }
        catch (EncodeException fault)
        {
            throw new JsonException($"{definition.Name}: {fault.Message}", fault);
        }
    }

    private static DecodedFrame FrameOf(ITelegram telegram)
    {
        var frame = new DecodedFrame(telegram.Header) { Telegram = telegram };
        foreach (string warning in PlainReading.TextsOf(telegram.Header.Warnings))
        {
            frame.Warn(warning);
        }

        return frame;
    }

    private static ReadOnlyMemory<byte> ToUtf8(DecodedFrame frame)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(buffer);
        frame.WriteJson(writer);
        writer.Flush();
        return buffer.WrittenMemory;
    }

    private static string NameIn(JsonElement json) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty("telegram"u8, out JsonElement name)
            ? name.ToString()
            : throw new JsonException("The JSON names no telegram.");

    private static TelegramHeader ReadHeader(FieldReader root, TelegramDefinition definition)
    {
        TelegramHeader header = definition.DefaultHeader;
        if (root.Text("frame") is { } name)
        {
            LinkFormat? own = definition.Frames.FirstOrDefault(format => format.Name == name);
            header.FrameField = own ?? LinkFormat.WithName(name) ?? throw root.Fault("frame", "is not a known format");
        }

        string?[] texts = root.List("warnings", count: null, item => item.Text(null)) ?? [];
        foreach (DecodeWarnings warning in Enum.GetValues<DecodeWarnings>())
        {
            if (PlainReading.TextsOf(warning).Any(text => texts.Contains(text)))
            {
                header.WarningsField |= warning;
            }
        }

        return HeaderJson.Read(root, header);
    }

    // A mask is no value. Where the field cannot be null, reading then refuses it by name.
    private static JsonElement WithoutMasks(JsonElement fields)
    {
        if (fields.ValueKind != JsonValueKind.Object)
        {
            return fields;
        }

        string text = fields.GetRawText();
        return text.Contains(FieldWriter.Mask, StringComparison.Ordinal)
            ? JsonElement.Parse(WithoutMasks(JsonNode.Parse(text))!.ToJsonString())
            : fields;
    }

    private static JsonNode? WithoutMasks(JsonNode? node) =>
        node switch
        {
            JsonObject group => new JsonObject(
                group.Select(field => KeyValuePair.Create(field.Key, WithoutMasks(field.Value)))
            ),
            JsonArray list => new JsonArray([.. list.Select(WithoutMasks)]),
            _ => node?.ToString() == FieldWriter.Mask ? null : node?.DeepClone(),
        };
}
