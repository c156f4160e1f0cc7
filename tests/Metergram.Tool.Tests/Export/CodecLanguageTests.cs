using System.Text.Json.Nodes;
using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;
using Metergram.Export;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Tests.Export;

/// <summary>Expressions, times, tagged items and records, each as a device of its own that sends and takes it.</summary>
public class CodecLanguageTests
{
    private static readonly Dictionary<string, (string Sample, string Body)> Constructs = new()
    {
        ["Arithmetic"] = (
            "0A00 03 F6",
            """
            fields:
              - { name: a, type: u16, scale: 0.1, unit: l, absent: 0xFFFF }
              - { name: b, type: u8 }
              - { name: c, type: s8, scale: 0.2, unit: m3 }
              - { name: total, value: a + c, unit: m3 }
              - { name: share, value: c / b, unit: l, round: 0.01 }
              - { name: lower, value: "floor((b - 9) / 4)" }
              - { name: rest, value: (b - 100) % 7 }
              - { name: power, value: 2 ^ (b % 16 - 8) }
              - { name: masked, value: "(b << 30 | 5) >> 2 & 0xFFFFFFFFF" }
              - { name: either, value: "a ?? c", unit: l }
              - { name: large, value: "a > 5 l and not (b == 3)" }
              - { name: least, value: "min(a, abs(c))", unit: ml }
            """
        ),
        ["Selectors"] = (
            "01020304 3C 0500 0D",
            """
            fields:
              - { name: volume, type: u32, scale: 10 ^ (exponent - 6), unit: { kind: { 0: m3, 1: gal, 2: ft3 } } }
              - { name: age, type: u8, unit: min, table: { 0..59: raw, 60..155: (raw - 60) * 15, 253: 525600 } }
              - { name: third, type: u16, scale: 1/3, round: 0.001 }
              - bits: [{ at: 2..0, name: exponent, range: 3..7 }, { at: 4..3, name: kind }]
            """
        ),
        ["Times"] = (
            "00F15365 0A1F 2402291530 1F0C 3C00 E80300000000",
            """
            fields:
              - { name: instant, type: u32, since: 1970-01-01Z }
              - { name: day, type: u16, since: 2000-01-01, unit: d }
              - { name: local, type: bcd10, parts: [year, month, day, hour, minute] }
              - { name: due, type: u16, parts: [day, month] }
              - { name: counted, type: u16, parts: { year: 15..9, day-of-year: 8..0 } }
              - { name: fine, type: u48, since: 1970-01-01Z, unit: ms }
              - { name: made, value: "date(2000 + day(day), month(day), 31)" }
              - { name: before, value: received - 90 min }
            """
        ),
        ["Readings"] = (
            "00F15365 10270000 0100 0080 0300 55",
            """
            fields:
              - { name: time, type: u32, since: 1970-01-01Z }
              - { name: base, type: u32, unit: l }
              - { name: deltas, type: u16, unit: l, repeat: to-end, absent: 0x8000..0x8003 }
              - { name: trailer, type: u8 }
              - { name: volume, value: base + sum(deltas), unit: m3 }
              - { name: second, value: "deltas[1]", unit: l }
              - { name: hours, from: base, add: deltas, start: time, every: 1 h }
              - { name: months, from: base, subtract: deltas, gaps: zero, start: time, every: 1 months }
            """
        ),
        ["Tagged"] = (
            "017564 20CE010203 FF10 20CE040506",
            """
            fields:
              - tagged: u16
                items:
                  0x0175: { name: battery, type: u8, unit: "%" }
                  0x20CE: { name: log, many: true, fields: [{ name: a, type: u8 }, { name: b, type: s16 }] }
                  0xFF10: { name: reboot }
            """
        ),
        ["Lengths"] = (
            "120102 3141 71FF 9107 0000",
            """
            fields:
              - tagged: u8
                bits: [{ at: 7..4, name: tag }, { at: 3..0, name: length }]
                padding: 0x00
                items:
                  1: { name: level, type: u16 }
                  3: { name: note, type: text }
                  8..9: { name: channel, type: u8 }
            """
        ),
        ["Nested"] = (
            "02 03 01 02C3A4 00 0141 414200",
            """
            fields:
              - { name: count, type: u8, range: 0..4 }
              - { name: mask, bits: [{ at: 0, name: hasItems }, { at: 1, name: hasName }] }
              - name: entries
                when: mask.hasItems
                repeat: count
                fields: [{ name: id, type: u8 }, { name: label, type: text, size: u8, encoding: utf-8 }]
              - { name: title, type: text, until: 0x00, when: mask.hasName }
            """
        ),
        ["Streams"] = (
            "123456 789ABC 8105",
            """
            fields:
              - { packed: high-bit-first, fields: [{ name: a, type: u12, repeat: 2 }] }
              - { packed: low-bit-first, fields: [{ name: b, type: s10 }, { name: c, type: u13 }] }
              - { type: u16, bits: [{ at: [15..12, 3..0], name: apart }] }
            """
        ),
        ["Records"] = (
            "07 0C0635418900 0B3B510600 0259200A 046D160EAD2C 02FD170100 0DFD0E024241 44130100 0000 84011302000000 0F0102",
            """
            fields: [{ name: format, type: u8 }]
            records:
              - { name: energy, wire: 0C 06, unit: kWh }
              - { name: flow, wire: 0B 3B, unit: l/h, optional: true, absent: 0x999999 }
              - { name: warm, wire: 02 59, unit: °C, range: ..200 }
              - { name: time, wire: 04 6D }
              - { name: errors, wire: 02 FD 17, bits: [{ at: 0, name: leak }] }
              - { name: version, wire: 0D FD 0E, optional: true }
              - { name: months, wire: 44 13, unit: l, repeat: 2, optional: true }
              - { name: tail, wire: 0F, optional: true }
            """
        ),
        ["Qualified"] = (
            "04933C01000000 84501302000000 127C0241420300 053E0000803F 02FF2C0400 02BB560500 0493740100 0000",
            """
            records:
              - { name: back, wire: 04 93 3C, unit: l, optional: true }
              - { name: tariff, wire: 84 50 13, unit: l, optional: true }
              - { name: named, wire: 12 7C 02 41 42, optional: true }
              - { name: flow, wire: 05 3E, unit: m3/h, optional: true }
              - { name: own, wire: 02 FF 2C, optional: true }
              - { name: lasted, wire: 02 BB 56, unit: h, optional: true }
              - { name: volume, wire: 04 13, unit: l, optional: true }
            """
        ),
    };

    private static readonly Lazy<(CompiledProject Project, TelegramCatalog Catalog)> Built = new(() =>
    {
        var project = new CompiledProject(Constructs.Select(each => Definition(each.Key, each.Value.Body)));
        Assert.Equal("", string.Join('\n', project.Diagnostics));
        return (project, InMemoryBuild.Load(project));
    });

    public static TheoryData<string> Names => [.. Constructs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_codec_agrees_with_the_generated_code(string name)
    {
        (CompiledProject project, TelegramCatalog catalog) = Built.Value;
        using var codec = new Codec(
            JavaScriptCodec.Emit([project.Files.Single(file => file.Path == name).Model], showSecrets: true)
        );
        new Agreement(codec, catalog).Around(name, ByteString.FromHex(Constructs[name].Sample).ToArray());
    }

    [Fact]
    public void A_result_with_too_many_digits_is_null_and_so_is_what_follows_from_it()
    {
        using Codec codec = Export(
            """
            fields:
              - { name: a, type: u32 }
              - { name: square, value: a * a }
              - { name: next, value: square + 1 }
            """
        );
        Assert.Equal("""{"a":65536,"square":4294967296,"next":4294967297}""", Fields(codec.Decode([0, 0, 1, 0], 1)));
        JsonNode large = codec.Decode([1, 0, 0, 0x40], 1);
        Assert.Equal("""{"a":1073741825,"square":null,"next":null}""", Fields(large));
        Assert.Equal(2, large["warnings"].AsArray().Count);
        Assert.Matches("^square .*more digits than a double holds", (string)large["warnings"][0]);
    }

    [Theory]
    [InlineData("""fields: [{ name: a, type: u32 }, { name: b, value: "a * a > 5 ? 1 : 0" }]""", "01000040")]
    [InlineData("records: [{ name: a, wire: 07 03, unit: Wh }]", "0703 0100000000002000")]
    public void Too_many_digits_in_a_record_or_a_condition_refuse_the_payload(string body, string payload)
    {
        using Codec codec = Export(body);
        JsonNode result = codec.Decode(ByteString.FromHex(payload).ToArray(), 1);
        Assert.Matches("^out-of-range: .*more digits than a double holds", (string)result["errors"][0]);
    }

    [Fact]
    public void Joules_in_watt_hours_are_the_nearest_double()
    {
        using Codec codec = Export("records: [{ name: a, wire: 04 06, unit: kWh }]");
        JsonNode result = codec.Decode([0x04, 0x0E, 0xFF, 0xFF, 0xFF, 0xFF], 1);
        Assert.Equal(-5.0 / 18, (double)result["data"]["fields"]["a"]["value"]);
    }

    [Fact]
    public void A_field_that_a_method_decodes_is_refused_by_name()
    {
        const string Body = "fields: [{ name: batch, type: text, decoded-by: ReadBatch, encoded-by: WriteBatch }]";
        Assert.Contains(
            "Acme.Up.batch: the C# method ReadBatch",
            Assert.Throws<ExportException>(() => Export(Body)).Message
        );
    }

    [Theory]
    [InlineData(
        """{"data":{"fields":{"flags":null}},"fPort":0}""",
        """{"bytes":[0],"warnings":["flags.on is not given, and is sent as false"]}"""
    )]
    [InlineData("""{"data":{"fields":{"flags":{"on":true}}},"fPort":7}""", """{"bytes":[1],"fPort":7}""")]
    public void A_downlink_takes_null_for_an_empty_group_and_makes_up_no_port(string input, string expected)
    {
        using Codec codec = Export("fields: [{ name: flags, bits: [{ at: 0, name: on }] }]");
        Assert.Equal(expected, codec.Call("encodeDownlink", input).ToJsonString());
    }

    [Fact]
    public void A_refusal_to_encode_gives_the_path_through_groups_and_lists()
    {
        using Codec codec = Export(
            "fields: [{ name: slots, repeat: to-end, fields: [{ name: hour, type: u8, range: ..23 }] }]"
        );
        JsonNode result = codec.Encode("""{"fields":{"slots":[{"hour":1},{"hour":24}]}}""");
        Assert.Equal("fields.slots[1].hour must be at most 23", (string)result["errors"][0]);
    }

    [Fact]
    public void A_device_that_is_too_long_with_comments_and_indentation_is_written_without()
    {
        IEnumerable<string> items = Enumerable
            .Range(0, 90)
            .Select(tag => $"{tag}: {{ name: reactiveImport{tag}, type: s32, scale: 0.1, unit: varh }}");
        string script = Script(
            $"fields: [{{ tagged: u8, items: {{ {string.Join(", ", items)} }} }}]",
            withDownlink: false
        );
        Assert.DoesNotContain("\n  ", script);
        using var codec = new Codec(script);
        Assert.Equal(0.3, (double)codec.Decode([89, 3, 0, 0, 0], 1)["data"]["fields"]["reactiveImport89"]["value"]);
    }

    private static string Fields(JsonNode result) => result["data"]["fields"].ToJsonString();

    private static Codec Export(string body) => new(Script(body, withDownlink: true));

    private static string Script(string body, bool withDownlink)
    {
        var project = new CompiledProject([Definition("Acme", body, withDownlink)]);
        Assert.Empty(project.Diagnostics);
        return JavaScriptCodec.Emit([project.Files[0].Model], showSecrets: false);
    }

    private static SourceFile Definition(string name, string body, bool withDownlink = true) =>
        new(
            name,
            $$"""
            namespace: {{name}}
            telegrams:
              Up:
                frame: lorawan
                {{body.ReplaceLineEndings("\n    ")}}
              {{(withDownlink ? "Down: { extends: Up, direction: downlink }" : "")}}
            """
        );
}
