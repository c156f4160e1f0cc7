using Metergram.Compiler.Model;
using Metergram.Tests;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Tests.Export;

public class ExportCommandTests
{
    private static readonly string Holley = Repository.PathOf("definitions/holley");

    [Fact]
    public async Task The_tables_read_like_a_manual()
    {
        using var folder = new TempFolder();
        Run run = await Run.Metergram(
            "export",
            "markdown",
            folder.Write(
                "a.telegram.yaml",
                """
                namespace: Acme
                source: The Acme manual
                frames:
                  Own:
                    id: acme
                    fields: [{ const: 0x7E }, { name: length, type: u8, length-of: payload }, payload, { checksum: crc16-x25, over: length..payload }]
                telegrams:
                  Reading:
                    doc: The monthly reading.
                    frame: wmbus-a
                    control: 0x44
                    ci: 0x7A
                    match: { manufacturer: ACM, version: 1 }
                    encryption: { modes: [oms-5] }
                    records:
                      - { filler: 2 }
                      - { name: volume, wire: 0C 13, unit: m3 }
                      - { name: months, wire: 44 14, unit: l, repeat: 3 }
                      - { name: peak, wire: 92 50 3B, unit: m3/h }
                  Wired:
                    frame: mbus.long
                    control: 0x08
                    ci: 0x72
                    records: [{ name: volume, wire: 0C 13, unit: m3 }]
                    examples:
                      - { name: plain, hex: 68 15 15 68 08 01 72 78 56 34 12 6D 04 01 07 2A 00 00 00 0C 13 56 34 12 00 ED 16 }
                  Setup:
                    frame: lorawan
                    direction: downlink
                    port: 7
                    endian: big
                    fields:
                      - bits: [{ at: 7..4, const: 2 }, { at: 1..0, name: mode, enum: { slow: 0, fast: 1 } }]
                      - { name: limit, type: s16, scale: 0.5, offset: -40, unit: °C, range: ..90, absent: 0x7FFF }
                      - { name: pin, type: text, size: u8, secret: true, when: { mode: fast } }
                      - { checksum: sum8 }
                  Info:
                    frame: sml
                    entries: [{ name: energy, obis: 1-0:1.8.0*255, unit: kWh, optional: true }]
                  Get:
                    frame: sml
                    message: 0x0500
                    elements: [server-id, [{ const: 01 02 }, { name: index, type: u8 }], any]
                """
            )
        );
        Assert.Equal("", run.Error);
        await VerifyXunit.Verifier.Verify(run.Out);
    }

    [Fact]
    public async Task The_tables_of_the_catalogue_name_every_field()
    {
        string definitions = Repository.PathOf("definitions");
        string[] sections = (await Run.Metergram("export", "markdown", definitions)).Out.Split("\n## ");
        Assert.All(
            UserDefinitions
                .Compile([definitions])
                .Files.SelectMany(file => file.Model.Declarations)
                .OfType<TelegramModel>(),
            telegram =>
                Assert.Contains(sections, section =>
                    section.StartsWith($"{telegram.Name.Name}\n", StringComparison.Ordinal)
                    && telegram.Fields.All(field => section.Contains($"`{field.Name}"))
                )
        );
    }

    [Fact]
    public async Task An_example_shows_no_secret_and_no_checksum_over_one()
    {
        using var folder = new TempFolder();
        const string Yaml = """
            namespace: Acme
            telegrams:
              Unlock:
                frame: lorawan
                fields: [{ const: 0x01 }, { name: pin, type: u16, secret: true }, { checksum: sum8 }]
                examples:
                  - { name: good, hex: 01 A1 B2 54 }
                  - { name: damaged, hex: 01 A1 B2 55, error: checksum }
            """;
        Run run = await Run.Metergram("export", "markdown", folder.Write("a.telegram.yaml", Yaml));
        Assert.Contains("```\n01 ** ** **\n```", run.Out);
        Assert.Contains("It is refused, with the error checksum.", run.Out);
        Assert.DoesNotMatch("A1|B2|54|55|45729", run.Out);
    }

    [Fact]
    public async Task The_catalogues_encrypted_examples_are_shown_without_their_keys()
    {
        string definitions = Repository.PathOf("definitions");
        string manual = (await Run.Metergram("export", "markdown", definitions)).Out;
        Example[] encrypted =
        [
            .. UserDefinitions
                .Compile([definitions])
                .Files.SelectMany(file => file.Examples)
                .Where(example => example.Key.Count > 0),
        ];
        Assert.NotEmpty(encrypted);
        Assert.All(encrypted, example =>
        {
            string[] sections =
            [
                .. manual
                    .Split("### Example: ")
                    .Where(text => text.StartsWith($"{example.Name}\n", StringComparison.Ordinal)),
            ];
            string digits = string.Concat(string.Concat(sections).Where(char.IsAsciiLetterOrDigit));
            Assert.NotEmpty(sections);
            Assert.DoesNotContain(Convert.ToHexString([.. example.Key]), digits);
        });
    }

    [Fact]
    public async Task The_code_is_that_of_the_named_file_alone()
    {
        using var folder = new TempFolder();
        string output = Path.Combine(folder.Path, "Ehz541.cs");
        Run run = await Run.Metergram(
            "export",
            "csharp",
            $"{Holley}/ehz541.telegram.yaml",
            "--definitions",
            Holley,
            "--root-namespace",
            "My.App",
            "--output",
            output
        );
        Assert.Equal(new(0, "", ""), run);
        string generated = UserDefinitions
            .Compile([Holley])
            .Emit("My.App")
            .Single(code => code.Contains("namespace My.App.Holley.Ehz541;"));
        Assert.Equal(generated, File.ReadAllText(output));
        Assert.Equal(2, (await Run.Metergram("export", "csharp", Holley)).ExitCode);
    }

    [Fact]
    public async Task A_refusal_leaves_the_output_file_as_it_was_and_a_definition_is_never_overwritten()
    {
        using var folder = new TempFolder();
        string definition = folder.Write("a.telegram.yaml", "namespace: Acme"),
            codec = folder.Write("codec.js", "earlier");
        Assert.Equal(1, (await Run.Metergram("export", "javascript", definition, "--output", codec)).ExitCode);
        Assert.Equal(2, (await Run.Metergram("export", "markdown", definition, "--output", definition)).ExitCode);
        Assert.Equal(("earlier", "namespace: Acme"), (File.ReadAllText(codec), File.ReadAllText(definition)));
    }
}
