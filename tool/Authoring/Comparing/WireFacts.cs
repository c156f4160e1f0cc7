using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Tool.Authoring.Comparing;

internal enum Presence
{
    /// <summary>A frame must have it.</summary>
    Required,
    Optional,

    /// <summary>It is only a name for bytes or bits that the frame has anyway.</summary>
    Implied,
}

/// <summary>What one place of a frame means.</summary>
/// <param name="Key">Equal for the same place in two editions.</param>
/// <param name="Place">The place as a manual would call it, such as <c>bytes 2..5</c> or <c>record 0C 13</c>.</param>
/// <param name="Meaning">All that decides how it is read and written.</param>
/// <param name="Presence">Whether a frame may lack it.</param>
internal sealed record WireFact(string Key, string Place, string Meaning, Presence Presence = Presence.Implied)
{
    /// <summary>Whether its key does not tell where it stands among the others.</summary>
    public bool IsOrdered { get; init; }

    public string Text => Presence == Presence.Optional ? $"{Meaning}, optional" : Meaning;
}

/// <summary>Lists a telegram or a frame place by place, so that two editions can be held against each other.</summary>
internal static class WireFacts
{
    public static List<WireFact> Of(TelegramModel telegram) => Unique([
        .. telegram.Headers.CiView is { } ci ? Value(Named("CI field"), ci, ci.Name) : [],
        .. telegram.Headers.StatusView is { } status ? Value(Named("status"), status, status.Name) : [],
        .. telegram.Body switch
        {
            FieldsBody fields => Fields(fields, null, ""),
            RecordsBody records => Records(records),
            EntriesBody list =>
                list.Entries.SelectMany(entry => Value(Named($"entry {entry.ObisText}", PresenceOf(entry.Field)), entry.Field, entry.Field.Name)),
            MessageBody message => message.Elements.SelectMany(Element).Prepend(Named("message") with { Meaning = $"0x{message.Tag:X4}" }),
            _ => [],
        },
    ]);

    public static List<WireFact> Of(FrameModel frame) =>
    [
        Named("id") with { Meaning = frame.Id },
        Named("payload") with { Meaning = frame.Payload == PayloadKind.MBus ? "starts with a CI field" : "bytes" },
        Named("CRC blocks") with
        {
            Meaning = frame.Blocks is { } blocks ? $"{WireText.Of(blocks.Crc, blocks.BigEndian)} after {blocks.First}, then each {blocks.Then}" : "none",
        },
        .. frame.Parts.Select((part, index) => Named($"part {index + 1}", Presence.Required) with { Meaning = WireText.Of(part) }),
    ];

    private static WireFact Named(string place, Presence presence = Presence.Implied) => new(place, place, "", presence);

    private static WireFact Inside(WireFact? outer, string place, Presence presence = Presence.Implied) =>
        outer is null ? Named(place, presence) : new($"{outer.Key}, {place}", $"{outer.Place}, {place}", "");

    private static Presence PresenceOf(Field field) => field.Optional ? Presence.Optional : Presence.Required;

    // Alternatives share their bytes, and records their meaning: those count in their order.
    private static List<WireFact> Unique(List<WireFact> facts)
    {
        Dictionary<string, int> seen = [];
        return facts.ConvertAll(fact => fact with { Key = $"{fact.Key} #{seen[fact.Key] = seen.GetValueOrDefault(fact.Key) + 1}" });
    }

    /// <summary>The field at its place, then its labels, bits or inner fields.</summary>
    private static IEnumerable<WireFact> Value(WireFact at, Field field, string path, string more = "") =>
        Parts(at, field, path).Prepend(at with { Meaning = $"{path}: {WireText.Of(field)}{more}" });

    private static IEnumerable<WireFact> Parts(WireFact at, Field field, string path) => field.Type switch
    {
        EnumType labels => labels.Model.Members.Select(member => Inside(at, $"value {member.Value}") with { Meaning = member.Label }),
        BitsType bits => Bits(at, bits.Model.Parts, $"{path}."),
        GroupType { Model.Layout: { } layout } => Fields(layout, at, $"{path}."),
        RepeatedType repeated => Parts(at, repeated.Item, $"{path}[]"),
        _ => [],
    };

    private static IEnumerable<WireFact> Bits(WireFact at, Seq<BitPart> parts, string path) => parts.SelectMany(part =>
    {
        WireFact place = Inside(at, part.Width == 1 ? $"bit {part.Low}" : $"bits {part.Low + part.Width - 1}..{part.Low}");
        return part.Field is { } field ? Value(place, field, path + field.Name)
            : part.CheckedAs is not null ? [place with { Meaning = $"constant {part.Value}", Presence = Presence.Required }]
            : part.Value == 0 ? [] : [place with { Meaning = $"written as {part.Value}" }];
    });

    private static List<WireFact> Fields(FieldsBody body, WireFact? outer, string path)
    {
        List<WireFact> facts = [];
        (int offset, int unsized) = (0, 0);
        foreach (FieldItem item in body.Items)
        {
            // After an item whose size the frame decides, offsets count from its end.
            string after = unsized == 0 ? "" : $" after variable part {unsized}";
            string bytes = item.Size switch { null => $"from byte {offset}", 1 => $"byte {offset}", _ => $"bytes {offset}..{offset + item.Size - 1}" };
            bool optional = item is ValueItem { IsOptionalTail: true };
            WireFact at = Inside(outer, bytes + after, optional ? Presence.Optional : Presence.Required);
            at = at with { Key = Inside(outer, $"{offset}{after}").Key };
            string when = item.When is { } condition ? $", when {condition.Tag.Name} is {string.Join(" or ", condition.Values)}" : "";
            facts.AddRange(item switch
            {
                ValueItem value =>
                    Value(at, value.Field, path + value.Field.Name, (value.Prefix > 0 ? $", after a u{8 * value.Prefix} count" : "") + when),
                BitsItem bits => Bits(at, bits.Parts, path)
                    .Prepend(at with { Meaning = $"{bits.Bits} bits{WireText.Order(bits.BigEndian && bits.Bits > 8)}{when}" }),
                ConstantItem constant => [at with { Meaning = WireText.Constant(constant.Bytes, constant.Checked) + when }],
                ChecksumItem sum => [at with { Meaning = $"{WireText.Of(sum.Checksum, sum.BigEndian)} from byte {sum.From}{when}" }],
                _ => [],
            });
            (offset, unsized) = item.Size is { } size && item.When is null ? (offset + size, unsized) : (0, unsized + 1);
        }

        return facts;
    }

    private static IEnumerable<WireFact> Records(RecordsBody body) => body.Items.SelectMany((item, index) =>
    {
        string plain = index >= body.EncryptedItems ? ", not encrypted" : "";
        return item switch
        {
            Filler filler => [Named("fillers") with { Meaning = $"{filler.Count} written", IsOrdered = true }],
            Passthrough { Field: var field } => Value(Named("other records", field.HasDefault ? Presence.Optional : Presence.Required), field, field.Name),
            SingleRecord record =>
                record.Forms.SelectMany((form, number) => Record(form.Wire, form.Field, form.Field.Name, number > 0, plain + Extras(record, number))),
            RecordSeries series => Enumerable.Range(0, series.Count).SelectMany(number => series.Members.SelectMany(member => Record(
                series.WireOf(member, number), member.Field, $"{series.Field.Name}[{number}]{(series.HasItemType ? $".{member.Field.Name}" : "")}",
                    false, plain))),
            _ => [],
        };
    });

    private static string Extras(SingleRecord record, int form) =>
        (record.FormField is { Type: EnumType labels } kept ? $", {kept.Name} {labels.Model.Members[form].Label}" : "")
        + (record.Contains.Count > 0 ? $", contains {string.Join(" or ", record.Contains.Select(frame => frame.Id))}" : "");

    private static IEnumerable<WireFact> Record(RecordWire wire, Field field, string path, bool isAlternative, string more)
    {
        string header = Naming.Hex(wire.Bytes);
        var at = new WireFact(isAlternative ? header : wire.Meaning, $"record {header}", "", isAlternative ? Presence.Implied : PresenceOf(field))
        {
            IsOrdered = !isAlternative,
        };
        return Value(at, field, path, $", {(isAlternative ? "also" : "written")} as {header}{more}");
    }

    private static IEnumerable<WireFact> Element(SmlElement element, int index)
    {
        WireFact at = Named($"element {index + 1}", Presence.Required);
        return element is FieldElement { Field: var field }
            ? Value(at with { Presence = PresenceOf(field) }, field, field.Name)
            : [at with { Meaning = WireText.Of(element) }];
    }
}
