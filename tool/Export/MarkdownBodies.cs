using Metergram.Compiler;
using Metergram.Compiler.Model;
using static Metergram.Tool.Export.MarkdownFields;
using static Metergram.Tool.Export.MarkdownText;

namespace Metergram.Tool.Export;

/// <summary>The rows of a body's or a frame's table. The first row is its head.</summary>
internal static class MarkdownBodies
{
    public static IEnumerable<string[]> Rows(Body body) => body switch
    {
        FieldsBody fields => Fields(fields),
        RecordsBody records => [["DIF, VIF", "Storage", .. Heads], .. records.Items.SelectMany(Record)],
        EntriesBody entries => [["OBIS", .. Heads], .. entries.Entries.Select(entry => (string[])[Code(entry.ObisText), .. Cells(entry.Field, false, Optional(entry.Field))])],
        _ => Elements((MessageBody)body),
    };

    public static IEnumerable<string[]> Rows(FrameModel frame) => frame.Parts.Select(part => (string[])[part is PayloadPart ? "any" : $"{part.Size}", Escape(part.Label), part switch
    {
        ConstantPart constant => Code(Naming.Hex(constant.Bytes)) + (constant.Checked ? "" : ", not checked"),
        LengthPart length => $"counts {Between(frame, length.First, length.Last)}{(length.CountsCrcs ? " with CRCs" : "")}"
            + $"{Order(length.BigEndian, length.Width)}{(length.Copies > 1 ? $", sent {length.Copies} times" : "")}",
        ChecksumPart sum => $"{Checksum(sum.Checksum, sum.BigEndian)}, over {Between(frame, sum.First, sum.Last)}",
        PayloadPart { Prefix.Count: > 0 } payload => $"after {Code(Naming.Hex(payload.Prefix))}, which is only sent with a payload",
        _ => "",
    }]).Prepend(["Bytes", "Part", "Value"]);

    private static string Between(FrameModel frame, int first, int last) =>
        first == last ? Escape(frame.Parts[first].Label) : $"{Escape(frame.Parts[first].Label)} to {Escape(frame.Parts[last].Label)}";

    private static string? Optional(Field field) => field.Optional ? "Optional." : null;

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
                ChecksumItem sum => Plain("checksum", Checksum(sum.Checksum, sum.BigEndian), $"Over the bytes from offset {sum.From} up to here."),
                BitsItem bits => Plain("bits", $"u{bits.Bits}{Order(bits.BigEndian, bits.Size)}"),
                _ => Value((ValueItem)item),
            };
            yield return [$"{offset}", item.Size is { } size ? $"{size}" : "varies", .. cells[..^1], Sentences([cells[^1], When(item.When)])];
            foreach (BitPart part in (item as BitsItem)?.Parts ?? [])
            {
                yield return ["", $"{(part.Width == 1 ? "bit" : "bits")} {Bits(part)}", .. Part(part)];
            }

            offset = item.When is null ? offset + item.Size : null;
        }
    }

    private static string[] Value(ValueItem item) => Cells(
        item.Field,
        onWire: true,
        item.Prefix > 0 ? $"Its {(item.Field.Type is ListType ? "count" : "length")} comes first (u{8 * item.Prefix}{Order(item.Field.BigEndian, item.Prefix)})." : null,
        item.RunsToEnd ? "It runs to the end." : null,
        item.IsOptionalTail ? "Optional." : null);

    private static string? When(Condition? when) => when is null ? null : $"Only when {Code(when.Tag.Name)} is " + string.Join(" or ", when.Values.Select(value => when.Tag.Type switch
    {
        FlagType => value == 0 ? "false" : "true",
        EnumType named when named.Model.Members.FirstOrDefault(member => member.Value == value) is { } known => Escape(known.Label),
        _ => $"{value}",
    })) + ".";

    private static IEnumerable<string[]> Record(RecordItem item) => item switch
    {
        Filler filler => [[Code(Naming.Hex(Enumerable.Repeat((byte)0x2F, filler.Count))), "", .. Plain("filler", "")]],
        Passthrough run => [["any", "", Code(run.Field.Name), "records", "", "", Sentences([Escape(run.Field.Doc ?? ""), "Passed through as they are."])]],
        SingleRecord record => record.Forms.Select((form, index) => (string[])[
            Code(Naming.Hex(form.Wire.Bytes)),
            form.Wire.IsTail ? "" : $"{form.Wire.Header.Storage}",
            .. Cells(
                form.Field,
                onWire: true,
                Optional(form.Field),
                record.FormField is { Type: EnumType forms } kept ? $"{Code(kept.Name)} is then {Escape(forms.Model.Members[index].Label)}." : index > 0 ? "Another form." : null,
                record.Contains.Count > 0 ? $"It holds a frame: {string.Join(", ", record.Contains.Select(frame => Code(frame.Id)))}." : null),
        ]),
        _ => Series((RecordSeries)item),
    };

    private static IEnumerable<string[]> Series(RecordSeries series) => series.Members.Select((member, index) => (string[])[
        $"{Code(Naming.Hex(member.Wire.Bytes))} to {Code(Naming.Hex(series.WireOf(member, series.Count - 1).Bytes))}",
        $"{member.Wire.Header.Storage}..{series.WireOf(member, series.Count - 1).Header.Storage}",
        .. Cells(
            member.Field with { Name = $"{series.Field.Name}[]{(series.HasItemType ? $".{member.Field.Name}" : "")}" },
            onWire: true,
            index == 0 && series.Field.Doc != member.Field.Doc ? Escape(series.Field.Doc ?? "") : null,
            $"{series.Count} items{(series.Step == 1 ? "" : $", {series.Step} storage numbers apart")}.",
            series.Optional ? "Optional." : null),
    ]);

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

            yield return [string.Join('.', lists.Select(list => list.Seen)), .. element switch
            {
                ListElement list => Plain("", $"list of {list.Count}"),
                ServerIdElement => Cells(SmlBody.ServerId),
                OctetsElement octets => Constant("constant", Naming.Hex(octets.Bytes), isChecked: true),
                NumberElement number => Constant("constant", $"0x{number.Value:X2}", isChecked: true),
                FieldElement { Field: var field } => Cells(field, true, Optional(field)),
                _ => Plain("", "any", "Written as absent."),
            }];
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
