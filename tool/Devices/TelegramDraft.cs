using System.Text.Json;
using System.Text.Json.Nodes;

namespace Metergram.Tool.Devices;

/// <summary>A telegram with its values from <c>field=value</c> arguments. No message quotes an argument, as it may hold a password.</summary>
internal sealed class TelegramDraft(Settings settings, TelegramDefinition telegram, string[] arguments)
{
    public Settings Settings => settings;

    public TelegramDefinition Telegram => telegram;

    /// <summary>The prefix that the device's telegrams share.</summary>
    public string Device => telegram.Name[..Math.Max(0, telegram.Name.LastIndexOf('.'))];

    public JsonObject Fields { get; } = Parse(arguments);

    /// <param name="frame">The link format.</param>
    /// <param name="meter">The receiver, by which its key is found.</param>
    public byte[] Encode(LinkFormat frame, MeterAddress? meter = null)
    {
        try
        {
            TelegramHeader header = telegram.DefaultHeader with { Frame = frame, Address = meter ?? telegram.DefaultHeader.Address };
            using var json = JsonDocument.Parse(Fields.ToJsonString());
            return telegram.Create(new(json.RootElement), header).ToArray(settings.Options.KeyFor(meter));
        }
        catch (EncodeException error)
        {
            throw new UsageException($"{telegram.Name}: {error.Message}");
        }
    }

    private static JsonObject Parse(string[] arguments)
    {
        JsonObject fields = [];
        foreach ((int index, string argument) in arguments.Index())
        {
            string[] parts = argument.Split('=', 2), path = parts[0].Split('.');
            JsonObject? group =
                path[..^1].Aggregate((JsonObject?)fields, (outer, inner) => outer is null ? null : (outer[inner] ??= new JsonObject()) as JsonObject);
            if (parts is not [[not '-', ..], var value] || path.Length > 8 || group?.TryAdd(path[^1], Value(value)) != true)
            {
                throw new UsageException($"Value {index + 1} is no field=value, or its field is given twice. See metergram send --help.");
            }
        }

        return fields;
    }

    // A list is written in JSON. Anything else is text, which each field reads in its own way.
    private static JsonNode? Value(string text)
    {
        try
        {
            return text.StartsWith('[')
                ? JsonNode.Parse(text, documentOptions: new() { MaxDepth = 8, AllowDuplicateProperties = false })
                : JsonValue.Create(text);
        }
        catch (JsonException)
        {
            return JsonValue.Create(text);
        }
    }
}
