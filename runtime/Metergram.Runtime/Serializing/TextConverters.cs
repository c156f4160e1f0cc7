using System.ComponentModel;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Metergram.Sml;

namespace Metergram.Json;

// These are public because the code that a JsonSerializerContext generates must be able to make them.

/// <summary>Writes a small value as its usual text. Reads that, and the object of its properties that release 1.0 wrote.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TextConverter<T> : JsonConverter<T>
{
    private protected TextConverter() { }

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(JsonElement.ParseValue(ref reader));

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(Format(value));

    public override T ReadAsPropertyName(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    ) => ReadText(reader.GetString()!);

    public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WritePropertyName(Format(value));

    internal T Read(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.String => ReadText(json.GetString()!),
            JsonValueKind.Object => FromProperties(json),
            _ => throw new JsonException($"A {typeof(T).Name} is written as text."),
        };

    /// <summary>A property under any naming policy.</summary>
    private protected static JsonElement Property(JsonElement json, string name)
    {
        foreach (JsonProperty property in json.EnumerateObject())
        {
            string letters = string.Concat(property.Name.Where(char.IsAsciiLetter));
            if (letters.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return property.Value;
            }
        }

        throw new JsonException($"A {typeof(T).Name} is written as text, or as an object with {name}.");
    }

    /// <summary>A whole number, which the serializer may have put in quotes.</summary>
    private protected static TNumber Number<TNumber>(JsonElement json, string name)
        where TNumber : struct, IParsable<TNumber> =>
        TNumber.TryParse(Property(json, name).ToString(), CultureInfo.InvariantCulture, out TNumber number)
            ? number
            : throw new JsonException($"The {name} of a {typeof(T).Name} is no whole number in its range.");

    private protected virtual string Format(T value) => $"{value}";

    private protected abstract T Parse(string text);

    private protected abstract T FromProperties(JsonElement json);

    private T ReadText(string text)
    {
        try
        {
            return Parse(text);
        }
        catch (FormatException fault)
        {
            throw new JsonException(fault.Message, fault);
        }
    }
}

/// <summary>A meter's id in JSON: <c>"12345678"</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MeterIdConverter : TextConverter<MeterId>
{
    private protected override MeterId Parse(string text) => MeterId.Parse(text);

    private protected override MeterId FromProperties(JsonElement json) =>
        new(Number<uint>(json, nameof(MeterId.Digits)));
}

/// <summary>A manufacturer in JSON: <c>"LUG"</c>, or four hex digits where letters cannot spell the code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ManufacturerConverter : TextConverter<Manufacturer>
{
    private protected override string Format(Manufacturer value) => value.ToExactString();

    private protected override Manufacturer Parse(string text) => Manufacturer.Parse(text);

    private protected override Manufacturer FromProperties(JsonElement json) =>
        new(Number<ushort>(json, nameof(Manufacturer.Code)));
}

/// <summary>An address in JSON: <c>"12345678 LUG version 4, heat outlet"</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MeterAddressConverter : TextConverter<MeterAddress>
{
    private protected override string Format(MeterAddress value) => value.ToExactString();

    private protected override MeterAddress Parse(string text) => MeterAddress.Parse(text);

    private protected override MeterAddress FromProperties(JsonElement json)
    {
        // The options may have written enums by name.
        DeviceType? named = DeviceTypes.Named(Property(json, nameof(DeviceType)).ToString());
        return new(
            new MeterIdConverter().Read(Property(json, nameof(MeterAddress.Id))),
            new ManufacturerConverter().Read(Property(json, nameof(Manufacturer))),
            Number<byte>(json, nameof(MeterAddress.Version)),
            named ?? (DeviceType)Number<byte>(json, nameof(DeviceType))
        );
    }
}

/// <summary>An OBIS code in JSON: <c>"1-0:1.8.0*255"</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ObisConverter : TextConverter<Obis>
{
    private protected override Obis Parse(string text) => Obis.Parse(text);

    private protected override Obis FromProperties(JsonElement json) => new(Number<ulong>(json, nameof(Obis.Code)));
}

/// <summary>A link format in JSON: <c>"wmbus-a"</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LinkFormatConverter : TextConverter<LinkFormat>
{
    private protected override LinkFormat Parse(string text) =>
        LinkFormat.WithName(text) ?? throw new FormatException($"{PlainText.Escape(text)} is not a known link format.");

    private protected override LinkFormat FromProperties(JsonElement json) =>
        Read(Property(json, nameof(LinkFormat.Name)));
}
