namespace Metergram.Json;

internal sealed class JsonFieldWriter(JsonText json, bool showSecrets) : FieldWriter(showSecrets)
{
    public override void StartList(string? name) => Named(name).StartArray();

    public override void EndList() => json.EndArray();

    protected override void StartGroup(string? name) => Named(name).StartObject();

    protected override void EndGroup() => json.EndObject();

    protected override void WriteNull(string? name) => Named(name).Null();

    protected override void WriteFlag(string? name, bool value) => Named(name).Flag(value);

    protected override void WriteText(string? name, ReadOnlySpan<char> text) => Named(name).Text(text);

    protected override void WriteNumber(string? name, decimal value, string? unit)
    {
        if (unit is null)
        {
            Named(name).Number(value);
            return;
        }

        Named(name).Raw("{\"value\":"u8);
        json.Number(value);
        json.Name("unit"u8).Word(unit);
        if (ExactEnergy.MayBeInexact(value) && ExactEnergy.Behind(value, unit) is { } exact)
        {
            WriteNumber("exact", exact, ExactEnergy.Unit);
        }

        json.EndObject();
    }

    private JsonText Named(string? name) => name is null ? json : json.Name(name);
}
