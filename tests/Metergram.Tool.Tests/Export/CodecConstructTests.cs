using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;
using Metergram.Export;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Tests.Export;

/// <summary>Each construct of <c>fields</c>, as a device of its own that sends and takes it.</summary>
public class CodecConstructTests
{
    private static readonly Dictionary<string, (string Sample, string Fields)> Constructs = new()
    {
        ["Unsigned"] = (
            "01 0203 040506 0708090A 0B0C0D0E0F10",
            """
            { name: a, type: u8 }, { name: b, type: u16, endian: big }, { name: c, type: u24 }, { name: d, type: u32 },
            { name: e, type: u48, endian: big }
            """
        ),
        ["Signed"] = (
            "FF 0280 FFFFFE 0708090A8B 0B0C0D0E0F90",
            """
            { name: a, type: s8 }, { name: b, type: s16 }, { name: c, type: s24, endian: big }, { name: d, type: s40 },
            { name: e, type: s48, absent: -1 }
            """
        ),
        ["Scaled"] = (
            "01 0203 04050607 08 090A0B0C0D0E 0F",
            """
            { name: a, type: u8, scale: 0.5, offset: -40, unit: °C }, { name: b, type: s16, scale: -0.0625 },
            { name: c, type: u32, scale: 15000, unit: min },
            { name: d, type: s8, scale: 100, offset: 0.25 }, { name: e, type: u48, scale: 0.000000000001 },
            { name: f, type: u8, scale: 1000, offset: 7 }
            """
        ),
        ["Ranges"] = (
            "05 0A00 FF",
            """
            { name: a, type: u8, range: [0, 5..200] }, { name: b, type: s16, scale: 0.1, range: ..1000.5, unit: V },
            { name: c, type: u8, range: 1..100, absent: 0xFF }
            """
        ),
        ["WideInRange"] = (
            "0102030405060000 FFFFFFFFFFFFFFFE 0100000000000000",
            """
            { name: a, type: u64, range: 0..9007199254740991, absent: 0xFFFFFFFFFFFFFFFF },
            { name: b, type: s64, endian: big, scale: 0.001, range: -999999999999.999..999999999999.999 },
            { name: c, type: bcd16, range: ..999999999999999 }
            """
        ),
        ["Digits"] = (
            "12 3456 78901234567890",
            """
            { name: a, type: bcd2 }, { name: b, type: bcd4, endian: big, scale: 0.01, unit: m3, absent: 0x9999 }, { name: c, type: bcd14 }
            """
        ),
        ["Floats"] = (
            "CDCCCC3D 4A000001 00004842",
            """
            { name: a, type: f32 }, { name: b, type: f32, endian: big, scale: 0.001, unit: kWh }, { name: c, type: f32, scale: -250 }
            """
        ),
        ["LimitedFloat"] = ("00004842", "{ name: a, type: f32, range: -100..100, absent: 0xFFFFFFFF }"),
        ["Doubles"] = (
            "9A9999999999B93F 4059000000000000",
            "{ name: a, type: f64 }, { name: b, type: f64, endian: big, unit: W }"
        ),
        ["Flags"] = (
            "01 00 01 0200",
            """
            { name: a, type: bool }, { name: b, type: bool, absent: 0xFF }, { name: c, enum: { off: 0, on: 1, __proto__: 2 } },
            { name: d, type: u16, enum: { one: 1, two: 2 }, absent: 0 }
            """
        ),
        ["Dates"] = (
            "7D18 07267D18 0732067D1800 073206",
            """
            { name: g, type: date-g }, { name: f, type: date-f }, { name: i, type: date-i }, { name: j, type: time-j }
            """
        ),
        ["Identity"] = (
            "78563412A7320404 A732785634120404 32A7",
            """
            { name: a, type: address }, { name: b, type: radio-address }, { name: c, type: manufacturer, endian: big }
            """
        ),
        ["Texts"] = (
            "414243 444546 47488080 0102",
            """
            { name: a, type: text, size: 3 }, { name: b, type: text, size: 3, reversed: true }, { name: c, type: text, size: 4, pad: 0x80 },
            { name: d, type: bytes, size: 2 }
            """
        ),
        ["Prefixes"] = (
            "024142 00020102 0201000200 010007",
            """
            { name: a, type: text, size: u8 }, { name: b, type: bytes, size: u16, endian: big }, { name: c, type: u16, repeat: u8 },
            { name: d, type: s8, repeat: u16 }
            """
        ),
        ["BytesToEnd"] = ("01 02030405", "{ name: a, type: u8 }, { name: b, type: bytes, size: 2..5 }"),
        ["TextToEnd"] = ("414243", "{ name: a, type: text, reversed: true }"),
        ["Repeats"] = (
            "010203 41424344 01000200",
            """
            { name: a, type: u8, repeat: 3, scale: 0.1, unit: V, absent: 0xFF }, { name: b, type: text, size: 2, repeat: 2 },
            { name: c, type: u16, range: 1.., repeat: to-end }
            """
        ),
        ["Groups"] = (
            "09 AA010203 AA7D18AA0000",
            """
            { name: a, type: u8 }, { name: b, fields: [{ const: 0xAA }, { name: x, type: u8 }, { name: y, fields: [{ name: z, type: u8 }] },
            { checksum: sum8, over: x..y }] },
            { name: c, repeat: to-end, fields: [{ reserved: 0xAA }, { name: day, type: date-g, default: null }] }
            """
        ),
        ["Constants"] = (
            "68 0102 3412 55 07",
            """
            { const: 0x68 }, { const: 01 02 }, { const: 0x1234, type: u16 }, { reserved: 0x55 }, { name: constructor, type: u8 }
            """
        ),
        ["Bits"] = (
            "8000000000000001 1234",
            """
            { type: u64, endian: big, bits: [
                { at: 63, const: 1 }, { at: 62, reserved: 1 }, { at: 61..9, name: wide },
                { at: 8..4, name: signed, type: s5, scale: 0.5, range: -7.. },
                { at: 3..2, name: mode, enum: { idle: 0, busy: 3 } }, { at: 1, name: maybe, absent: 1 }, { at: 0, name: valueOf }] },
            { bits: [{ at: 11..0, name: digits, type: bcd3 }, { at: 13..12, name: any, type: bool }] }
            """
        ),
        ["NamedBits"] = (
            "0500 0102030405060708",
            """
            { name: a, type: u16, absent: 0xFFFF, bits: [{ at: 0, name: x }, { at: 2, reserved: 1 }, { at: 7..4, name: y, unit: V, absent: 15 }] },
            { name: b, type: u64, bits: [{ at: 63..40, name: top }, { at: 7..0, name: inner, type: Inner }] }
            """
        ),
        ["Tails"] = (
            "01 02 03 7D18 0141",
            """
            { name: a, type: u8 }, { name: b, type: u8, optional: true, absent: 0xFF }, { name: c, type: u8, optional: true },
            { name: d, type: date-g, optional: true }, { name: e, type: text, size: u8, optional: true }
            """
        ),
        ["Choices"] = (
            "01 01 0200 AA 7D18 4142",
            """
            { name: kind, enum: { short: 0, long: 1 } }, { bits: [{ at: 0, name: dated }, { at: 7..4, name: count }] },
            { name: a, type: u8, when: { kind: short } }, { name: b, type: u16, absent: 0, when: { kind: [long, 2] } },
            { const: 0xAA, when: { count: 0 } },
            { name: day, type: date-g, when: { dated: true } }, { name: rest, type: bytes, when: { kind: long } }
            """
        ),
        ["Xor"] = (
            "07 313233343536373839 31",
            "{ name: a, type: u8 }, { name: b, type: bytes, size: 9 }, { checksum: xor8, over: b.. }"
        ),
        ["Crc8"] = (
            "07 313233343536373839 A1",
            "{ name: a, type: u8 }, { name: b, type: bytes, size: 9 }, { checksum: crc8-maxim, over: b.. }"
        ),
        ["Crc16"] = (
            "07 313233343536373839 C2B7",
            """
            { name: a, type: u8 }, { name: b, type: bytes, size: 9 }, { checksum: crc16-en13757, endian: big, over: b.. }
            """
        ),
        ["Crc24"] = (
            "07 313233343536373839 02CF21",
            """
            { name: a, type: u8 }, { name: b, type: bytes, size: 9 }, { checksum: { width: 24, polynomial: 0x864CFB, init: 0xB704CE }, over: b.. }
            """
        ),
        ["Crc32"] = (
            "07 313233343536373839 2639F4CB",
            "{ name: a, type: u8 }, { name: b, type: bytes, size: 9 }, { checksum: crc32, over: b.. }"
        ),
        ["OddStart"] = (
            "07 313233343536373839 63D0",
            """
            { name: a, type: u8 }, { name: b, type: bytes, size: 9 },
            { checksum: { width: 16, polynomial: 0x1021, init: 0xB2AA, reflected: true }, endian: big, over: b.. }
            """
        ),
        ["Secrets"] = (
            "0102 03",
            "{ name: a, type: bytes, size: 2, secret: true }, { bits: [{ at: 3..0, name: pin, secret: true }] }"
        ),
    };

    private static readonly Lazy<(CompiledProject Project, TelegramCatalog Catalog)> Built = new(() =>
    {
        var project = new CompiledProject(
            Constructs.Select(construct => Definition(construct.Key, construct.Value.Fields))
        );
        Assert.Empty(project.Diagnostics);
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
    public void Secrets_are_masked_unless_asked_for()
    {
        CompiledFile secrets = Built.Value.Project.Files.Single(file => file.Path == "Secrets");
        using var codec = new Codec(JavaScriptCodec.Emit([secrets.Model], showSecrets: false));
        string fields = codec.Decode([1, 2, 3], 1)["data"]["fields"].ToJsonString();
        Assert.Equal("""{"a":"***","pin":"***"}""", fields);
        Assert.Equal(
            "fields.a is masked: give its value",
            (string)codec.Encode($$"""{"fields":{{fields}}}""")["errors"][0]
        );
    }

    [Theory]
    [InlineData("{ name: a, type: u56 }", "Wide.Up.a: it can have more digits")]
    [InlineData("{ name: a, type: s64, range: 0.. }", "Wide.Up.a: it can have more digits")]
    [InlineData("{ name: a, type: bcd16 }", "Wide.Up.a: it can have more digits")]
    [InlineData("{ name: a, type: u48, scale: 0.25 }", "Wide.Up.a: it can have more digits")]
    [InlineData("{ name: a, type: u32, offset: 0.0000001 }", "Wide.Up.a: it can have more digits")]
    [InlineData("{ name: a, type: u8, range: ..0.99999999999999999 }", "Wide.Up.a: an end of its range")]
    [InlineData("{ name: a, type: f32, offset: 1 }", "Wide.Up.a: a float with an offset")]
    [InlineData("{ name: a, type: f32, scale: 1.234567 }", "Wide.Up.a: an f32 with a scale")]
    [InlineData("{ name: a, type: f64, scale: 10 }", "Wide.Up.a: an f64 with a scale")]
    [InlineData("{ name: a, type: u64, bits: [{ at: 0, name: b }] }", "Wide.UpA.otherBits: it can have more digits")]
    public void What_a_double_cannot_hold_is_refused(string fields, string reason)
    {
        var project = new CompiledProject([Definition("Wide", fields)]);
        Assert.Empty(project.Diagnostics);
        Assert.Contains(
            reason,
            Assert
                .Throws<ExportException>(() => JavaScriptCodec.Emit([project.Files[0].Model], showSecrets: false))
                .Message
        );
    }

    private static SourceFile Definition(string name, string fields) =>
        new(
            name,
            $$"""
            namespace: {{name}}
            groups:
              Inner: { bits: [{ at: 1, name: z }, { at: 3..2, name: n }] }
            telegrams:
              Up: { frame: lorawan, fields: [{{fields.ReplaceLineEndings(" ")}}] }
              Down: { extends: Up, direction: downlink }
            """
        );
}
