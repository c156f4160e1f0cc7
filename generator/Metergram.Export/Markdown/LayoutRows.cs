using Metergram.Compiler;
using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using static Metergram.Export.Markdown.MarkdownText;

namespace Metergram.Export.Markdown;

/// <summary>The rows of <c>fields</c>. A row has an offset up to the first item whose size the frame decides.</summary>
internal static class LayoutRows
{
    public const string Varies = "varies";

    /// <param name="layout">The fields.</param>
    /// <param name="offset">The byte at which they start, if that is known.</param>
    public static IEnumerable<Row> Of(Layout layout, int? offset) => Of(layout, new Start(8 * offset));

    private static IEnumerable<Row> Of(Layout node, Start start) =>
        node switch
        {
            SequenceNode sequence => Sequence(sequence, start),
            ValueNode value => [start.Place(FieldRows.Of(value.Field), node)],
            OptionalNode optional => Of(optional.Value, start).Select(row => row.Noting("Optional.")),
            ConstantNode constant => [start.Place(Constant(constant), node)],
            ChecksumNode sum =>
            [
                start.Place(FieldRows.Plain("checksum", FieldRows.TypeOf(sum.Checksum, sum.BigEndian)), node),
            ],
            BitsNode bits => [start.Place(Integer("bits", bits), node), .. bits.Parts.Select(FieldRows.Of)],
            IfNode branch => Of(branch.Then, start)
                .Select(row => row.Noting($"Only when {Code(branch.Condition.Text)}.")),
            BoundedNode bounded => Bounded(bounded, start),
            PackedNode packed => Packed(packed, start),
            TaggedNode tagged => Tagged(tagged, start),
            ComputedNode computed => [Unsent(computed).Noting($"Computed: {Code(computed.Value.Text)}.")],
            ReadingsNode readings => [Readings(readings)],
            _ => throw Unhandled.Kind(node),
        };

    private static IEnumerable<Row> Sequence(SequenceNode sequence, Start start)
    {
        List<List<Row>> items = [];
        foreach ((Layout item, int? bit) in Sizes.Placed(sequence, start.Bit))
        {
            List<Row> rows = [.. Of(item, start with { Bit = bit })];
            if (ChecksumNode.In(item) is { } sum)
            {
                Row? first = items
                    .Skip(sum.From)
                    .SelectMany(covered => covered)
                    .FirstOrDefault(row => row.Bytes.Length > 0);
                string from = first?.Offset.Length > 0 ? $"offset {first.Offset}" : first?.Field ?? "here";
                rows[0] = rows[0].Noting($"Over the bytes from {from} up to here.");
            }

            items.Add(rows);
        }

        return items.SelectMany(rows => rows);
    }

    private static Row Constant(ConstantNode constant) =>
        FieldRows.Constant(constant.Label, Naming.Hex(constant.Bytes), constant.Checked);

    private static Row Integer(string label, BitsNode bits) =>
        FieldRows.Plain(label, $"u{bits.Bits}{FieldRows.Order(bits.BigEndian, bits.Bits / 8)}");

    private static IEnumerable<Row> Bounded(BoundedNode bounded, Start start)
    {
        int prefix = bounded.Extent is Prefixed length ? 8 * length.Size : 0;
        List<Row> inner = [.. Of(bounded.Inner, start with { Bit = start.Bit + prefix })];
        Row block = FieldRows.Plain("block").Noting(Holding(inner), FieldRows.Ending(bounded.Extent, "length"));
        return [start.Place(block, bounded), .. inner];
    }

    private static IEnumerable<Row> Packed(PackedNode packed, Start start)
    {
        List<Row> inner = [.. Of(packed.Inner, new Start(Bit: 0, InStream: true))];
        string order = $"Its bits count from the {(packed.HighBitFirst ? "highest" : "lowest")} bit of its first byte.";
        Row stream = FieldRows.Plain("bit stream").Noting(Holding(inner), order, "Zeros fill its last byte.");
        return [start.Place(stream, packed), .. inner];
    }

    private static string Holding(List<Row> rows) =>
        rows.Count == 1 ? "It holds the next row." : $"It holds the next {rows.Count} rows.";

    private static IEnumerable<Row> Tagged(TaggedNode tagged, Start start)
    {
        Row head = FieldRows
            .Plain("tagged items")
            .Noting(
                "They come in any order, up to the end.",
                $"Each opens with a u{tagged.Head.Bits}{FieldRows.Order(bigEndian: true, tagged.Head.Bits / 8)}, with its tag in {tagged.Tag}.",
                tagged.LengthBits is { } bits ? $"The value's length is in {bits}." : null,
                tagged.LengthOffset == 0 ? null : $"That number has the offset {tagged.LengthOffset}.",
                tagged.LengthAfter is { } prefix ? $"The value's length follows ({FieldRows.TypeOf(prefix)})." : null,
                tagged.StopsAtUnknown ? "An unknown tag ends the items, with a warning." : null,
                tagged.Padding is { } padding ? $"{Code($"{padding:X2}")} ends the items and fills the rest." : null
            );
        return [start.Place(head, tagged), .. tagged.Head.Parts.Select(FieldRows.Of), .. tagged.Items.SelectMany(Item)];
    }

    private static IEnumerable<Row> Item(TaggedItem item)
    {
        List<Row> rows = [.. Of(item.Value, new Start(Bit: null))];
        if (item.Presence is { } flag)
        {
            rows.Insert(0, FieldRows.Of(flag).Noting("True if the item comes."));
        }
        else if (rows.Count == 0)
        {
            rows.Add(FieldRows.Plain("skipped"));
        }

        rows[0] = rows[0]
            .Noting(
                item.Many is { } list ? $"It may come many times, and {Code(list.Name)} lists them." : null,
                item.HoldsHead ? "Its bytes include the tag." : null
            );
        return rows.Select(row => row with { Tag = Code(item.TagsText) });
    }

    private static Row Unsent(UnsentNode node) => FieldRows.Of(node.Field) with { Step = "" };

    private static Row Readings(ReadingsNode readings) =>
        Unsent(readings)
            .Noting(
                $"Computed: a reading for each item of {Code(readings.Source.Text)}.",
                readings.First is { } first ? $"Before them comes {Code(first.Text)}." : null,
                $"Each is {Code(readings.Next.Text)}.",
                readings.Clock is { } clock
                    ? $"Their times start at {Code(clock.Start.Text)}, in steps of {Code(clock.Step.Text)}."
                    : null
            );

    /// <summary>The bit at which something starts, if that is known. In a bit stream it counts from the stream's start.</summary>
    private readonly record struct Start(int? Bit, bool InStream = false)
    {
        public Row Place(Row row, Layout node)
        {
            int? bits = Sizes.Of(node).FixedBits;
            if (!InStream)
            {
                return row with { Offset = $"{Bit / 8}", Bytes = bits is null ? Varies : $"{bits / 8}" };
            }

            return (Bit, bits) switch
            {
                ({ } first, { } count) => row with { Bits = Wording.Span(first, first + count - 1) },
                ({ } first, null) => row with { Bits = $"from {first}" },
                (null, { } count) => row with { Bits = $"the next {count}" },
                (null, null) => row with { Bits = Varies },
            };
        }
    }
}
