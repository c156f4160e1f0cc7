using Metergram.Compiler;
using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using static Metergram.Export.Markdown.MarkdownText;

namespace Metergram.Export.Markdown;

/// <summary>The rows of M-Bus records in their documented layout. A row's offset and bytes include its DIF and VIF.</summary>
internal static class RecordRows
{
    private static readonly string[] Functions = ["", "maximum", "minimum", "during an error"];

    public static IEnumerable<Row> Of(IEnumerable<RecordItem> items, int? offset)
    {
        foreach (RecordItem item in items)
        {
            foreach (Row row in Of(item, offset))
            {
                yield return row;
            }

            offset += Sizes.Of([item]);
        }
    }

    private static IEnumerable<Row> Of(RecordItem item, int? offset) =>
        item switch
        {
            Filler filler => [At(offset, item, Fillers(filler.Count))],
            Passthrough rest => [At(offset, item, Others(rest.Field))],
            SingleRecord record => Forms(record, offset),
            RecordSeries series => Series(series, offset),
            RecordList list => List(list, offset),
            ConstantRecord constant => [At(offset, item, Constant(constant))],
            _ => throw Unhandled.Kind(item),
        };

    private static Row At(int? offset, RecordItem item, Row row) =>
        row with
        {
            Offset = $"{offset}",
            Bytes = Sizes.Of([item]) is { } size ? $"{size}" : LayoutRows.Varies,
        };

    private static Row Fillers(int count) =>
        FieldRows.Plain("filler") with
        {
            Header = Code(Naming.Hex(Enumerable.Repeat(RecordHeader.Filler, count))),
        };

    private static Row Others(Field field) =>
        new Row
        {
            Header = "any",
            Field = Code(field.Name),
            Type = "records",
        }.Noting(Escape(field.Doc ?? ""), "Passed through as they are.");

    private static Row Constant(ConstantRecord constant) =>
        (FieldRows.Plain(constant.Label) with { Header = Code(constant.Wire.Text) }).Noting(
            constant.Value.Count > 0 ? $"Always {Code(Naming.Hex(constant.Value))}." : null,
            FieldRows.Optional(constant.Optional)
        );

    private static IEnumerable<Row> List(RecordList list, int? offset)
    {
        string order = list.IsLog
            ? "in the order of the frame"
            : $"{list.Step} storage {(list.Step == 1 ? "number" : "numbers")} apart";
        foreach ((int index, SingleRecord member) in list.Members.Index())
        {
            SingleRecord named = member with
            {
                Forms =
                [
                    .. member.Forms.Select(form =>
                        form with
                        {
                            Field = form.Field with { Name = list.PathOf(form.Field) },
                        }
                    ),
                ],
            };
            foreach ((int form, Row row) in Forms(named, offset: null).Index())
            {
                yield return (index, form) switch
                {
                    (0, 0) => At(
                        offset,
                        list,
                        row.Noting(
                            list.HasItemType ? Escape(list.Field.Doc ?? "") : null,
                            $"Items: {Wording.CountOf(list)}, {order}."
                        )
                    ),
                    (_, 0) => row.Noting("It follows the row above in each item."),
                    _ => row,
                };
            }
        }
    }

    private static IEnumerable<string> HeaderNotes(SingleRecord record, RecordWire wire) =>
        record
            .Kept.Where(kept => wire.Opens(kept.Part))
            .Select(kept => $"{Code(kept.Field.Name)} keeps its {kept.Part.Words()}.")
            .Concat(wire.HasStatus ? ["It has no value unless its status is 00."] : [])
            .Concat(wire.After is null ? [] : ["It is known by the record directly before it."]);

    private static IEnumerable<Row> Forms(SingleRecord record, int? offset)
    {
        string frames = string.Join(", ", record.Contains.Select(frame => Code(frame.Id)));
        foreach ((int index, RecordForm form) in record.Forms.Index())
        {
            Row row = Record(form.Field, form.Wire, form.Wire)
                .Noting(
                    FieldRows.Optional(form.Field.Optional),
                    FormNote(record, index),
                    string.Join(" ", HeaderNotes(record, form.Wire)),
                    record.Contains.Count > 0 ? $"It holds a frame: {frames}." : null
                );
            yield return At(offset, new SingleRecord([form]), row);
        }
    }

    private static string? FormNote(SingleRecord record, int index)
    {
        if (record.FormField is { Meaning: LabelMeaning forms } kept)
        {
            return $"{Code(kept.Name)} is then {Escape(forms.Model.Members[index].Label)}.";
        }

        return index > 0 ? "Another form." : null;
    }

    private static IEnumerable<Row> Series(RecordSeries series, int? offset)
    {
        string count =
            series.Step == 1 ? $"{series.Count} items." : $"{series.Count} items, {series.Step} storage numbers apart.";
        foreach ((int index, RecordForm member) in series.Members.Index())
        {
            string name = series.HasItemType ? $"{series.Field.Name}[].{member.Field.Name}" : $"{series.Field.Name}[]";
            Row row = Record(member.Field with { Name = name }, member.Wire, series.WireOf(member, series.Count - 1));
            if (index > 0)
            {
                yield return row.Noting("It follows the row above in each item.");
                continue;
            }

            string? doc = series.Field.Doc == member.Field.Doc ? null : Escape(series.Field.Doc ?? "");
            yield return At(offset, series, row.Noting(doc, count, FieldRows.Optional(series.Optional)));
        }
    }

    private static Row Record(Field field, RecordWire first, RecordWire last)
    {
        string header = Code(first.Text);
        Row row = FieldRows.Of(field) with
        {
            Header = first == last ? header : $"{header} to {Code(Naming.Hex(last.Bytes))}",
        };
        if (first.IsTail)
        {
            return row;
        }

        RecordHeader meaning = first.Header;
        return row with
        {
            Storage = Wording.Span(meaning.Storage, last.Header.Storage),
            Tariff = meaning.Tariff == 0 ? "" : $"{meaning.Tariff}",
            Subunit = meaning.Subunit == 0 ? "" : $"{meaning.Subunit}",
            Function = Functions[meaning.Function],
        };
    }
}
