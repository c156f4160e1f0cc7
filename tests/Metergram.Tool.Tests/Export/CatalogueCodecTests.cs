using Metergram.Compiler.Model;
using Metergram.Compiler.Pipeline;
using Metergram.Tests;
using Metergram.Tool.Definitions;
using Metergram.Wire;

namespace Metergram.Tool.Tests.Export;

public class CatalogueCodecTests
{
    [Theory]
    [InlineData("adeunis/pulse4")]
    [InlineData("arad/sonata")]
    [InlineData("axioma/w1")]
    [InlineData("dragino/sw3l")]
    [InlineData("elvaco/cmi4110")]
    [InlineData("emu/professional-ii")]
    [InlineData("innotas/water")]
    [InlineData("milesight/em300-di")]
    [InlineData("nas/cm30xx")]
    [InlineData("quandify/cubicmeter")]
    [InlineData("sontex/heat7x9")]
    [InlineData("watteco/pulse-senso")]
    public async Task A_meter_s_codec_agrees_on_its_examples_and_on_payloads_like_them(string meter)
    {
        string path = Repository.PathOf($"definitions/{meter}.telegram.yaml");
        Run export = await Run.Metergram("export", "javascript", path);
        Assert.Equal((0, ""), (export.ExitCode, export.Error));

        CompiledFile file = UserDefinitions.Compile([path]).Files.Single();
        var telegrams = file.Model.Declarations.OfType<TelegramModel>().ToDictionary(telegram => $"{telegram.Name}");
        var catalog = new TelegramCatalog(
            CommonOptions.BuiltIn.Definitions.Where(each => telegrams.ContainsKey(each.Name))
        );
        using var codec = new Codec(export.Out);
        var agreement = new Agreement(codec, catalog) { AllowsTooManyDigits = true };
        var random = new Random(12);
        for (int round = 0; round < Agreement.Rounds + file.Examples.Count; round++)
        {
            Example example = file.Examples[round % file.Examples.Count];
            TelegramModel telegram = telegrams[$"{example.Telegram}"];
            bool isDownlink = telegram.Headers.IsDownlink;
            bool isVaried = round >= file.Examples.Count;

            // A codec chooses among its downlinks, where the C# is told which one it is.
            if (isVaried && isDownlink && telegrams.Values.Count(other => other.Headers.IsDownlink) > 1)
            {
                continue;
            }

            byte[] payload = isVaried
                ? WithChecksum(telegram, Agreement.Vary([.. example.Frame], random))
                : [.. example.Frame];
            string name = isDownlink ? $"{telegram.Name}" : telegram.Name.Namespace;
            var fields = agreement.Decode(name, payload, telegram.Headers.Ports.FirstOrDefault((byte)1), isDownlink);
            Assert.True(isVaried || (fields is null) == (example.Error is not null), example.Name);
            if (isDownlink && fields is not null)
            {
                agreement.Encode(name, fields, random);
            }
        }

        Assert.True(agreement.Decoded > Agreement.Rounds / 8, $"only {agreement.Decoded} payloads gave values");
    }

    [Fact]
    public async Task Watteco_s_batch_is_refused_by_name()
    {
        Run export = await Run.Metergram("export", "javascript", Repository.PathOf("definitions/watteco"));
        Assert.Equal((1, ""), (export.ExitCode, export.Out));
        Assert.Contains("Watteco.PulseSenso.Batch.series: the C# method TryReadSeries", export.Error);
    }

    // Nearly all varied payloads would else stop at their checksum.
    private static byte[] WithChecksum(TelegramModel telegram, byte[] payload)
    {
        if (
            payload.Length > 0
            && telegram.Body is FieldsBody { Root.Items: [.., ChecksumNode { Checksum.Name: "crc8" }] }
        )
        {
            payload[^1] = (byte)new Crc(8, 0x07, 0, reflected: false, 0).Compute(payload.AsSpan(..^1));
        }

        return payload;
    }
}
