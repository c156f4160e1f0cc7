using System.Net;
using System.Text.RegularExpressions;
using Metergram.Compiler;
using Metergram.Compiler.Model;
using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;
using Metergram.Meters.Diehl.Ray;
using Metergram.Testing.Examples;
using Metergram.Tests;
using Metergram.Tool.Definitions;
using Metergram.Tool.Watch;

namespace Metergram.Tool.Tests.Watch;

/// <summary>What the page's paste box and forms answer, for the catalogue's telegrams.</summary>
public partial class PageFormTests
{
    private static readonly TelegramCatalog Catalog = Meters.Telegrams.Catalog;

    private static readonly Example[] Examples =
    [
        .. UserDefinitions
            .Compile([Repository.PathOf("definitions")])
            .Files.SelectMany(file => file.Examples)
            .Where(example => example.Error is null),
    ];

    [Fact]
    public void A_form_that_is_left_as_it_starts_encodes_its_example() =>
        Assert.All(Examples.Where(example => example is { RoundTrip: RoundTrip.Bytes, Key.Count: 0 }), example =>
        {
            Explanation explanation = Explain(example);
            bool hasSecret = explanation.Frame.ListValues().Any(value => value.Text == FieldWriter.Mask);
            if (!hasSecret && explanation.Frame.Header.Security == SecurityMode.None)
            {
                Assert.Equal(Naming.Hex(example.Frame), Copied(Encode(explanation, [])).FirstOrDefault());
            }
        });

    [Fact]
    public void A_form_without_an_example_encodes_or_names_the_field_that_it_needs() =>
        Assert.All(Catalog.Definitions, definition =>
            Assert.Matches(
                "Copy as an example|data-input=",
                new EncodeForm(new(definition, [])).Encode(new Dictionary<string, string>(), Catalog, null).Markup
            )
        );

    [Fact]
    public void A_form_starts_without_the_examples_secret_and_takes_one_that_is_typed()
    {
        Explanation explanation = Explain(
            Examples.First(example => example.Telegram.Name == nameof(StartEnergyCalibration))
        );

        Assert.Contains("""name="fields.password" value="" """, FormOf(explanation).ToHtml().Markup);
        Assert.Contains("A1 A2 A3", Copied(Encode(explanation, new() { ["fields.password"] = "A1A2A3A4A5A6A7A8" }))[0]);
    }

    [Fact]
    public void Each_pasted_example_is_copied_as_one_that_passes() => Assert.All(Examples, example =>
        {
            Html answer = Paste(
                Naming.Hex(example.Frame),
                example.Telegram.ToString(),
                ExampleRunner.OptionsOf(example, Catalog)
            );
            if (
                Copied(answer).FirstOrDefault(text => text.StartsWith("- name:", StringComparison.Ordinal))
                is not { } yaml
            )
            {
                Assert.Contains("holds a secret", answer.Markup);
                return;
            }

            Assert.Empty(ExampleRunner.Run(Compile(example, yaml), Catalog).Failures);
        });

    [Fact]
    public void What_is_computed_is_not_asked_for_and_is_copied_with_the_port_and_time_that_it_needs()
    {
        const string Yaml = """
            fields:
              - { name: volume, type: u8, unit: { system: { 0: m3, 1: gal } } }
              - { name: system, type: u8 }
              - { name: input, value: port - 9 }
              - { name: readAt, value: received - 1 h }
            """;
        var project = new CompiledProject([new Docs.ExampleDefinition(Yaml).Source]);
        TelegramCatalog catalog = InMemoryBuild.LoadQuickly(project.Emit(InMemoryBuild.RootNamespace));
        var model = (TelegramModel)project.Files.Single().Model.Declarations.Single();
        var options = new DecodeOptions { Port = 11, Received = new DateTimeOffset(2026, 3, 14, 9, 30, 0, default) };

        var form = new EncodeForm(new(catalog.Definitions.Single(), []) { Fields = [.. model.Fields] });
        string example = Copied(Paste("05 01", "Acme.Reading", options, catalog)).Single();

        Assert.Equal(
            ["volume", "system"],
            FieldInput().Matches(form.ToHtml().Markup).Select(input => input.Groups[1].Value)
        );
        Assert.Contains("  port: 11\n  received: 2026-03-14T09:30:00Z\n", example);
        Assert.Matches("volume: \"?5 gal\"?\n +system: 1\n +input: 2\n +readAt: \"?2026-03-14T08:30:00Z", example);
    }

    [Theory]
    [InlineData(
        "841104 01000000",
        "energy, storage 2, tariff 1, 0.01 kWh",
        "- { name: energyTariff1Storage2, wire: 84 11 04, unit: kWh }"
    )]
    [InlineData("0222 0100", "on-time, 1 h", "- { name: onTime, wire: 02 22, unit: h }")]
    [InlineData("0113 01 0113 02", "volume, 0.001 m3", "- { name: volume2, wire: 01 13, unit: m3, occurrence: 2 }")]
    [InlineData("0F 0102", "own bytes", "- { name: manufacturerData, wire: 0F }")]
    public void A_record_that_no_field_takes_has_its_meaning_and_its_line(string records, string meaning, string line)
    {
        var header = new TelegramHeader
        {
            Frame = LinkFormat.MBusLong,
            Control = 0x08,
            Ci = 0x78,
        };
        byte[] frame = TelegramCodec.Wrap(header, ByteString.FromHex(records).ToArray());
        Html answer = Paste(Naming.Hex(frame), catalog: Catalog.Select("Holley"));

        Assert.Contains(meaning, answer.Markup);
        Assert.Contains(line, Copied(answer));
    }

    [Fact]
    public void An_SML_entry_that_no_field_takes_has_its_line()
    {
        Example list = Examples.First(example =>
            Explain(example).Title.Contains("(sml", StringComparison.Ordinal)
            && Explain(example).Frame.ListValues().Any(value => value.Unit == "kWh")
        );
        Html answer = PastedFrames.Show(
            new Dictionary<string, string> { ["text"] = Naming.Hex(list.Frame) },
            new([]),
            default
        );

        Assert.Contains(Copied(answer), line =>
            line.EndsWith("obis: 1-0:1.8.0*255, unit: kWh }", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_payload_that_is_longer_than_its_telegram_shows_the_rest()
    {
        Html answer = Paste("080000000FFFFFFFFFFF ABCD", "Holley.Dtz541.MeterControl");

        Assert.Contains("AB CD", answer.Markup);
        Assert.Equal(["- { name: rest, type: bytes, size: 2 }"], Copied(answer));
    }

    private static Explanation Explain(Example example) =>
        Catalog
            .Select(example.Telegram.ToString())
            .Explain([.. example.Frame], ExampleRunner.OptionsOf(example, Catalog));

    private static EncodeForm FormOf(Explanation example) =>
        new(new(example.Frame.Telegram.Definition, [new("example", CheckState.Passed, []) { Explanation = example }]));

    private static Html Encode(Explanation example, Dictionary<string, string> typed) =>
        FormOf(example).Encode(typed, Catalog, null);

    private static Html Paste(
        string text,
        string name = "",
        DecodeOptions options = default,
        TelegramCatalog? catalog = null
    )
    {
        var form = new Dictionary<string, string>
        {
            ["text"] = text,
            ["as"] = name,
            ["port"] = $"{options.Port}",
            ["received"] = options.Received is { } time ? $"{time.UtcDateTime:s}Z" : "",
        };
        return PastedFrames.Show(form, catalog ?? Catalog, options);
    }

    private static List<string> Copied(Html html) =>
        [.. CopyButton().Matches(html.Markup).Select(button => WebUtility.HtmlDecode(button.Groups[1].Value))];

    /// <summary>The YAML as the compiler reads it under a telegram that extends the example's own.</summary>
    private static Example Compile(Example original, string yaml)
    {
        string indented = yaml.Replace("\n", "\n      ");
        string text =
            $"namespace: Copy\ntelegrams:\n  Copy:\n    extends: {original.Telegram}\n    examples:\n      {indented}";
        var files = CompilationUnit.Of([.. Parsed, ParsedFile.Parse(new("~copy.telegram.yaml", text))]);
        var copy = CompiledFile.Of(files[^1]);
        Assert.Empty(copy.Diagnostics);
        return copy.Examples.Single() with { Telegram = original.Telegram };
    }

    private static ParsedFile[] Parsed =>
        field ??= [
            .. UserDefinitions.Read([Repository.PathOf("definitions")]).Select(source => ParsedFile.Parse(source)),
        ];

    [GeneratedRegex("name=\"fields\\.([^\"]*)\"")]
    private static partial Regex FieldInput();

    [GeneratedRegex("data-copy=\"([^\"]*)\"")]
    private static partial Regex CopyButton();
}
