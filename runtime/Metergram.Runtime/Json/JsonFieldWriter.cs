using System.Text.Json;

namespace Metergram.Json;

internal sealed class JsonFieldWriter(Utf8JsonWriter json, bool showSecrets) : FieldWriter(showSecrets)
{
    public override void StartList(string? name) => Named(name).WriteStartArray();

    public override void EndList() => json.WriteEndArray();

    protected override void StartGroup(string? name) => Named(name).WriteStartObject();

    protected override void EndGroup() => json.WriteEndObject();

    protected override void WriteNull(string? name) => Named(name).WriteNullValue();

    protected override void WriteFlag(string? name, bool value) => Named(name).WriteBooleanValue(value);

    protected override void WriteText(string? name, ReadOnlySpan<char> text) => Named(name).WriteStringValue(text);

    protected override void WriteNumber(string? name, decimal value, string? unit)
    {
        if (unit is null)
        {
            Named(name).WriteNumberValue(value);
            return;
        }

        StartGroup(name);
        RecordJson.WriteQuantity(json, value, unit);
        EndGroup();
    }

    private Utf8JsonWriter Named(string? name)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        return json;
    }
}
