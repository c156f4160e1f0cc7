using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Metergram.Compiler.Pipeline;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Tests.Docs;

/// <summary>Runs the cases of a <c>result</c> block on the C# that its YAML generates.</summary>
/// <param name="yaml">The definition, as the page prints it.</param>
/// <param name="csharp">The user's own code beside it, under the root namespace <c>MyApp</c>.</param>
internal sealed class WorkedExample(string yaml, IEnumerable<string> csharp)
{
    private const string Check = "check";
    private const string Encode = "encode ";
    private const int WiredHeaderLength = 7;
    private const int WiredTrailerLength = 2;

    private readonly ExampleDefinition definition = new(yaml);

    private CompiledProject Project => field ??= new([definition.Source]);

    private TelegramCatalog Catalog =>
        field ??= InMemoryBuild.LoadQuickly([
            .. Project.Emit(InMemoryBuild.RootNamespace),
            .. csharp.Select(code => code.Replace("namespace MyApp.", $"namespace {InMemoryBuild.RootNamespace}.")),
            "global using System;",
        ]);

    /// <summary>Each case in which the page is wrong, with what comes out instead.</summary>
    public List<string> Faults(string resultBlock)
    {
        List<ExampleCase> cases = ExampleCase.Parse(resultBlock);
        if (!cases.Exists(one => one.Input == Check))
        {
            List<string> diagnostics = Diagnostics();
            if (diagnostics.Count > 0)
            {
                return diagnostics;
            }
        }

        return
        [
            .. from one in cases
            let output = Run(one)
            where !Page.Shows(one.Printed, output)
            select string.Join("\n  ", [one.Input, .. output]),
        ];
    }

    private static byte[] InWiredReply(byte[] records)
    {
        byte[] payload = [0x08, 0x01, 0x78, .. records];
        byte length = checked((byte)payload.Length);
        return [0x68, length, length, 0x68, .. payload, (byte)payload.Sum(value => value), 0x16];
    }

    private List<string> Run(ExampleCase one)
    {
        if (one.Input == Check)
        {
            return Diagnostics();
        }

        return one.Input.StartsWith(Encode, StringComparison.Ordinal) ? [EncodeFields(one)] : Decode(one);
    }

    private List<string> Diagnostics() =>
        [.. Project.Diagnostics.Concat(Project.Warnings).Select(diagnostic => diagnostic.ToString().Split(": ", 2)[1])];

    private string EncodeFields(ExampleCase one)
    {
        JsonNode given = JsonNode.Parse(one.Input[Encode.Length..]);
        JsonNode whole = given["fields"] is null ? new JsonObject { ["fields"] = given } : given;
        whole["telegram"] = (Named(one) ?? Assert.Single(Catalog.Definitions)).Name;
        return Encoded(() => Catalog.Encode(JsonSerializer.SerializeToElement(whole), OptionsOf(one)));
    }

    private List<string> Decode(ExampleCase one)
    {
        byte[] bytes = Convert.FromHexString(one.Input.Replace(" ", ""));
        DecodeOptions options = OptionsOf(one);
        DecodedFrame decoded = Choice(one).Decode(definition.GivesOnlyRecords ? InWiredReply(bytes) : bytes, options);

        List<string> rows = [];
        if (decoded.Telegram is not null && Catalog.Definitions.Count > 1)
        {
            rows.Add($"telegram: {decoded.Telegram.Definition.Type.Name}");
        }

        rows.AddRange(decoded.ListAllValues().Select(value => $"{value.Path}  {value.Display}"));
        rows.AddRange(decoded.Warnings.Select(warning => $"warning: {warning}"));
        if (!decoded.Ok)
        {
            rows.Add($"error: {decoded.Error.CodeName}: {decoded.Error.Message}");
        }

        if (decoded.Telegram is not null)
        {
            string again = Encoded(() => decoded.Telegram.ToArray(options.Key));
            bool comesBack = again == Spaced(bytes);
            if (comesBack == one.IsOneWay)
            {
                rows.Add(comesBack ? "(it is not one way)" : $"(it is one way: encoding gives {again})");
            }
        }

        return rows;
    }

    private static string Spaced(byte[] bytes) => BitConverter.ToString(bytes).Replace('-', ' ');

    private string Encoded(Func<byte[]> encode)
    {
        try
        {
            byte[] frame = encode();
            return Spaced(definition.GivesOnlyRecords ? frame[WiredHeaderLength..^WiredTrailerLength] : frame);
        }
        catch (EncodeException refusal)
        {
            return $"error: {refusal.Message}";
        }
    }

    private TelegramDefinition? Named(ExampleCase one) =>
        one.Option("as") is { } name ? Catalog.Select($"{definition.Namespace}.{name}").Definitions.Single() : null;

    // Telegrams without a match are only tried when they are asked for.
    private TelegramCatalog Choice(ExampleCase one)
    {
        if (Named(one) is { } named)
        {
            return Catalog.Select(named.Name);
        }

        if (definition.AllHaveMatch && !Catalog.Definitions[0].Frames.Contains(LinkFormat.LoRaWan))
        {
            return Catalog;
        }

        return Catalog.Select(Catalog.Definitions is [var only] ? only.Name : definition.Namespace);
    }

    private DecodeOptions OptionsOf(ExampleCase one) =>
        new()
        {
            Key = one.Option("key") is { } key ? MeterKey.Parse(key) : null,
            Frame = one.Option("frame") is { } frame
                ? Catalog.FindFormat(frame) ?? throw new FormatException(frame)
                : null,
            Port = one.Option("port") is { } port ? byte.Parse(port, CultureInfo.InvariantCulture) : null,
            Received = one.Option("received") is { } time
                ? DateTimeOffset.Parse(time, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal)
                : null,
        };
}
