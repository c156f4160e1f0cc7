using Metergram.Compiler;
using Metergram.Compiler.Model;
using static Metergram.Export.Markdown.MarkdownText;

namespace Metergram.Export.Markdown;

/// <summary>The rows of an SML body. Its values bring their own lengths, so they have no offsets.</summary>
internal static class SmlRows
{
    public static IEnumerable<Row> Of(EntriesBody list) =>
        [
            .. list.Entries.Select(Entry),
            .. list.Statuses.Select(status =>
                FieldRows.Of(status.Field).Noting($"The status word of {Code(status.CodesText)}.")
            ),
            .. list.Computed.SelectMany(node => LayoutRows.Of(node, offset: null)),
        ];

    public static IEnumerable<Row> Of(MessageBody message)
    {
        // The lists that are open, each with how many of its elements have come.
        List<(int Count, int Seen)> lists = [];
        foreach (MessageElement element in message.Elements)
        {
            if (lists.Count > 0)
            {
                lists[^1] = (lists[^1].Count, lists[^1].Seen + 1);
            }

            yield return Element(element) with
            {
                Element = string.Join('.', lists.Select(list => list.Seen)),
            };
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

    // The frame tells a quantity's width and step.
    private static Row Entry(ObisEntry entry)
    {
        Row row = FieldRows.Of(entry.Field).Noting(FieldRows.Optional(entry.Field.Optional));
        string type = entry.Field.Type is NumberType { Converts: true } ? "number" : row.Type;
        return row with { Obis = Code(entry.ObisText), Type = type, Step = "" };
    }

    private static Row Element(MessageElement element) =>
        element switch
        {
            ListElement list => FieldRows.Plain("", $"list of {list.Count}"),
            ServerIdElement => FieldRows.Of(SmlBody.ServerId),
            OctetsElement octets => FieldRows.Constant("constant", Naming.Hex(octets.Bytes), isChecked: true),
            NumberElement number => FieldRows.Constant("constant", $"0x{number.Value:X2}", isChecked: true),
            FieldElement { Field: var field } => FieldRows.Of(field).Noting(FieldRows.Optional(field.Optional)),
            AnyElement => FieldRows.Plain("", "any").Noting("Written as absent."),
            _ => throw Unhandled.Kind(element),
        };
}
