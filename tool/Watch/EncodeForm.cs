using System.Text.Json;
using System.Text.Json.Nodes;
using Metergram.Compiler;
using Metergram.Compiler.Model;
using Metergram.Tool.Authoring.Drafting;
using Metergram.Transport;
using Metergram.Wire;

namespace Metergram.Tool.Watch;

/// <summary>A telegram's form, which turns typed-in values into a frame. It starts with the values of the first example.</summary>
internal sealed class EncodeForm
{
    public const string TelegramInput = "telegram";

    private static readonly MeterAddress MadeUpMeter = new("12345678", "ACM", 1, DeviceType.Other);

    private readonly TelegramDefinition definition;

    // What `metergram encode` would take for the starting values. The inputs are laid over it.
    private readonly JsonObject start;
    private readonly List<FormInput> headerInputs;
    private readonly List<FormInput> fieldInputs = [];
    private readonly byte? port;

    public EncodeForm(TestedTelegram telegram)
    {
        definition = telegram.Definition;
        var blank = (ITelegram)Activator.CreateInstance(definition.Type)!;
        ITelegram? example = telegram
            .Examples.Select(check => check.Explanation?.Frame.Telegram)
            .FirstOrDefault(decoded => decoded is not null);
        start = HeadersOf(example?.Header ?? HeaderWithoutExample());
        headerInputs = [.. HeaderInputs()];
        ValueTree shape = ValueTree.ShapeOf(blank);
        AddFields("fields", shape, shape.Root, ValueTree.Of(example ?? blank), ValueTree.Of(blank));
        foreach (string path in ComputedPaths("fields", telegram.Fields))
        {
            fieldInputs.RemoveAll(input => $"{input.Path}.".StartsWith($"{path}.", StringComparison.Ordinal));
        }

        // Decoding what was encoded may need the port, which is in no frame.
        port = telegram.Examples.Select(check => check.Port).FirstOrDefault(given => given is not null);
    }

    public Html ToHtml() =>
        Html.Of(
            $"""
            <form data-post="/encode"><input type="hidden" name="{TelegramInput}" value="{definition.Name}">
            {Group("Fields", fieldInputs)}{Group("Header", headerInputs)}
            <p class="row"><button class="main">Encode</button><span class="hint">Empty means null. For a secret, make one up.</span></p>
            <div class="answer"></div></form>
            """
        );

    /// <param name="typed">The text of each input.</param>
    /// <param name="catalog">The catalogue that has the telegram.</param>
    /// <param name="usersKey">The key that the test key must not be.</param>
    public Html Encode(IReadOnlyDictionary<string, string> typed, TelegramCatalog catalog, MeterKey? usersKey)
    {
        try
        {
            foreach (FormInput input in headerInputs.Concat(fieldInputs))
            {
                input.Put(start, typed.GetValueOrDefault(input.Path, input.Start));
            }

            DropEmptyGroups(start["fields"] as JsonObject);
            bool isEncrypted = start["header"]?["security"]?.ToString() is not (null or "none");
            string? testKey = isEncrypted ? SecretValues.TestKeyOtherThan(usersKey, definition) : null;
            var options = new DecodeOptions
            {
                Key = ExampleYaml.KeyOf(testKey),
                Frame = definition.Frames.FirstOrDefault(format => format.Name == start["frame"]?.ToString()),
                Port = port,
            };
            byte[] frame = catalog.Encode(JsonElement.Parse(start.ToJsonString()), options);
            return Show(frame, catalog.Select(definition.Name), options, testKey);
        }
        catch (EncodeException refusal)
        {
            return Html.Of($"""<p class="error" role="alert" data-input="{refusal.Field}">{refusal.Message}</p>""");
        }
    }

    private static IEnumerable<string> ComputedPaths(string group, IEnumerable<Field> fields) =>
        fields.SelectMany(field =>
            field.IsComputed ? [$"{group}.{field.Name}"] : ComputedPaths($"{group}.{field.Name}", field.Members)
        );

    private static Html Group(string title, List<FormInput> inputs) =>
        inputs.Count == 0
            ? Html.None
            : Html.Of(
                $"""<fieldset><legend>{title}</legend><div class="inputs">{inputs.Select(input => input.ToHtml())}</div></fieldset>"""
            );

    private static void DropEmptyGroups(JsonObject? group)
    {
        foreach ((string name, JsonNode? member) in group?.ToList() ?? [])
        {
            if (member is JsonObject inner)
            {
                DropEmptyGroups(inner);
                if (inner.All(field => field.Value is null))
                {
                    group![name] = null;
                }
            }
        }
    }

    private static string TextOf(JsonNode? value)
    {
        string text = value is JsonArray list ? list.ToJsonString() : value?.ToString() ?? "";
        return text.Contains(FieldWriter.Mask, StringComparison.Ordinal) ? "" : text;
    }

    private Html Show(byte[] frame, TelegramCatalog alone, DecodeOptions options, string? testKey)
    {
        Explanation explanation = alone.Explain(frame, options);
        LinkFormat format = explanation.Frame.Header.Frame ?? definition.Frames[0];
        string? yaml = ExampleYaml.Of("encoded", frame, options with { Frame = format }, testKey, alone);
        Html example = yaml is null ? Html.None : Widgets.Example(yaml);
        string hex = Naming.Hex(frame);
        return Html.Of(
            $"""
            <p class="hex"><code>{hex}</code>{Widgets.CopyButton("Copy", hex)}</p>
            {example}{Widgets.Frame(explanation, $"encoded/{definition.Name}", showLoose: false)}
            """
        );
    }

    private TelegramHeader HeaderWithoutExample()
    {
        TelegramHeader header = definition.DefaultHeader;
        bool hasLongHeader = header.Ci is { } ci && CiField.Of(ci).HeaderLength == CiField.LongHeader;
        if (!hasLongHeader && !header.Frame!.Has(LinkTraits.MeterAddress))
        {
            return header;
        }

        return header with
        {
            Address = (header.Address ?? MadeUpMeter) with { Id = MadeUpMeter.Id },
        };
    }

    private JsonObject HeadersOf(TelegramHeader header)
    {
        var headers = JsonSerializer.SerializeToNode(new DecodedFrame(header))!.AsObject();
        headers[TelegramInput] = definition.Name;
        return headers;
    }

    private IEnumerable<FormInput> HeaderInputs()
    {
        if (definition.Frames.Count > 1)
        {
            yield return new("frame", TextOf(start["frame"]))
            {
                Choices = [.. definition.Frames.Select(format => format.Name)],
            };
        }

        foreach ((string name, JsonNode? value) in start["address"] as JsonObject ?? [])
        {
            yield return new($"address.{name}", TextOf(value));
        }

        foreach ((string name, JsonNode? value) in start["header"] as JsonObject ?? [])
        {
            // The status byte may be among the fields, under the manual's meanings.
            bool isOwnStatus = name == "status" && definition.Shape.StatusField is null;
            if (isOwnStatus || name is "primaryAddress" or "accessNumber" or "messageCounter")
            {
                yield return new($"header.{name}", TextOf(value));
            }
            else if (name == "security" && definition.Shape.Modes.Length > 1)
            {
                yield return new($"header.{name}", TextOf(value))
                {
                    Choices = [.. definition.Shape.Modes.Select(SecurityModes.Name)],
                };
            }
        }
    }

    /// <param name="path">The group's place.</param>
    /// <param name="shape">The units and labels.</param>
    /// <param name="members">All that the group can have.</param>
    /// <param name="values">What it starts with.</param>
    /// <param name="defaults">What it has in a new telegram, which tells what can be null.</param>
    private void AddFields(string path, ValueTree shape, JsonObject members, JsonObject? values, JsonObject? defaults)
    {
        foreach ((string name, JsonNode? member) in members)
        {
            if (member is JsonObject group)
            {
                AddFields($"{path}.{name}", shape, group, values?[name] as JsonObject, defaults?[name] as JsonObject);
                continue;
            }

            string[] choices = member!.GetValueKind() is JsonValueKind.True or JsonValueKind.False
                ? ["false", "true"]
                : shape.Choices.GetValueOrDefault(member, []);
            bool canBeNull = defaults?[name] is null;
            JsonNode first = member is JsonArray { Count: > 0 } series ? series[0]! : member;
            fieldInputs.Add(
                new($"{path}.{name}", TextOf(values?[name]))
                {
                    Unit = shape.Units.GetValueOrDefault(first),
                    Choices = choices.Length > 0 && canBeNull ? ["", .. choices] : choices,
                    ListPattern = (member as JsonArray)?.ToJsonString(),
                    MayBeEmpty = defaults?[name]?.ToString() == "" || values?[name]?.ToString() == "",
                }
            );
        }

        // Only a value that has such bits lists them.
        if (values?[BitsModel.OtherBits] is { } otherBits && !members.ContainsKey(BitsModel.OtherBits))
        {
            fieldInputs.Add(new($"{path}.{BitsModel.OtherBits}", TextOf(otherBits)));
        }
    }
}
