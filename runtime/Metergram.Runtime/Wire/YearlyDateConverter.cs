using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Metergram.Wire;

/// <summary>A yearly date as its usual text.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class YearlyDateConverter : JsonConverter<YearlyDate>
{
    public override YearlyDate Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        YearlyDate.TryParse(reader.GetString(), out YearlyDate date)
            ? date
            : throw new JsonException("A yearly date is written as --12-31.");

    public override void Write(Utf8JsonWriter writer, YearlyDate value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}
