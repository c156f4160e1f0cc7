using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Tool.Authoring.Comparing;

/// <summary>Lists a telegram or a frame place by place, so that two editions can be held against each other.</summary>
internal static class WireFacts
{
    public static List<WireFact> Of(TelegramModel telegram) =>
        Unique([
            .. telegram.Headers.CiView is { } ci ? Value(Named("CI field"), ci, ci.Name) : [],
            .. telegram.Headers.StatusView is { } status ? Value(Named("status"), status, status.Name) : [],
            .. telegram.Body switch
            {
                FieldsBody fields => Fields(fields, null, ""),
                RecordsBody records => Records(records),
                EntriesBody list => list.Entries.SelectMany(entry => Entry(entry.ObisText, entry.Field)),
                MessageBody message => message
                    .Elements.SelectMany(Element)
                    .Prepend(Named("message") with { Meaning = $"0x{message.Tag:X4}" }),
                _ => [],
            },
        ]);

    public static List<WireFact> Of(FrameModel frame) =>
        [
            Named("id") with
            {
                Meaning = frame.Id,
            },
            Named("payload") with
            {
                Meaning = frame.Payload == PayloadKind.MBus ? "starts with a CI field" : "bytes",
            },
            Named("CRC blocks") with
            {
                Meaning = CrcBlocks(frame),
            },
            .. frame.Parts.Select(
                (part, index) => Named($"part {index + 1}", Presence.Required) with { Meaning = WireText.Of(part) }
            ),
        ];

    private static string CrcBlocks(FrameModel frame) =>
        frame.Blocks is { } blocks
            ? $"{WireText.Of(blocks.Crc, blocks.BigEndian)} after {blocks.First}, then each {blocks.Then}"
            : "none";

    private static WireFact Named(string place, Presence presence = Presence.Implied) =>
        new(place, place, "", presence);

    private static WireFact Inside(WireFact? outer, string place, Presence presence = Presence.Implied) =>
        outer is null ? Named(place, presence) : new($"{outer.Key}, {place}", $"{outer.Place}, {place}", "");

    private static Presence PresenceOf(Field field) => field.Optional ? Presence.Optional : Presence.Required;

    // Alternatives share their bytes, and records their meaning: those count in their order.
    private static List<WireFact> Unique(List<WireFact> facts)
    {
        Dictionary<string, int> seen = [];
        List<WireFact> unique = [];
        foreach (WireFact fact in facts)
        {
            int occurrence = seen.GetValueOrDefault(fact.Key) + 1;
            seen[fact.Key] = occurrence;
            unique.Add(fact with { Key = $"{fact.Key} #{occurrence}" });
        }

        return unique;
    }

    /// <summary>The field at its place, then its labels, bits or inner fields.</summary>
    private static IEnumerable<WireFact> Value(WireFact at, Field field, string path, string more = "") =>
        Parts(at, field, path).Prepend(at with { Meaning = $"{path}: {WireText.Of(field)}{more}" });

    private static IEnumerable<WireFact> Parts(WireFact at, Field field, string path) =>
        field.Type switch
        {
            EnumType labels => labels.Model.Members.Select(member =>
                Inside(at, $"value {member.Value}") with
                {
                    Meaning = member.Label,
                }
            ),
            BitsType bits => Bits(at, bits.Model.Parts, $"{path}."),
            GroupType { Model.Layout: { } layout } => Fields(layout, at, $"{path}."),
            RepeatedType repeated => Parts(at, repeated.Item, $"{path}[]"),
            _ => [],
        };

    private static IEnumerable<WireFact> Bits(WireFact at, Seq<BitPart> parts, string path) =>
        parts.SelectMany(part =>
        {
            WireFact place = Inside(
                at,
                part.Width == 1 ? $"bit {part.Low}" : $"bits {part.Low + part.Width - 1}..{part.Low}"
            );
            return part switch
            {
                { Field: { } field } => Value(place, field, path + field.Name),
                { CheckedAs: not null } =>
                [
                    place with
                    {
                        Meaning = $"constant {part.Value}",
                        Presence = Presence.Required,
                    },
                ],
                { Value: not 0 } => [place with { Meaning = $"written as {part.Value}" }],
                _ => [],
            };
        });

    private static List<WireFact> Fields(FieldsBody body, WireFact? outer, string path)
    {
        List<WireFact> facts = [];
        int offset = 0,
            variableParts = 0;
        foreach (FieldItem item in body.Items)
        {
            // After an item whose size the frame decides, offsets count from its end.
            string after = variableParts == 0 ? "" : $" after variable part {variableParts}";
            Presence presence = item is ValueItem { IsOptionalTail: true } ? Presence.Optional : Presence.Required;
            WireFact at = Inside(outer, Bytes(offset, item.Size) + after, presence) with
            {
                Key = Inside(outer, $"{offset}{after}").Key,
            };
            facts.AddRange(Item(at, item, path));
            if (item.Size is { } size && item.When is null)
            {
                offset += size;
            }
            else
            {
                offset = 0;
                variableParts++;
            }
        }

        return facts;
    }

    private static string Bytes(int offset, int? size) =>
        size switch
        {
            null => $"from byte {offset}",
            1 => $"byte {offset}",
            _ => $"bytes {offset}..{offset + size - 1}",
        };

    private static IEnumerable<WireFact> Item(WireFact at, FieldItem item, string path)
    {
        string when = item.When is { } condition
            ? $", when {condition.Tag.Name} is {string.Join(" or ", condition.Values)}"
            : "";
        return item switch
        {
            ValueItem { Prefix: > 0 } value => Value(
                at,
                value.Field,
                path + value.Field.Name,
                $", after a u{8 * value.Prefix} count{when}"
            ),
            ValueItem value => Value(at, value.Field, path + value.Field.Name, when),
            BitsItem bits => Bits(at, bits.Parts, path)
                .Prepend(
                    at with
                    {
                        Meaning = $"{bits.Bits} bits{WireText.Order(bits.BigEndian && bits.Bits > 8)}{when}",
                    }
                ),
            ConstantItem constant => [at with { Meaning = WireText.Constant(constant.Bytes, constant.Checked) + when }],
            ChecksumItem sum =>
            [
                at with
                {
                    Meaning = $"{WireText.Of(sum.Checksum, sum.BigEndian)} from byte {sum.From}{when}",
                },
            ],
            _ => [],
        };
    }

    private static IEnumerable<WireFact> Entry(string obis, Field field) =>
        Value(Named($"entry {obis}", PresenceOf(field)), field, field.Name);

    private static IEnumerable<WireFact> Records(RecordsBody body) =>
        body.Items.SelectMany(
            (item, index) =>
            {
                string plain = index >= body.EncryptedItems ? ", not encrypted" : "";
                return item switch
                {
                    Filler filler => [Named("fillers") with { Meaning = $"{filler.Count} written", IsOrdered = true }],
                    Passthrough { Field: var field } => Value(
                        Named("other records", field.HasDefault ? Presence.Optional : Presence.Required),
                        field,
                        field.Name
                    ),
                    SingleRecord record => Forms(record, plain),
                    RecordSeries series => Enumerable
                        .Range(0, series.Count)
                        .SelectMany(number => SeriesItem(series, number, plain)),
                    _ => [],
                };
            }
        );

    private static IEnumerable<WireFact> Forms(SingleRecord record, string plain) =>
        record.Forms.SelectMany(
            (form, number) =>
            {
                string label = record.FormField is { Type: EnumType labels } kept
                    ? $", {kept.Name} {labels.Model.Members[number].Label}"
                    : "";
                string contains =
                    record.Contains.Count > 0
                        ? $", contains {string.Join(" or ", record.Contains.Select(frame => frame.Id))}"
                        : "";
                return Record(
                    form.Wire,
                    form.Field,
                    form.Field.Name,
                    isAlternative: number > 0,
                    plain + label + contains
                );
            }
        );

    private static IEnumerable<WireFact> SeriesItem(RecordSeries series, int number, string plain) =>
        series.Members.SelectMany(member =>
        {
            string item = $"{series.Field.Name}[{number}]";
            string path = series.HasItemType ? $"{item}.{member.Field.Name}" : item;
            return Record(series.WireOf(member, number), member.Field, path, isAlternative: false, plain);
        });

    private static IEnumerable<WireFact> Record(
        RecordWire wire,
        Field field,
        string path,
        bool isAlternative,
        string more
    )
    {
        string header = Naming.Hex(wire.Bytes);
        if (isAlternative)
        {
            return Value(new(header, $"record {header}", ""), field, path, $", also as {header}{more}");
        }

        var at = new WireFact(wire.Meaning, $"record {header}", "", PresenceOf(field)) { IsOrdered = true };
        return Value(at, field, path, $", written as {header}{more}");
    }

    private static IEnumerable<WireFact> Element(SmlElement element, int index)
    {
        WireFact at = Named($"element {index + 1}", Presence.Required);
        return element is FieldElement { Field: var field }
            ? Value(at with { Presence = PresenceOf(field) }, field, field.Name)
            : [at with { Meaning = WireText.Of(element) }];
    }
}
