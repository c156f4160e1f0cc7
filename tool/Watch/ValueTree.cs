using System.Text.Json.Nodes;

namespace Metergram.Tool.Watch;

/// <summary>A telegram's values as a tree, without fixed units and with secrets masked.</summary>
internal sealed class ValueTree : FieldWriter
{
    private readonly Stack<JsonNode> open = new();

    private ValueTree(bool showSecrets)
        : base(showSecrets) { }

    /// <summary>The unit of each number that has one.</summary>
    public Dictionary<JsonNode, string> Units { get; } = [];

    /// <summary>The labels of each enum, in a shape.</summary>
    public Dictionary<JsonNode, string[]> Choices { get; } = [];

    public JsonObject Root { get; } = [];

    public static JsonObject Of(ITelegram telegram) => new ValueTree(showSecrets: false).Fill(telegram).Root;

    /// <summary>Every field that a telegram can have, with its type's default.</summary>
    public static ValueTree ShapeOf(ITelegram blank) =>
        new ValueTree(showSecrets: true) { WritesAbsent = true }.Fill(blank);

    public override void StartList(string? name) => open.Push(Add(name, new JsonArray()));

    public override void EndList() => open.Pop();

    internal override void WriteChoices(string? name, ReadOnlySpan<string> labels) =>
        Choices[Add(name, JsonValue.Create(labels.IsEmpty ? "0" : labels[0]))] = labels.ToArray();

    // Its unit is part of the value, so it is typed and copied with it.
    internal override void WriteQuantity(string? name, Quantity? value) => Text(name, value?.ToString());

    protected override void StartGroup(string? name) => open.Push(Add(name, new JsonObject()));

    protected override void EndGroup() => open.Pop();

    protected override void WriteNull(string? name) => Add<JsonNode?>(name, null);

    protected override void WriteFlag(string? name, bool value) => Add(name, JsonValue.Create(value));

    protected override void WriteText(string? name, ReadOnlySpan<char> text) =>
        Add(name, JsonValue.Create(text.ToString()));

    protected override void WriteNumber(string? name, decimal value, string? unit)
    {
        JsonValue number = Add(name, JsonValue.Create(value));
        if (unit is not null)
        {
            Units[number] = unit;
        }
    }

    private ValueTree Fill(ITelegram telegram)
    {
        open.Push(Root);
        telegram.WriteFields(this);
        return this;
    }

    private T Add<T>(string? name, T node)
        where T : JsonNode?
    {
        if (open.Peek() is JsonArray list)
        {
            list.Add((JsonNode?)node);
        }
        else
        {
            open.Peek()[name!] = node;
        }

        return node;
    }
}
