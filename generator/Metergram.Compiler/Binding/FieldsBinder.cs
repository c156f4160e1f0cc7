using Metergram.Compiler.Analysis;
using Metergram.Compiler.Binding.Expressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>What an item takes from the list that it stands in.</summary>
internal sealed record ItemPlace(TypeName Owner, bool BigEndian)
{
    /// <summary>Whether it may be missing, so that its fields may be null.</summary>
    public bool IsConditional { get; init; }

    /// <summary>Whether it lies in a stream of bits.</summary>
    public bool IsPacked { get; init; }
}

/// <summary>An item whose names are known. It gives its node once those of all other items are known too.</summary>
internal delegate Layout ItemDraft(IReadOnlyList<Layout> before);

/// <summary>Reads a list of <c>fields</c>. It first collects their names, as an expression may use a later one.</summary>
internal sealed class FieldsBinder(Binder binder)
{
    private readonly NameScope scope = binder.Visible;

    public static FieldsBody Bind(Binder binder, Section section, TypeName owner, bool bigEndian) =>
        Bind(binder, section.At("fields"), fields => fields.Block(section, new(owner, bigEndian)));

    /// <summary>Binds a layout whose expressions see its own fields first, and then those around it.</summary>
    public static FieldsBody Bind(Binder binder, Node at, Func<FieldsBinder, Func<SequenceNode>> draft)
    {
        int errors = binder.Errors;
        FieldsBody body = Bodies.Of(binder.Within(new(binder.Visible), () => draft(new(binder))()));
        if (body.Size.Least > 8L * Limits.FrameBytes)
        {
            throw at.Error(Problem.LimitExceeded, $"the fields have more than {Limits.FrameBytes} bytes");
        }

        if (binder.Errors == errors)
        {
            binder.Report(Passes.Run(body), _ => at.Location);
        }

        return body;
    }

    /// <summary>The items under a section's <c>fields</c>, in a stream of bits if it is <c>packed</c>.</summary>
    public Func<SequenceNode> Block(Section section, ItemPlace place)
    {
        string? packed = section.Choice("packed", "low-bit-first", "high-bit-first");
        ItemPlace inner = place with { IsPacked = place.IsPacked || packed is not null };
        List<(string? Name, ItemDraft? Draft)> drafts =
        [
            .. binder
                .Items(section, "fields")
                .Select(node =>
                    (
                        Mapping.NameOf(node),
                        binder.Try(Mapping.NameOf(node), () => Item(binder.Open(node, Vocabulary.Field), inner))
                    )
                ),
        ];
        return () =>
        {
            List<Layout> items = [];
            foreach ((string? name, ItemDraft? draft) in drafts)
            {
                if (draft is not null && binder.Try(name, () => draft(items)) is { } item)
                {
                    items.Add(item);
                }
            }

            var sequence = new SequenceNode([.. items]);
            return packed is null
                ? sequence
                : new([binder.Placed(new PackedNode(packed == "high-bit-first", sequence), section.At("packed"))]);
        };
    }

    public ItemDraft Item(Section section, ItemPlace outer)
    {
        Node? when = section["when"];
        ItemPlace place = outer with
        {
            BigEndian = section.BigEndian(outer.BigEndian),
            IsConditional = outer.IsConditional || when is not null,
        };
        ItemDraft content = Content(section, place, when is not null);
        return before =>
        {
            Layout node = binder.Placed(content(before), section.Node);
            return when is null
                ? node
                : binder.Placed(
                    ConditionBinder.Bind(binder, when, node is SequenceNode ? node : new SequenceNode([node])),
                    section.Node
                );
        };
    }

    /// <summary>Makes an item's fields known by name, and binds it when the first of them, or its node, is asked for.</summary>
    public ItemDraft Named(IEnumerable<string?> names, Func<Layout> bind)
    {
        var item = new Deferred<Layout>(binder, scope, bind);
        foreach (string name in names.OfType<string>())
        {
            item.Offer(name, node => node.Fields.FirstOrDefault(field => field.Name == name));
        }

        return _ => item.Value;
    }

    public BitsNode Bits(Section section, ItemPlace place, FieldType? type)
    {
        int? width = TypeBinder.Width(
            section,
            type is null || place.IsPacked ? type : TypeBinder.WholeBytes(section, type)
        );
        (int bits, Seq<BitPart> parts) = BitsBinder.Bind(binder, section, place.Owner, width, canRefuse: true);
        return new(
            bits,
            place.BigEndian,
            [
                .. parts.Select(part =>
                    part.Field is { } field ? part with { Field = field with { Optional = place.IsConditional } } : part
                ),
            ]
        );
    }

    private static IEnumerable<string> NamesOf(Layout item) =>
        item.SelfAndBelow.SelectMany(node =>
            node switch
            {
                ConstantNode constant => [constant.Label],
                BitsNode bits => bits.Parts.Select(part => part.Field?.Name ?? part.CheckedAs).OfType<string>(),
                _ => node.Fields.Select(field => field.Name),
            }
        );

    private static int IndexOf(Scalar name, IReadOnlyList<Layout> items)
    {
        int index = items.TakeWhile(item => !NamesOf(item).Contains(name.Text)).Count();
        return index < items.Count
            ? index
            : throw name.Error(
                Problem.UnknownReference,
                $"no earlier field is named '{name.Text}'; {Naming.Hint(name.Text, items.SelectMany(NamesOf))}"
            );
    }

    private ItemDraft Content(Section section, ItemPlace place, bool hasCondition)
    {
        string? name = Mapping.NameOf(section.Node);
        if (name is null && section.Has("optional") && (section.Has("bits") || section.Has("fields")))
        {
            throw section.Missing("name", "what is 'optional' is one value, which needs one");
        }

        if (ConstantBinder.IsConstant(section))
        {
            return _ =>
                section.Finish(
                    "a constant",
                    place.IsPacked && section.Has("type")
                        ? ConstantBinder.BindBits(binder, section)
                        : ConstantBinder.Bind(binder, section, place.BigEndian)
                );
        }

        if (place.IsPacked && section.Has("skip"))
        {
            throw section
                .At("skip")
                .Error(
                    Problem.KeyDoesNotApply,
                    "'skip' counts bytes: in a stream of bits, give the width, as in { reserved: 0, type: u3 }"
                );
        }

        if (section.Integer("skip", 1, Limits.FrameBytes) is { } count)
        {
            return _ =>
                section.Finish(
                    "'skip'",
                    new ConstantNode(section.Label("name") ?? "unknown", [.. new byte[count]], Checked: false)
                );
        }

        if (section.Has("checksum"))
        {
            return before =>
                section.Finish("a checksum", Checksum(section, place, before) with { HasCondition = hasCondition });
        }

        if (section.Has("tagged"))
        {
            return new TaggedBinder(binder, this, section, place).Draft();
        }

        if (ComputedBinder.IsComputed(section))
        {
            return Named([name], () => Conditional(new ComputedBinder(binder, section, place.Owner).Bind(), place));
        }

        if (section.Has("name"))
        {
            return Named([name], () => Value(section, place, hasCondition));
        }

        if (section.Has("bits"))
        {
            return Named(section.List("bits").Select(Mapping.NameOf), () =>
                section.Finish(
                    "bits without a name",
                    Bits(section, place, section.Scalar("type") is { } type ? TypeBinder.Named(binder, type) : null)
                )
            );
        }

        return section.Has("fields") ? Bounded(section, place) : _ => Value(section, place, hasCondition);
    }

    private static UnsentNode Conditional(UnsentNode node, ItemPlace place) =>
        node with
        {
            Field = node.Field with { Optional = place.IsConditional },
        };

    private ItemDraft Bounded(Section section, ItemPlace place)
    {
        Func<SequenceNode> block = Block(section, place);
        return _ =>
            section.Finish<Layout>(
                "fields without a name",
                ValueBinder.BlockExtent(binder, section, place.BigEndian) is { } extent and not ToEnd
                    ? new BoundedNode(extent, block())
                    : block()
            );
    }

    private Layout Value(Section section, ItemPlace place, bool hasCondition)
    {
        Field field = new ValueBinder(binder, section, place).Bind();

        // What runs to the end is only optional if it cannot be empty, as nothing else would tell the two apart.
        bool mayBeOptional = !Sizes.Of(field).RunsToEnd || field.Type is BytesType { Least: > 0 };
        bool isOptional = !hasCondition && mayBeOptional && section.Flag("optional");
        var value = new ValueNode(field with { Optional = place.IsConditional || isOptional });
        string what = hasCondition ? "a field with 'when'" : TypeBinder.Describe(field.Type);
        return section.Finish<Layout>(what, isOptional ? new OptionalNode(value) : value);
    }

    private ChecksumNode Checksum(Section section, ItemPlace place, IReadOnlyList<Layout> before)
    {
        Checksum checksum = ChecksumBinder.Bind(binder, section["checksum"]!);
        (Scalar? first, Scalar? last) = section.Scalar("over") is { } over ? Values.Ends(over) : default;
        int from = first is null ? 0 : IndexOf(first, before);
        return last is null || before.Skip(IndexOf(last, before) + 1).All(item => item is UnsentNode)
            ? new(checksum, place.BigEndian, from)
            : throw last.Error(Problem.Misplaced, "a checksum among fields follows the last one that it covers");
    }
}
