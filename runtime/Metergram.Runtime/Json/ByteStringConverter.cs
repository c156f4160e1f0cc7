using System.Text.Json;
using System.Text.Json.Serialization;

namespace Metergram.Json;

/// <summary>Lets <see cref="JsonSerializer"/> write and read a <see cref="ByteString"/> as hex.</summary>
public sealed class ByteStringConverter : JsonConverter<ByteString>
{
    public override ByteString Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetString() is { } hex && ByteString.TryFromHex(hex, out ByteString bytes)
            ? bytes
            : throw new JsonException("Bytes are pairs of hex digits.");

    public override void Write(Utf8JsonWriter writer, ByteString value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}
