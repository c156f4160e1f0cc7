using System.Text.Json.Nodes;
using Metergram.Compiler.Model;
using Metergram.Tests;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Tests.Export;

public class CodecTests
{
    private static readonly string Holley = Repository.PathOf("definitions/holley");

    [Theory]
    [InlineData("dtz541", "Holley.Dtz541")]
    [InlineData("ehz541", "Holley.Ehz541")]
    public async Task A_device_s_codec_agrees_on_the_examples_and_on_payloads_like_them(string file, string device)
    {
        using Codec codec = await Export($"{Holley}/{file}.telegram.yaml", "--definitions", Holley);
        var agreement = new Agreement(codec, CommonOptions.BuiltIn);
        var random = new Random(2);
        var loRaWanFiles = UserDefinitions.Compile([Holley]).Files.Where(compiled => !compiled.Path.Contains("-sml"));
        Example[] examples = [.. loRaWanFiles.SelectMany(compiled => compiled.Examples)];
        foreach (Example example in examples)
        {
            bool downlink = example.Telegram.Name == "MeterControl";
            string name = downlink ? $"{device}.MeterControl" : device;
            byte[] frame = [.. example.Frame];
            Assert.Equal(example.Error is null, agreement.Decode(name, frame, 2, downlink) is not null);
            for (int round = 0; round < 15; round++)
            {
                if (
                    agreement.Decode(name, Agreement.Vary(frame, random), (byte)(round == 0 ? 3 : 2), downlink)
                        is { } fields
                    && downlink
                )
                {
                    agreement.Encode(name, fields, random);
                }
            }
        }

        Assert.True(agreement is { Decoded: > 50, Encoded: > 20 });
    }

    [Fact]
    public async Task A_downlink_takes_plain_numbers_and_gives_its_port()
    {
        using Codec codec = await Export($"{Holley}/dtz541.telegram.yaml");
        JsonNode sent = codec.Encode(
            """{"fields":{"sendReadings":false,"sendNow":false,"dataSet":8,"unconfirmedInterval":5,"confirmedInterval":0,"maxRetries":3}}"""
        );
        Assert.Equal("""{"bytes":[8,0,0,0,5,0,0,0,0,3],"fPort":2}""", sent.ToJsonString());
    }

    [Theory]
    [InlineData(
        """{"fields":{"dataSet":8,"confirmedInterval":20}}""",
        "fields.confirmedInterval would lose digits: the wire counts in steps of 15"
    )]
    [InlineData(
        """{"fields":{"dataSet":8,"confirmedInterval":{"value":15,"unit":"h"}}}""",
        "fields.confirmedInterval must be given in min"
    )]
    [InlineData("""{"fields":{"dataSet":"8"}}""", "fields.dataSet must be a number")]
    [InlineData("""{"fields":{"dataSet":8,"sendNow":"false"}}""", "fields.sendNow must be true or false")]
    [InlineData("""{"fields":{"dataSet":8,"retries":1}}""", "fields.retries is unknown")]
    [InlineData("""{"dataSet":8}""", "data.dataSet is unknown: there are telegram, fields")]
    [InlineData("""{"telegram":"Other"}""", "telegram must be one of Holley.Dtz541.MeterControl")]
    [InlineData("null", "fields.dataSet is needed")]
    public async Task A_doubtful_downlink_is_refused(string data, string message)
    {
        using Codec codec = await Export($"{Holley}/dtz541.telegram.yaml");
        Assert.StartsWith(message, (string)codec.Encode(data)["errors"][0]);
    }

    [Fact]
    public async Task Telegrams_are_chosen_by_port_then_constants_then_what_they_understand()
    {
        using var folder = new TempFolder();
        using Codec codec = await Export(
            folder.Write(
                "a.telegram.yaml",
                """
                namespace: Acme
                telegrams:
                  Rest: { frame: lorawan, fields: [{ name: data, type: bytes }] }
                  Pair: { frame: lorawan, fields: [{ name: a, type: u16 }] }
                  Tagged: { frame: lorawan, port: 5, fields: [{ const: 0x01 }, { name: a, type: u8 }] }
                """
            )
        );
        Assert.Equal(
            ["Acme.Tagged", "Acme.Pair", "Acme.Pair", "Acme.Rest"],
            [Choice([1, 2], 5), Choice([1, 2], 6), Choice([2, 2], 5), Choice([1], 5)]
        );

        string Choice(byte[] payload, int port) => (string)codec.Decode(payload, port)["data"]["telegram"];
    }

    [Fact]
    public async Task A_codec_over_the_size_limit_is_refused()
    {
        using var folder = new TempFolder();
        string fields = string.Join(
            ", ",
            Enumerable.Range(0, 250).Select(index => $"{{ name: {new string('a', 90)}{index}, type: u8, unit: kWh }}")
        );
        string file = folder.Write(
            "a.telegram.yaml",
            $"namespace: Acme\ntelegrams: {{ Big: {{ frame: lorawan, fields: [{fields}] }} }}"
        );
        Run run = await Run.Metergram("export", "javascript", file);
        Assert.Equal((1, ""), (run.ExitCode, run.Out));
        Assert.Contains("takes at most 40960", run.Error);
    }

    [Theory]
    [InlineData("definitions/holley", "a codec serves one device, but here are Holley.Dtz541, Holley.Ehz541")]
    [InlineData("definitions/elster", "no telegram here has 'frame: lorawan'")]
    [InlineData("definitions/holley/ehz541.telegram.yaml", "the definitions have errors")]
    public async Task A_codec_needs_one_whole_device(string path, string message)
    {
        Run run = await Run.Metergram("export", "javascript", Repository.PathOf(path));
        Assert.Equal((1, ""), (run.ExitCode, run.Out));
        Assert.Contains(message, run.Error);
    }

    private static async Task<Codec> Export(params string[] arguments)
    {
        Run run = await Run.Metergram(["export", "javascript", .. arguments]);
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        return new(run.Out);
    }
}
