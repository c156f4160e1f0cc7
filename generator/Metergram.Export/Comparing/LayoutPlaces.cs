using Metergram.Compiler;
using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;

namespace Metergram.Export.Comparing;

/// <summary>The places of <c>fields</c>. Each is known by its offset, which after a part of variable size counts from that part's end.</summary>
internal sealed class LayoutPlaces
{
    private readonly Places places;
    private readonly Place? outer;
    private readonly string path;
    private int variableParts;

    private LayoutPlaces(Places places, Place? outer, string path)
    {
        this.places = places;
        this.outer = outer;
        this.path = path;
    }

    /// <param name="places">Takes the places.</param>
    /// <param name="layout">The fields.</param>
    /// <param name="outer">The place that holds them, from whose start their offsets count.</param>
    /// <param name="path">What stands before their names.</param>
    public static void Add(Places places, Layout layout, Place? outer, string path) =>
        new LayoutPlaces(places, outer, path).Add(layout, start: default, conditions: []);

    private static string When(Seq<IfNode> conditions) =>
        string.Concat(conditions.Select(branch => $", when {branch.Condition.Text}"));

    private void Add(Layout node, Start start, Seq<IfNode> conditions)
    {
        switch (node)
        {
            case SequenceNode sequence:
                AddSequence(sequence, start, conditions);
                break;
            case IfNode branch:
                Add(branch.Then, start, [.. conditions, branch]);
                break;
            case ValueNode value:
                AddValue(At(start, value), new(value), conditions);
                break;
            case OptionalNode optional:
                AddValue(At(start, optional.Value) with { Presence = Presence.Optional }, optional, conditions);
                break;
            case ConstantNode constant:
                AddNode(constant, WirePhrases.Constant(constant.Bytes, constant.Checked));
                break;
            case BitsNode bits:
                places.AddBits(AddNode(bits, WirePhrases.Of(bits)), bits.Parts, path);
                break;
            case BoundedNode bounded:
                Add(places, bounded.Inner, AddNode(bounded, $"block{WirePhrases.Of(bounded.Extent)}"), path);
                break;
            case PackedNode packed:
                Add(places, packed.Inner, AddNode(packed, WirePhrases.Of(packed)), path);
                break;
            case TaggedNode tagged:
                AddItems(tagged, AddNode(tagged, WirePhrases.Of(tagged)));
                break;
            case ComputedNode computed:
                AddUnsent(computed, $" = {computed.Value.Text}", conditions);
                break;
            case ReadingsNode readings:
                AddUnsent(readings, WirePhrases.Of(readings), conditions);
                break;
            default:
                throw Unhandled.Kind(node);
        }

        Place AddNode(Layout added, string sentence) =>
            places.Add(At(start, added), new { Node = added, Conditions = conditions }, sentence + When(conditions));
    }

    private void AddSequence(SequenceNode sequence, Start start, Seq<IfNode> conditions)
    {
        List<Start> starts = [];
        while (starts.Count < sequence.Items.Count)
        {
            var rest = new SequenceNode([.. sequence.Items.Skip(starts.Count)]);
            foreach (
                (Layout item, int? bit) in Sizes.Placed(rest, start.Bit).TakeWhile(placed => placed.Bit is not null)
            )
            {
                starts.Add(start with { Bit = bit.GetValueOrDefault() });
                if (ChecksumNode.In(item) is { } sum)
                {
                    AddChecksum(
                        sum,
                        starts[^1],
                        starts[sum.From],
                        item is IfNode branch ? [.. conditions, branch] : conditions
                    );
                }
                else
                {
                    Add(item, starts[^1], conditions);
                }
            }

            if (starts.Count < sequence.Items.Count)
            {
                start = new(Bit: 0, AfterPart: ++variableParts);
            }
        }
    }

    // Every value is compared as an optional one, since its place's presence tells the two apart.
    private void AddValue(Place place, OptionalNode node, Seq<IfNode> conditions)
    {
        Field field = node.Value.Field with { Optional = false };
        var context = new { Node = node with { Value = node.Value with { Field = field } }, Conditions = conditions };
        places.AddValue(place, field, path + field.Name, context, When(conditions));
    }

    // The index of its first item moves with each computed field, so that item's offset is compared instead.
    private void AddChecksum(ChecksumNode sum, Start start, Start from, Seq<IfNode> conditions) =>
        places.Add(
            At(start, sum),
            new
            {
                Node = sum with
                {
                    From = 0,
                },
                From = from,
                Conditions = conditions,
            },
            $"{WirePhrases.Of(sum.Checksum, sum.BigEndian)} from {from.Name(bits: 8)}{When(conditions)}"
        );

    private void AddUnsent(UnsentNode node, string rule, Seq<IfNode> conditions)
    {
        Place place = Place.Named($"computed {node.Field.Name}", outer);
        var context = new { Node = node, Conditions = conditions };
        places.AddValue(place, node.Field, path + node.Field.Name, context, rule + When(conditions));
    }

    private void AddItems(TaggedNode tagged, Place items)
    {
        places.AddBits(items, tagged.Head.Parts, path);
        foreach (TaggedItem item in tagged.Items)
        {
            Place place = Place.Named($"tag {item.TagsText}", items) with { IsOrdered = true };
            Add(places, item.Value, places.Add(place, item, WirePhrases.Of(item)), path);
        }
    }

    private Place At(Start start, Layout node)
    {
        string name = start.Name(Sizes.Of(node).FixedBits);
        return Place.Keyed($"{start.Bit} after {start.AfterPart}", name, outer) with { Presence = Presence.Required };
    }

    /// <summary>Where something starts: so many bits after the end of a variable part or, for part 0, after the beginning.</summary>
    private readonly record struct Start(int Bit, int AfterPart)
    {
        public string Name(int? bits)
        {
            bool inBytes = Bit % 8 == 0 && bits.GetValueOrDefault() % 8 == 0;
            string range = inBytes ? Range("byte", Bit / 8, bits / 8) : Range("bit", Bit, bits);
            return AfterPart == 0 ? range : $"{range} after variable part {AfterPart}";
        }

        private static string Range(string unit, int first, int? count) =>
            count switch
            {
                null or 0 => $"from {unit} {first}",
                1 => $"{unit} {first}",
                _ => $"{unit}s {first}..{first + count - 1}",
            };
    }
}
