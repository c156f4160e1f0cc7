using System.Text;
using System.Text.Json;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Pipeline;
using Metergram.Tool;
using Metergram.Transports;
using Metergram.Wire;

namespace Metergram.Fuzz;

/// <summary>Each target feeds bytes to one of the parsers. Any exception is a finding.</summary>
internal static class Targets
{
    public const string KeyHex = "000102030405060708090A0B0C0D0E0F";

    public static TelegramCatalog All => CommonOptions.BuiltIn;

    public static LinkFormat[] Formats => field ??= [.. All.Formats, LinkFormat.LoRaWan];

    /// <summary>The whole catalogue, then each device with its telegrams that have no match.</summary>
    public static TelegramCatalog[] Choices =>
        field ??= [
            All,
            .. All
                .Definitions.Select(definition => definition.Name)
                .Where(name => name.EndsWith("MeterControl", StringComparison.Ordinal))
                .Select(All.Select),
            .. All
                .Definitions.Select(definition => definition.Name[..definition.Name.LastIndexOf('.')])
                .Distinct()
                .Select(All.Select),
        ];

    private static MeterKey Key => field ??= MeterKey.Parse(KeyHex);

    public static void Run(string target, byte[] input)
    {
        switch (target)
        {
            case "layers" when input is [var format, var choice, var control, _, _, _, _, _, _, _, _, ..]:
                // The link frame is made to hold, or hardly any input would get past its checksums.
                var link = new LinkFrame
                {
                    Control = control,
                    Address = MeterAddress.Read(input.AsSpan(3)),
                    Payload = input.AsSpan(11),
                };
                Decode(input[2..], All, null);
                Decode(
                    Wrap(Formats[format % Formats.Length], link),
                    Choices[choice / 2 % Choices.Length],
                    choice % 2 == 0 ? null : Key
                );
                break;
            case "fragments":
                JoinFragments(input);
                break;
            case "descrambling":
                Descrambling.Run(input);
                break;
            case "records":
                Decode(
                    Wrap(LinkFormat.MBusLong, new() { Control = 0x08, Payload = (byte[])[0x72, .. input] }),
                    All,
                    null
                );
                break;
            case "sml":
                Decode(input, All, null);
                Decode(
                    Wrap(LinkFormat.Sml, new() { Payload = SmlCrcs.Repaired(input) }),
                    All.Select("Holley.Dtz541"),
                    null
                );
                Decode(
                    Wrap(LinkFormat.Sml, new() { Payload = SmlCrcs.Repaired(input) }),
                    TelegramCatalog.Standard,
                    null
                );
                break;
            case "framers":
                ReadStreamAsync(input).GetAwaiter().GetResult();
                break;
            case "input" when input is [var mode, ..]:
                RunTool(mode, input[1..]);
                break;
            case "yaml":
                Compile(Encoding.UTF8.GetString(input));
                break;
            case "expressions":
                Compile(Expressions.InDefinition(input));
                break;
            default:
                Require(target is "layers" or "input", $"there is no target {target}");
                break;
        }
    }

    private static void Compile(string yaml)
    {
        var project = new CompiledProject([new("fuzz.telegram.yaml", yaml)]);
        Require(project.Emit("Root").All(source => source.Length > 0), "no code");
        Require(
            project.Diagnostics.All(diagnostic => diagnostic.Problem != Problem.CompilerFault),
            string.Join('\n', project.Diagnostics)
        );
    }

    public static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidOperationException(fault);
        }
    }

    public static byte[] Wrap(LinkFormat format, LinkFrame link)
    {
        var frame = new byte[LinkFormat.LongestFrame];
        try
        {
            return frame[..format.Wrap(link, frame)];
        }
        catch (EncodeException)
        {
            return [];
        }
    }

    // Each frame is a byte that chooses its link format, sender and key, a length, and its payload.
    private static void JoinFragments(byte[] input)
    {
        const int Capacity = 2;
        var fragments = new MessageFragments(Capacity);
        for (ReadOnlySpan<byte> rest = input; rest is [var choice, var length, ..]; )
        {
            ReadOnlySpan<byte> payload = rest.Slice(2, Math.Min(length, rest.Length - 2));
            rest = rest[(2 + payload.Length)..];
            byte sender = (byte)(choice >> 6);
            var link = new LinkFrame
            {
                Control = 0x08,
                PrimaryAddress = sender,
                Address = new($"{sender}", "ACM", 1, DeviceType.Water),
                Payload = payload,
            };
            byte[] frame = Wrap((choice & 1) == 0 ? LinkFormat.WMBusA : LinkFormat.MBusLong, link);
            MeterKey key = (choice & 2) == 0 ? null : Key;
            Decode(frame, All, key, fragments);
            DecodedFrame decoded = All.Decode(frame, new() { Key = key, Fragments = fragments });
            Require(decoded.Kind != BodyKind.Fragment || decoded.ListValues().Count == 0, "a fragment has values");
            Require(decoded.Body.Length <= MessageFragments.LongestMessage, "a message is too long");
            Require(fragments.Count <= Capacity, "too many messages are held");
        }
    }

    public static void Decode(byte[] frame, TelegramCatalog catalog, MeterKey key, MessageFragments fragments = null)
    {
        var options = new DecodeOptions
        {
            Key = key,
            Layouts = new(),
            Fragments = fragments,
        };
        Explanation explanation = catalog.Explain(frame, options);
        Require(explanation.ToString().Length > 0 && explanation.Frame.ToString() is not null, "no text");
        using var json = new MemoryStream();
        using (var writer = new Utf8JsonWriter(json))
        {
            catalog.Decode(frame, options).WriteJson(writer, showSecrets: true);
        }

        using var parsed = JsonDocument.Parse(json.ToArray());
        try
        {
            All.Encode(parsed.RootElement, options);
        }
        catch (EncodeException)
        {
            // Not all that decodes has a documented layout to encode to.
        }
    }

    private static void RunTool(byte mode, byte[] input)
    {
        string keys = Path.Combine(Path.GetTempPath(), $"metergram-fuzz-{Environment.ProcessId}.csv");
        string[][] commands =
        [
            ["decode", "-", "--format", "json"],
            ["decode", "-", "--format", "csv", "--key", KeyHex],
            ["decode", "-", "--input-format", "base64", "--format", "json"],
            ["encode", "-", "--key", KeyHex],
            ["decode", "E5", "--format", "json", "--keys", keys],
            ["decode", "-", "--format", "json", "--as", "Holley.Dtz541", "--received", "2026-01-02T03:04:05+14:00"],
            ["explain", "-", "--input-format", "text"],
        ];
        File.WriteAllBytes(keys, input);
        Cli.RunAsync(commands[mode % commands.Length], new(new MemoryStream(input), Stream.Null, TextWriter.Null))
            .GetAwaiter()
            .GetResult();
        File.Delete(keys);
    }

    private static async Task ReadStreamAsync(byte[] input)
    {
        int found =
            await CountAsync(link =>
                new FrameReader(link, All.Formats.Where(format => format.Has(LinkTraits.Checksum))).ReadAllAsync()
            )
            + await CountAsync(link => new RadioReceiver(link, RadioStick.Im871a).ReadAllAsync())
            + await CountAsync(link => new RadioReceiver(link, RadioStick.Amb8465).ReadAllAsync())
            + await CountAsync(link => new RadioReceiver(link, RadioStick.Iu891a).ReadAllAsync())
            + await CountAsync(link => new RadioReceiver(link, RadioStick.Cul).ReadAllAsync());
        Require(found <= 3 * input.Length, "more frames than bytes");

        async Task<int> CountAsync<T>(Func<Link, IAsyncEnumerable<T>> read)
        {
            (MemoryLink near, MemoryLink far) = MemoryLink.CreatePair();
            foreach (byte[] chunk in input.Chunk(1 + (input.Length % 61)))
            {
                await far.WriteAsync(chunk);
            }

            far.Dispose();
            int count = 0;
            try
            {
                await foreach (T _ in read(near))
                {
                    count++;
                }
            }
            catch (TransportException)
            {
                // The far end has closed.
            }

            return count;
        }
    }
}
