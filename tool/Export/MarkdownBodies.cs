using Metergram.Compiler;
using Metergram.Compiler.Model;
using static Metergram.Tool.Export.MarkdownFields;
using static Metergram.Tool.Export.MarkdownText;

namespace Metergram.Tool.Export;

/// <summary>The rows of a body's or a frame's table. The first row is its head.</summary>
internal static class MarkdownBodies
{
    private const byte FillerDif = 0x2F;

    public static IEnumerable<string[]> Rows(Body body) =>
        body switch
        {
            FieldsBody fields => Fields(fields),
            RecordsBody records =>
            [
                ["DIF, VIF", "Storage", .. Heads],
                .. records.Items.SelectMany(Record),
            ],
            EntriesBody entries =>
            [
                ["OBIS", .. Heads],
                .. entries.Entries.Select(entry => Entry(entry.ObisText, entry.Field)),
            ],
            _ => Elements((MessageBody)body),
        };

    public static IEnumerable<string[]> Rows(FrameModel frame)
    {
        yield return ["Bytes", "Part", "Value"];
        foreach (FramePart part in frame.Parts)
        {
            yield return [part is PayloadPart ? "any" : $"{part.Size}", Escape(part.Label), PartValue(frame, part)];
        }
    }

    private static string PartValue(FrameModel frame, FramePart part) =>
        part switch
        {
            ConstantPart constant => Code(Naming.Hex(constant.Bytes)) + (constant.Checked ? "" : ", not checked"),
            LengthPart length =>
                $"counts {Between(frame, length.First, length.Last)}{(length.CountsCrcs ? " with CRCs" : "")}"
                    + $"{Order(length.BigEndian, length.Width)}{(length.Copies > 1 ? $", sent {length.Copies} times" : "")}",
            ChecksumPart sum => $"{Checksum(sum.Checksum, sum.BigEndian)}, over {Between(frame, sum.First, sum.Last)}",
            PayloadPart { Prefix.Count: > 0 } payload =>
                $"after {Code(Naming.Hex(payload.Prefix))}, which is only sent with a payload",
            _ => "",
        };

    private static string Between(FrameModel frame, int first, int last) =>
        first == last
            ? Escape(frame.Parts[first].Label)
            : $"{Escape(frame.Parts[first].Label)} to {Escape(frame.Parts[last].Label)}";

    private static string? Optional(Field field) => field.Optional ? "Optional." : null;

    private static string[] Entry(string obis, Field field) =>
        [Code(obis), .. Cells(field, onWire: false, Optional(field))];

    // An offset is known up to the first item whose size the frame decides. Optional fields come in order, so they keep theirs.
    private static IEnumerable<string[]> Fields(FieldsBody body)
    {
        yield return ["Offset", "Bytes", .. Heads];
        int? offset = 0;
        foreach (FieldItem item in body.Items)
        {
            string[] cells = item switch
            {
                ConstantItem constant => Constant(constant.Label, Naming.Hex(constant.Bytes), constant.Checked),
                ChecksumItem sum => Plain(
                    "checksum",
                    Checksum(sum.Checksum, sum.BigEndian),
                    $"Over the bytes from offset {sum.From} up to here."
                ),
                BitsItem bits => Plain("bits", $"u{bits.Bits}{Order(bits.BigEndian, bits.Size)}"),
                _ => Value((ValueItem)item),
            };
            yield return
            [
                $"{offset}",
                item.Size is { } size ? $"{size}" : "varies",
                .. cells[..^1],
                Sentences([cells[^1], When(item.When)]),
            ];
            foreach (BitPart part in (item as BitsItem)?.Parts ?? [])
            {
                yield return ["", $"{(part.Width == 1 ? "bit" : "bits")} {Bits(part)}", .. Part(part)];
            }

            offset = item.When is null ? offset + item.Size : null;
        }
    }

    private static string[] Value(ValueItem item) =>
        Cells(
            item.Field,
            onWire: true,
            item.Prefix > 0 ? Prefix(item) : null,
            item.RunsToEnd ? "It runs to the end." : null,
            item.IsOptionalTail ? "Optional." : null
        );

    private static string Prefix(ValueItem item)
    {
        string what = item.Field.Type is ListType ? "count" : "length";
        return $"Its {what} comes first (u{8 * item.Prefix}{Order(item.Field.BigEndian, item.Prefix)}).";
    }

    private static string? When(Condition? when) =>
        when is null
            ? null
            : $"Only when {Code(when.Tag.Name)} is {string.Join(" or ", when.Values.Select(value => TagValue(when.Tag, value)))}.";

    private static string TagValue(Field tag, ulong value) =>
        tag.Type switch
        {
            FlagType => value == 0 ? "false" : "true",
            EnumType named when named.Model.Members.FirstOrDefault(member => member.Value == value) is { } known =>
                Escape(known.Label),
            _ => $"{value}",
        };

    private static IEnumerable<string[]> Record(RecordItem item) =>
        item switch
        {
            Filler filler =>
            [
                [Code(Naming.Hex(Enumerable.Repeat(FillerDif, filler.Count))), "", .. Plain("filler", "")],
            ],
            Passthrough { Field: var field } =>
            [
                [
                    "any",
                    "",
                    Code(field.Name),
                    "records",
                    "",
                    "",
                    Sentences([Escape(field.Doc ?? ""), "Passed through as they are."]),
                ],
            ],
            SingleRecord record => Forms(record),
            _ => Series((RecordSeries)item),
        };

    private static IEnumerable<string[]> Forms(SingleRecord record)
    {
        string frames = string.Join(", ", record.Contains.Select(frame => Code(frame.Id)));
        string? contains = record.Contains.Count > 0 ? $"It holds a frame: {frames}." : null;
        foreach ((int index, var form) in record.Forms.Index())
        {
            string storage = form.Wire.IsTail ? "" : $"{form.Wire.Header.Storage}";
            string[] cells = Cells(form.Field, onWire: true, Optional(form.Field), FormNote(record, index), contains);
            yield return [Code(Naming.Hex(form.Wire.Bytes)), storage, .. cells];
        }
    }

    private static string? FormNote(SingleRecord record, int index)
    {
        if (record.FormField is { Type: EnumType forms } kept)
        {
            return $"{Code(kept.Name)} is then {Escape(forms.Model.Members[index].Label)}.";
        }

        return index > 0 ? "Another form." : null;
    }

    private static IEnumerable<string[]> Series(RecordSeries series)
    {
        string count =
            series.Step == 1 ? $"{series.Count} items." : $"{series.Count} items, {series.Step} storage numbers apart.";
        foreach ((int index, var member) in series.Members.Index())
        {
            RecordWire first = member.Wire,
                last = series.WireOf(member, series.Count - 1);
            string name = series.HasItemType ? $"{series.Field.Name}[].{member.Field.Name}" : $"{series.Field.Name}[]";
            string? doc = index == 0 && series.Field.Doc != member.Field.Doc ? Escape(series.Field.Doc ?? "") : null;
            yield return
            [
                $"{Code(Naming.Hex(first.Bytes))} to {Code(Naming.Hex(last.Bytes))}",
                $"{first.Header.Storage}..{last.Header.Storage}",
                .. Cells(
                    member.Field with
                    {
                        Name = name,
                    },
                    onWire: true,
                    doc,
                    count,
                    series.Optional ? "Optional." : null
                ),
            ];
        }
    }

    private static string[] Element(SmlElement element) =>
        element switch
        {
            ListElement list => Plain("", $"list of {list.Count}"),
            ServerIdElement => Cells(SmlBody.ServerId),
            OctetsElement octets => Constant("constant", Naming.Hex(octets.Bytes), isChecked: true),
            NumberElement number => Constant("constant", $"0x{number.Value:X2}", isChecked: true),
            FieldElement { Field: var field } => Cells(field, onWire: true, Optional(field)),
            _ => Plain("", "any", "Written as absent."),
        };

    private static IEnumerable<string[]> Elements(MessageBody message)
    {
        yield return ["Element", .. Heads];

        // The lists that are open, each with how many of its elements have come.
        List<(int Count, int Seen)> lists = [];
        foreach (SmlElement element in message.Elements)
        {
            if (lists.Count > 0)
            {
                lists[^1] = (lists[^1].Count, lists[^1].Seen + 1);
            }

            yield return [string.Join('.', lists.Select(list => list.Seen)), .. Element(element)];
            if (element is ListElement { Count: var count })
            {
                lists.Add((count, 0));
            }

            while (lists.Count > 0 && lists[^1].Seen == lists[^1].Count)
            {
                lists.RemoveAt(lists.Count - 1);
            }
        }
    }
}
