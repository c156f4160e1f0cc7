using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Metergram.Json;

/// <summary>Has the serializer write a decoded frame as <c>metergram decode</c> prints it, without secrets.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DecodedFrameConverter : JsonConverter<DecodedFrame>
{
    public override DecodedFrame Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException(
            "Only decoding makes a DecodedFrame. Read its telegram with TelegramJson.Deserialize."
        );

    public override void Write(Utf8JsonWriter writer, DecodedFrame value, JsonSerializerOptions options) =>
        TelegramJson.Write(writer, value);
}
