using System.Text.Json;
using System.Text.Json.Nodes;

namespace Metergram.Tool.Devices;

/// <summary>A telegram with its values from <c>field=value</c> arguments. No message quotes an argument, as it may hold a password.</summary>
internal sealed class OutgoingTelegram(
    Settings settings,
    TelegramDefinition telegram,
    string[] arguments,
    Terminal terminal
)
{
    private const int MostDepth = 8;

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
            TelegramHeader header = telegram.DefaultHeader with
            {
                Frame = frame,
                Address = meter ?? telegram.DefaultHeader.Address,
            };
            using var json = JsonDocument.Parse(Fields.ToJsonString());
            var given = new FieldReader(json.RootElement);
            byte[] bytes = telegram.Create(given, header).ToArray(settings.Options.KeyFor(meter));
            foreach (string warning in telegram.WarningsFor(given))
            {
                terminal.Complain($"warning: {warning}");
            }

            return bytes;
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
            if (!TryAdd(fields, argument))
            {
                throw new UsageException(
                    $"Value {index + 1} is no field=value, or its field is given twice. See metergram send --help."
                );
            }
        }

        return fields;
    }

    private static bool TryAdd(JsonObject fields, string argument)
    {
        if (argument.Split('=', 2) is not [[not '-', ..] name, var value])
        {
            return false;
        }

        string[] path = name.Split('.');
        JsonObject group = fields;
        foreach (string part in path[..^1])
        {
            group[part] ??= new JsonObject();
            if (group[part] is not JsonObject inner)
            {
                return false;
            }

            group = inner;
        }

        return path.Length <= MostDepth && group.TryAdd(path[^1], Value(value));
    }

    // A list is written in JSON. Anything else is text, which each field reads in its own way.
    private static JsonNode? Value(string text)
    {
        try
        {
            return text.StartsWith('[')
                ? JsonNode.Parse(
                    text,
                    documentOptions: new() { MaxDepth = MostDepth, AllowDuplicateProperties = false }
                )
                : JsonValue.Create(text);
        }
        catch (JsonException)
        {
            return JsonValue.Create(text);
        }
    }
}
