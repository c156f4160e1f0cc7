using Metergram.Compiler.Model;

namespace Metergram.Compiler.Analysis;

/// <summary>How long things are on the wire, and where they lie. Everything else asks here.</summary>
internal static partial class Sizes
{
    private const long Longest = 8L * Limits.FrameBytes;

    private static readonly SizeRange TheRest = new(0, Longest, RunsToEnd: true);

    public static SizeRange Of(Layout node) =>
        node switch
        {
            SequenceNode sequence => Of(sequence.Items),
            ValueNode value => Of(value.Field),
            ConstantNode constant => Bytes(constant.Bytes.Count),
            BitsNode bits => new(bits.Bits, bits.Bits),
            ChecksumNode checksum => Bytes(checksum.Checksum.Size),
            UnsentNode => default,
            IfNode branch => Of(branch.Then) with { Least = 0 },
            OptionalNode optional => Of(optional.Value) with { Least = 0, RunsToEnd = true },
            BoundedNode bounded => Ended(bounded.Extent, Of(bounded.Inner)),
            PackedNode packed => WholeBytes(Of(packed.Inner)),
            TaggedNode => TheRest,
            TaggedItem item => Of(item.Value),
            _ => throw Unhandled.Kind(node),
        };

    public static SizeRange Of(IEnumerable<Layout> nodes) => nodes.Select(Of).Aggregate(default(SizeRange), Sum);

    public static SizeRange Of(Field field) =>
        field.Type switch
        {
            RawType raw => new(raw.Bits, raw.Bits),
            SeriesType series => Times(Of(series.Item), series.Model.Count, series.Model.Count),
            ListType list => OfList(list, field.Extent),
            SizedType sized => Ended(field.Extent, new(8L * sized.Least, 8L * sized.Most)),
            GroupType { Model.Layout: { } layout } => Ended(field.Extent, layout.Size),
            { Size: { } size } => Bytes(size),
            _ => Ended(field.Extent, new(0, Longest)),
        };

    /// <summary>Whether a value's size can be told without reading it, so that it can be passed over for now.</summary>
    public static bool IsMeasurable(Field field) =>
        field.Type switch
        {
            RepeatedType list => Of(list.Item).FixedBits is not null,
            GroupType { Size: null } => field.Extent is not null,
            _ => true,
        };

    /// <summary>Each item with the bit at which it starts, up to the first item whose size the frame decides.</summary>
    public static IEnumerable<(Layout Node, int? Bit)> Placed(SequenceNode sequence, int? start = 0)
    {
        foreach (Layout item in sequence.Items)
        {
            yield return (item, start);

            // Optional values are left out from the last one on, so each keeps its place.
            start += Of(item is OptionalNode optional ? optional.Value : item).FixedBits;
        }
    }

    /// <summary>The body's bytes as a manual shows them, with all that is optional. Null where there is no one size.</summary>
    public static int? AsDocumented(Body body) =>
        body switch
        {
            FieldsBody fields => Of(
                fields.Root.Items.Select(item => item is OptionalNode optional ? optional.Value : item)
            ).FixedBytes,
            RecordsBody records => LeadOf(records) + Of(records.Items),
            SmlBody => null,
            _ => throw Unhandled.Kind(body),
        };

    public static int? LeadOf(RecordsBody body) => body.Lead is null ? 0 : body.Lead.Size.FixedBytes;

    /// <summary>The bytes of records in their documented layout, or null where the frame decides.</summary>
    public static int? Of(IEnumerable<RecordItem> records) =>
        records.Aggregate((int?)0, (sum, item) => sum + item.Size);

    private static SizeRange Bytes(long count) => new(8 * count, 8 * count);

    private static SizeRange WholeBytes(SizeRange size) =>
        size with
        {
            Least = (size.Least + 7) / 8 * 8,
            Most = (size.Most + 7) / 8 * 8,
        };

    // Sizes beyond the longest frame are cut to just beyond it, so that no product of them overflows.
    private static long Capped(long bits) => Math.Min(bits, Longest + 8);

    private static SizeRange Sum(SizeRange first, SizeRange second) =>
        new(Capped(first.Least + second.Least), Capped(first.Most + second.Most), first.RunsToEnd || second.RunsToEnd);

    private static SizeRange Times(SizeRange item, long least, long most) =>
        new(Capped(item.Least * least), Capped(item.Most * most), item.RunsToEnd);

    private static SizeRange OfList(ListType list, Extent? extent)
    {
        SizeRange items = Times(Of(list.Item), list.Least, list.Most);
        return extent is Given ? items : Ended(extent, items);
    }

    private static SizeRange Ended(Extent? extent, SizeRange content) =>
        extent switch
        {
            null => content,
            ToEnd => content with { RunsToEnd = true },
            Prefixed prefix => Sum(Bytes(prefix.Size), content with { RunsToEnd = false }),
            Delimited => Sum(Bytes(1), content),
            Given { Amount.Formula: NumberFormula size } => Bytes((long)size.Value),
            Given => new(content.Least, Longest + 8),
            _ => throw Unhandled.Kind(extent),
        };
}
