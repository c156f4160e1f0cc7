using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Metergram;

/// <summary>
/// Any telegram in JSON: its properties, after its name in <c>$type</c>. Where the options know nothing of its struct,
/// it is written as <see cref="TelegramJson"/> does. To read either, add one with a catalogue to the options.
/// </summary>
public sealed class TelegramConverter : JsonConverter<ITelegram>
{
    private const string TypeProperty = "$type";
    private readonly TelegramCatalog? catalog;

    /// <summary>A converter that only writes.</summary>
    public TelegramConverter() { }

    /// <param name="catalog">Where a telegram's name is looked up.</param>
    public TelegramConverter(TelegramCatalog catalog) => this.catalog = catalog;

    public override ITelegram? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (catalog is null)
        {
            throw new NotSupportedException(
                "To read an ITelegram, add new TelegramConverter(catalog) to the options' Converters."
            );
        }

        JsonElement json = JsonElement.ParseValue(ref reader);
        if (json.ValueKind != JsonValueKind.Object || !json.TryGetProperty(TypeProperty, out JsonElement name))
        {
            return TelegramJson.Read(json, catalog);
        }

        Type type = TelegramJson.Find(name.ToString(), catalog).Type;
        return (ITelegram?)json.Deserialize(options.GetTypeInfo(type));
    }

    public override void Write(Utf8JsonWriter writer, ITelegram value, JsonSerializerOptions options)
    {
        if (
            !options.TryGetTypeInfo(value.Definition.Type, out JsonTypeInfo? info)
            || info.Kind != JsonTypeInfoKind.Object
        )
        {
            TelegramJson.Write(writer, value);
            return;
        }

        writer.WriteStartObject();
        writer.WriteString(TypeProperty, value.Definition.Name);
        foreach (JsonProperty property in JsonSerializer.SerializeToElement(value, info).EnumerateObject())
        {
            property.WriteTo(writer);
        }

        writer.WriteEndObject();
    }
}

/// <summary>
/// Has the serializer write and read one telegram as <see cref="TelegramJson"/> does. It is for a
/// <see cref="JsonSerializerContext"/> in the project that has the definition, which cannot see generated properties.
/// </summary>
public sealed class TelegramConverter<T> : JsonConverter<T>
    where T : struct, ITelegram<T>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        (T)TelegramJson.Read(JsonElement.ParseValue(ref reader), T.Schema);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        TelegramJson.Write(writer, value);
}
