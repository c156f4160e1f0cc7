namespace Metergram.Compiler.Tests.Properties;

/// <summary>Writes definitions at random. Most are sound, and the rest have the slips that chance makes.</summary>
internal sealed class RandomDefinitions(Random random)
{
    private static readonly string[] Names =
    [
        "value",
        "body",
        "at",
        "item",
        "class",
        "bits",
        "size",
        "notes",
        "count",
        "error",
        "records",
        "time",
        "index",
        "raw",
        "found",
        "address",
    ];

    private readonly HashSet<string> used = [];

    public string File(int number)
    {
        used.Clear();
        string body = random.Next(7) switch
        {
            < 3 =>
                $"frame: {Pick("lorawan", "Own")}, endian: {Pick("big", "little")}, fields: {List(5, () => Field(0))}",
            < 6 =>
                $"frame: {Pick("mbus.long", "wmbus")}, control: 0x08, ci: 0x72, {Maybe(3, "encryption: { modes: [none, oms-5, oms-7] }, ")}"
                    + $"{Maybe(4, $"status: {{ name: {Name()}, bits: {Bits(8, false)} }}, ")}records: {List(5, Record, Maybe(3, Tail()))}",
            _ when OneIn(2) => $"frame: sml, entries: {List(4, Entry)}",
            _ => $"frame: sml, message: 0x0300, elements: {List(4, Element)}",
        };
        return $$"""
            namespace: Random{{number}}
            frames:
              Own:
                endian: {{Pick("big", "little")}}
                {{Maybe(
                3,
                $"crc-blocks: {{ crc: crc16-dnp, first: {random.Next(6, 12)}, then: {random.Next(1, 20)} }}"
            )}}
                fields: [{{FrameFields()}}]
            telegrams:
              Sample: { {{body}} }
            """;
    }

    private bool OneIn(int count) => random.Next(count) == 0;

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Maybe(int oneIn, string text) => OneIn(oneIn) ? text : "";

    private string List(int most, Func<string> item, string last = "") =>
        $"[{string.Join(", ", Enumerable.Range(0, 1 + random.Next(most)).Select(_ => item()).Append(last).Where(text => text.Length > 0))}]";

    private string Name() => Pick(Names) is var name && used.Add(name) ? name : $"f{random.Next(100_000)}";

    private string Checksum() => Pick("sum8", "xor8", "crc8", "crc16-modbus", "crc32");

    private string FrameFields() =>
        Maybe(2, "{ const: 05 64 }, ")
        + $"{{ name: length, type: {Pick("u8", "u16")}, length-of: {Pick("payload", "..payload", "length..")} }}, "
        + Maybe(3, "{ const: 0x02, with: payload }, ")
        + "payload"
        + Maybe(2, $", {{ checksum: {Checksum()}, over: {Pick("length..", "payload")} }}");

    private string Entry() =>
        $"{{ name: {Name()}, obis: 1-0:{random.Next(99)}.8.0, {Pick("unit: kWh", "unit: min", "doc: x", SmlType())}{Flags()} }}";

    private string Repeat(int depth) =>
        Maybe(5, $", repeat: {Pick("2", "3", depth == 0 ? "u8" : "1", depth == 0 ? "to-end" : "1")}");

    private string Flags() => Maybe(3, ", optional: true") + Maybe(8, ", secret: true");

    private string Scaling(bool absent = true) =>
        Maybe(3, $", scale: {Pick("0.1", "0.25", "15", "1000", "-0.5", "0.000001", "1/65536")}")
        + Maybe(5, $", offset: {Pick("-40", "0.5")}")
        + Maybe(3, $", unit: {Pick("kWh", "°C", "pulses")}")
        + Maybe(8, $", range: {Pick("0..100", "[0, 30..]", "..60")}")
        + (absent ? Maybe(5, ", absent: 1") : "");

    private string Bits(int width, bool canRefuse)
    {
        List<string> parts = [];
        int low = random.Next(2);
        while (true)
        {
            int size = 1 + random.Next(OneIn(2) ? 1 : 6);
            if (low + size > width || parts.Count == 4)
            {
                break;
            }

            string kind = random.Next(6) switch
            {
                0 => $"{(canRefuse ? "const" : "reserved")}: 1",
                1 => $"name: {Name()}, enum: {{ low: 0, high: 1 }}",
                2 => $"name: {Name()}, type: s{size}{Maybe(2, ", scale: 0.5")}",
                _ => $"name: {Name()}{(size > 1 && canRefuse ? Scaling() : "")}",
            };
            parts.Add($"{{ at: {low + size - 1}..{low}, {kind} }}");
            low += size + random.Next(2);
        }

        return $"[{string.Join(", ", parts)}]";
    }

    private string Type(int depth) =>
        random.Next(12) switch
        {
            < 5 =>
                $"type: {Pick($"u{8 * random.Next(1, 9)}", $"s{8 * random.Next(1, 9)}", $"bcd{2 * random.Next(1, 9)}", "f32", "f64")}{Scaling()}",
            < 7 =>
                $"type: {Pick("bool", "date-f", "date-g", "date-i", "time-j", "address", "radio-address", "manufacturer")}",
            7 =>
                $"type: {Pick("text", "bytes", "text, reversed: true")}, size: {Pick("3", "20", "3", "u8", "u16", "1..9")}",
            8 => $"type: {Pick("u8", "u24")}, enum: {{ low: 0, high: 200 }}{Maybe(3, ", absent: 255")}",
            9 => $"type: u16, bits: {Bits(16, false)}{Maybe(5, ", absent: 0xFFFF")}",
            _ => depth < 2 ? $"fields: {List(3, () => Field(depth + 1))}" : "type: text, size: 5, pad: 0x00",
        };

    private string Field(int depth) =>
        random.Next(12) switch
        {
            0 => $"{{ {Pick("const", "reserved")}: {Pick("0x7E", "01 02", "258, type: u16")} }}",
            1 => $"{{ type: {Pick("u16", "u24")}, bits: {Bits(16, true)} }}",
            2 => $"{{ checksum: {Checksum()} }}",
            3 when depth == 0 && Name() is var tag =>
                $"{{ name: {tag}, type: bool }}, {{ name: {Name()}, {Type(depth)}, when: {{ {tag}: true }} }}",
            _ => $"{{ name: {Name()}, {Type(depth)}{Repeat(depth)}{(depth == 0 ? Maybe(4, Flags()) : "")} }}",
        };

    private string Record()
    {
        string storage = $"{0x80 | (random.Next(8) << 4):X2}"[..1],
            dife = $"{random.Next(0x80):X2}";
        string Header(string coding, string vif) => $"{storage}{coding} {dife} {vif}";
        string numeric = Pick("1", "2", "3", "4", "5", "6", "7", "9", "A", "B", "C", "E");
        string kind = random.Next(12) switch
        {
            < 4 => Pick(
                $"wire: {Header(numeric, Pick("03", "06", "0E"))}, unit: {Pick("kWh", "MJ", "Wh")}",
                $"wire: {Header(numeric, Pick("22", "75"))}, unit: {Pick("h", "s")}"
            ),
            4 => $"wire: {Header(numeric, Pick("FD 3A", "78", "FF 05", "6E", "FD 01", "7C 01 41"))}{Scaling()}",
            5 =>
                $"wire: {Pick(Header("2", "6C"), Header("4", "6D"), Header("6", "6D"), Header("3", "6D"), Header("0", "13"), Header("4", "FD 72"))}",
            6 => $"wire: {Header("D", Pick("78", "FD 3B", "FD 11", "78 E4", "78 C3", "78 F0"))}",
            7 => $"wire: {Header("2", "FD 17")}, "
                + Pick(
                    $"bits: {Bits(16, false)}",
                    "enum: { low: 0, high: 300 }",
                    "type: u16",
                    "type: s16",
                    "type: bool",
                    "type: bytes"
                ),
            8 =>
                $"wire: {Header(Pick("4", "D"), "FF 03")}, fields: [{{ name: {Name()}, type: u24{Scaling()} }}, {{ name: {Name()}, type: s8 }}]",
            9 =>
                $"wire: {{ narrow: {Header("2", "13")}, wide: {Header(Pick("4", "C"), Pick("14", "93 3C"))} }}, form: shape, unit: l",
            10 => $"repeat: {random.Next(1, 5)}, records: [{{ name: {Name()}, wire: {Header("2", "6C")} }}, "
                + $"{{ name: {Name()}, wire: {Header(numeric, "3B")}, unit: l/h }}]",
            _ => null,
        };
        return kind is null
            ? "{ filler: 2 }"
            : $"{{ name: {Name()}, {kind}{Maybe(12, ", repeat: 3")}{Maybe(3, ", optional: true")} }}";
    }

    private string Tail() => $"{{ name: {Name()}, wire: 0F, {Pick("doc: x", Type(1))}{Flags()} }}";

    private string SmlType() =>
        Pick(
            "type: u16",
            "type: s64",
            "type: bool",
            "type: text",
            "type: bytes, size: 2..5",
            "enum: { low: 0 }",
            $"bits: {Bits(8, false)}"
        );

    private string Element() =>
        random.Next(7) switch
        {
            0 => Pick("any", "server-id", "{ const: 0x05 }", "{ const: 01 02 }"),
            1 => List(2, Element),
            2 => $"{{ name: {Name()}, type: {Pick("u24", "s8")}{Scaling(absent: false)}{Flags()} }}",
            _ => $"{{ name: {Name()}, {SmlType()}{Flags()} }}",
        };
}
