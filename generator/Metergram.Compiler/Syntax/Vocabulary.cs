namespace Metergram.Compiler.Syntax;

/// <summary>A key of the language.</summary>
/// <param name="Name">The key.</param>
/// <param name="Shape">
/// What it takes, as alternatives between bars: <c>value</c>, <c>flag</c>, <c>unit</c>, <c>any</c>, <c>=word</c>, the name of a
/// <see cref="KeySet"/>, <c>[shape]</c> for a list, or <c>{shape}</c> for a mapping from the user's own names.
/// </param>
/// <param name="Doc">What it means, for an editor's hover text.</param>
internal sealed record Key(string Name, string Shape, string Doc);

/// <summary>The keys that one kind of mapping may have.</summary>
internal sealed record KeySet(string Name, params Key[] Keys);

/// <summary>All keys of the language. The compiler refuses any other, and the JSON Schema is made from these.</summary>
internal static partial class Vocabulary
{
    private const string OneOrMore = "value|[value]";

    private static readonly Key Doc = new("doc", "value", "What it is, for the XML documentation.");
    private static readonly Key Name = new("name", "value", "The field's name, in camelCase.");
    private static readonly Key Endian = new(
        "endian",
        "=little|=big",
        "The byte order of numbers. Little, unless said."
    );
    private static readonly Key Include = new("include", "value", "A group whose items stand here, as if written out.");
    private static readonly Key Type = new(
        "type",
        "value",
        "u8 to u64, s8 to s64, sm8 to sm64, bcd2 to bcd16, f32, f64, bool, date-f, date-g, date-i, time-j, date-bcd, yearly-g, text, bytes, address, radio-address, "
            + "manufacturer, or a group."
    );
    private static readonly Key Enumeration = new(
        "enum",
        "value|{value}",
        "An enum's name, or labels with their numbers."
    );
    private static readonly Key Bits = new("bits", "[bit]", "The parts of an integer.");
    private static readonly Key Const = new("const", "value", "A number or bytes that must stand here.");
    private static readonly Key Reserved = new(
        "reserved",
        "value",
        "A number or bytes that are written here, and not checked when read."
    );
    private static readonly Key Secret = new(
        "secret",
        "flag",
        "Masks the value in ToString, in snapshots and in the tool's output."
    );
    private static readonly Key Optional = new("optional", "flag", "It may be left out, and is then null.");
    private static readonly Key Unit = new(
        "unit",
        "unit|{{unit}}",
        "The value's unit, such as kWh, l or °C, or a field with the units that it chooses from."
    );
    private static readonly Key Range = new(
        "range",
        OneOrMore,
        "The values that are allowed, such as 10..49 or [0, 5..], in the field's unit."
    );
    private static readonly Key Size = new(
        "size",
        "value",
        "The bytes of text, bytes or fields: a number, a range such as 0..30, an expression, or u8 or u16 for a length before them."
    );
    private static readonly Key Checksum = new(
        "checksum",
        "value|crc",
        "sum8, xor8, a CRC's name such as crc16-x25, or its parameters."
    );
    private static readonly Key Over = new(
        "over",
        "value",
        "The first and last item that the checksum covers, as first..last. An end that is left open is the nearest possible."
    );
    private static readonly Key Fields = new("fields", "[field]", "Values at fixed places, in wire order.");
    private static readonly Key Records = new("records", "[record]", "M-Bus data records, in the documented order.");
    private static readonly Key Entries = new("entries", "[entry]", "The entries of an SML list.");

    private static readonly Key Packed = new(
        "packed",
        "=low-bit-first|=high-bit-first",
        "The fields are a stream of bits, and may have any width."
    );

    private static readonly Key[] Computed =
    [
        new("value", "value", "An expression over other fields. The field is then on no wire."),
        new("from", "value", "The first of a list of readings, which deltas give the others of."),
        new("add", "value", "The list of deltas that are added, one after the other."),
        new("subtract", "value", "The list of deltas that are taken off, walking back in time."),
        new(
            "gaps",
            "=unknown|=zero",
            "Whether a delta without a value makes the later readings unknown, or counts as nothing."
        ),
        new("readings", "value", "A list of whole readings, which are to get their times."),
        new("start", "value", "The time of the first reading."),
        new("every", "value", "The time from one reading to the next, such as 1 h."),
    ];

    private static readonly Key[] Scaled =
    [
        Name,
        Doc,
        Type,
        Enumeration,
        Unit,
        Range,
        Secret,
        new("scale", "value", "What one step on the wire is worth, such as 0.1, 1/256 or 10 ^ (exponent - 7)."),
        new("round", "value", "The step that the value is rounded to, where a division can be inexact."),
        new("table", "{value}", "The value for each number, range or label, and under else for any other."),
        new(
            "since",
            "value",
            "The epoch that the number counts from, such as 1970-01-01Z. With parts, the year that 0 stands for."
        ),
        new("parts", "[value]|{value|[value]}", "A date or time: the bits of each part, or a part for each byte."),
        new("utc", "flag", "The parts are those of a time in UTC."),
        new("offset", "value", "What is added after scaling."),
        new(
            "default",
            "value",
            "The number, flag or label that is sent if the caller gives none. With null, a command may send the wire's own \"no value\"."
        ),
        new(
            "absent",
            OneOrMore,
            "The raw values or ranges that mean \"no value\", such as 0xFFFF, or a condition under which any value does."
        ),
    ];

    /// <summary>The one shape that holds itself, and so has a name.</summary>
    public static readonly Key Elements = new(
        "elements",
        "[=server-id|=any|element|elements]",
        "The SML message's body: fields, constants, server-id, any, and lists of these."
    );

    public static readonly KeySet File = new(
        "file",
        new("namespace", "value", "The telegrams' namespace, under the project's own, such as Acme.WaterMeter."),
        new("source", "value", "The manual that the file was transcribed from."),
        new(
            "required",
            "flag",
            "In C#, each value of the file's commands is required and never null, unless it is optional or has a default."
        ),
        new("enums", "{enum}", "Enums that several fields share."),
        new("groups", "{group}", "Fields, bits, records or entries that several telegrams share."),
        new("frames", "{frame}", "Link frames of the vendor's own."),
        new("telegrams", "{telegram}", "The telegrams. Each becomes a struct.")
    );

    public static readonly KeySet Enum = new("enum", Doc, new("values", "{value}", "Labels with their numbers."));

    public static readonly KeySet Group = new("group", Doc, Endian, Type, Fields, Packed, Bits, Records, Entries);

    public static readonly KeySet Telegram = new(
        "telegram",
        Doc,
        Endian,
        Fields,
        Packed,
        Records,
        Entries,
        new(
            "extends",
            "value",
            "A telegram to start from. Keys given here replace its own, and items are merged by name."
        ),
        new("frame", OneOrMore, "The link frames that it travels in, such as mbus.long, wmbus, lorawan or sml."),
        new("control", OneOrMore, "The C fields, in hex. Encoding takes the first."),
        new("ci", "value|[value]|view", "The CI fields, in hex, or an enum field whose values they are."),
        new("match", "=any|match", "The meters that send it. Without this it is only used when asked for by name."),
        new("length", "value", "The manual's L field, which the compiler checks."),
        new("encryption", "encryption", "The security modes that it may have."),
        new(
            "claim",
            "flag|claim",
            "Takes the frames that these headers describe away from the standard's reading, and says how they differ."
        ),
        new(
            "scrambling",
            "scrambling|[scrambling]",
            "The manufacturer's own way to hide bytes of the body. Several are undone in their order."
        ),
        new("status", "view", "The vendor's meanings of the header's status byte."),
        new("direction", "=uplink|=downlink", "A downlink is only used when asked for by its full name."),
        new("port", OneOrMore, "The LoRaWAN ports, or a range of them."),
        new(
            "required",
            "flag",
            "The telegram is a command whose values are required and never null in C#, unless they are optional or have a default."
        ),
        new(
            "made-by",
            OneOrMore,
            "The manufacturers of a meter without a match. A frame of any other is read with a warning."
        ),
        new(
            "compact",
            OneOrMore,
            "The layouts of the meter's compact frames, each as the DIFs and VIFs of its records in a row."
        ),
        new("decode-only", "value", "Why the telegram cannot be encoded."),
        new("message", "value", "The tag of an SML message, such as 0x0600."),
        Elements,
        new("examples", "[example]", "Frames with their right values. Each becomes a test and a snapshot.")
    );

    public static readonly KeySet Match = new(
        "match",
        new("manufacturer", OneOrMore, "Three letters, such as ACM."),
        new("version", OneOrMore, "The address's version byte."),
        new("device-type", OneOrMore, "The address's device type, such as 0x07 for water."),
        new("only-when-asked", "flag", "The telegram must match, but is only used when asked for by name or by prefix.")
    );

    public static readonly KeySet Encryption = new(
        "encryption",
        new(
            "modes",
            OneOrMore,
            "Of none, dsmr-4, oms-5, oms-7, dsmr-15 and ell-ctr. Given a key, encoding takes the first that encrypts."
        ),
        new("blocks", "value", "The manual's count of AES blocks, which the compiler checks."),
        new("to", "value", "The last encrypted record, if others follow it in plain.")
    );

    public static readonly KeySet View = new("view", Name, Doc, Type, Enumeration, Bits);

    public static readonly KeySet Field = new(
        "field",
        [
            .. Scaled,
            .. Computed,
            Endian,
            Bits,
            Fields,
            Packed,
            Const,
            Reserved,
            new("skip", "value", "So many bytes that nothing is known of. They are written as zeros."),
            new("encoding", "=latin-1|=utf-8", "How text is spelt. ISO 8859-1, unless said."),
            new("until", "value", "The byte that ends the text."),
            new("tagged", "value", "Items in any order, each after a tag of this type, which travels high byte first."),
            new("items", "{field}", "The tagged items, each under its tag or a range of tags."),
            new("length", "=u8|=u16", "The length that follows each item's tag."),
            new("padding", "value", "The byte that ends the tagged items."),
            new(
                "unknown",
                "=refuse|=stop",
                "Whether a tag without an item or a length refuses the frame, or ends the items with a warning."
            ),
            new("many", "flag", "The tagged item may come many times, and is a list."),
            new(
                "decoded-by",
                "value",
                "The partial method that decodes these bytes, with any other fields that it needs in brackets."
            ),
            new("encoded-by", "value", "The partial method that encodes them."),
            Size,
            Optional,
            Include,
            Checksum,
            Over,
            new("pad", "value", "The byte that fills up text of a fixed size."),
            new("reversed", "flag", "Text travels last character first."),
            new(
                "repeat",
                "value",
                "How often it comes: a number, to-end, a range such as 1..96, an expression, or u8 or u16 for a count before the items."
            ),
            new(
                "when",
                "value|{value|[value]}",
                "The condition under which it is there, or a field with the values for which it is."
            ),
        ]
    );

    public static readonly KeySet Bit = new(
        "bit",
        [
            .. Scaled,
            Const,
            Reserved,
            new(
                "at",
                OneOrMore,
                "A bit, a range such as 7..6, or several from the highest part to the lowest. Bit 0 is the lowest."
            ),
        ]
    );

    public static readonly KeySet Record = new(
        "record",
        [
            .. Scaled,
            .. Computed,
            Endian,
            Bits,
            Fields,
            Packed,
            Size,
            Optional,
            Include,
            Records,
            new(
                "wire",
                "value|[value]|{value}",
                "The DIF and VIF as the manual prints them, several such forms, or 0F for the manufacturer tail. xx stands for a VIF or VIFE that varies, and status for a last VIFE that is 00 where the value is good."
            ),
            new("form", "value", "The name of a field that keeps which of the labelled wire forms was used."),
            new("signed", "flag", "Whether a binary number has a sign. Unlike type, this leaves room for any width."),
            new("occurrence", "value", "Which record of this meaning it is, where a meter sends several."),
            new("filler", "value", "How many fillers (2F) the encoder writes here."),
            new(
                "repeat",
                "value",
                "The length of a series over storage numbers, from that of the wire on: a number, a range such as 1..24, or any."
            ),
            new(
                "step",
                "value",
                "How far apart a series' storage numbers lie. 1, unless said. With 0 it is a log, whose items all have one."
            ),
            new(
                "storage",
                "value|view",
                "The record's storage number, or the name of a field that keeps whichever it has."
            ),
            new("tariff", "value|view", "The record's tariff, or a field that keeps whichever it has."),
            new("subunit", "value|view", "The record's subunit, or a field that keeps whichever it has."),
            new(
                "vife",
                "value|view",
                "The code of the VIFE that the wire has as xx, or a field that keeps whichever it is."
            ),
            new(
                "vif",
                "value",
                "The name of a field that keeps the VIF which the wire has as xx. The value then comes with that VIF's unit."
            ),
            new(
                "follows",
                "value",
                "The record directly before it, where only that tells it from others of its meaning."
            ),
            new(
                "profile",
                "value",
                "Reads a compact profile as readings. These are the two bytes of its spacing, which encoding writes."
            ),
            Const,
            new("passthrough", "flag", "Takes all records before those that are named after it, as they are."),
            new("contains", OneOrMore, "The link frames that the bytes may be, such as wmbus."),
        ]
    );

    public static readonly KeySet Entry = new(
        "entry",
        Name,
        Doc,
        Type,
        Enumeration,
        Unit,
        Range,
        Secret,
        Bits,
        Size,
        Optional,
        Include,
        new("obis", "value", "The entry's name, such as 1-0:1.8.0*255."),
        new(
            "status-of",
            OneOrMore,
            "The entries whose status word gives the field, unless it has an entry of its own that is sent."
        ),
        Computed[0],
        new("round", "value", "The step that the value is rounded to, where a division can be inexact.")
    );

    public static readonly KeySet Element = new("element", [.. Scaled, Bits, Size, Optional, Const]);

    public static readonly KeySet Frame = new(
        "frame",
        Doc,
        Endian,
        new("id", "value", "The frame's name in --frame and in JSON."),
        new("transport", "=mbus", "The payload starts with an M-Bus CI field."),
        new("crc-blocks", "crc-blocks", "CRCs that are interleaved with the frame."),
        new("fields", "[frame-field|=payload]", "The frame's parts, in wire order.")
    );

    public static readonly KeySet FrameField = new(
        "frame-field",
        Doc,
        Endian,
        Type,
        Const,
        Reserved,
        Checksum,
        Over,
        Range,
        Bits,
        new("name", "value", "control and address are the link layer's own. Any other name is a label."),
        new("length-of", "value", "The first and last part that this length counts, as first..last."),
        new("copies", "value", "How often the length is sent."),
        new("counts-crcs", "flag", "The length counts the interleaved CRCs too."),
        new("ignore", "value", "The bits of the control field that do not tell telegrams apart."),
        new("with", "=payload", "The constant is only sent before a payload."),
        new("suspect", "value|crc", "Another checksum. If that one holds where this one fails, the error says so.")
    );

    public static readonly KeySet CrcBlocks = new(
        "crc-blocks",
        Endian,
        new("crc", "value|crc", "A 16-bit CRC, by name or by its parameters."),
        new("first", "value", "The size of the first block."),
        new("then", "value", "The size of each further block.")
    );

    public static readonly KeySet Crc = new(
        "crc",
        new("width", "value", "8, 16, 24 or 32."),
        new("polynomial", "value", "Unreflected, without its top bit."),
        new("init", "value", "The start value."),
        new("reflected", "flag", "Bits go lowest first, in and out."),
        new("xor-out", "value", "What the result is inverted with.")
    );

    public static readonly KeySet Example = new(
        "example",
        Doc,
        new("name", "value", "Names the snapshot: letters, digits and dashes."),
        new("hex", "value", "The whole frame."),
        new("key", "value", "A test key, as 32 or 16 hex digits. Never a real meter's."),
        new("frame", "value", "The link format, where it is not to be detected."),
        new("received", "value", "The time of reception, in UTC."),
        new("port", "value", "The LoRaWAN port that it came on."),
        new("values", "{any}", "The values that decoding must give. Fields that are left out are not compared."),
        new("error", "value", "The error code that decoding must give, such as checksum."),
        new(
            "round-trip",
            "=bytes|=values|=none",
            "What encoding must give back: the same bytes unless said, the same values, or none where the documented layout cannot hold them."
        )
    );

    public static IReadOnlyList<KeySet> All =>
        [
            File,
            Enum,
            Group,
            Telegram,
            Match,
            Encryption,
            Claim,
            Scrambling,
            ShiftRegister,
            View,
            Field,
            Bit,
            Record,
            Entry,
            Element,
            Frame,
            FrameField,
            CrcBlocks,
            Crc,
            Example,
        ];
}
