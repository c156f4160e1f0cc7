using Metergram.Compiler.Analysis;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads <c>tagged</c> items.</summary>
internal sealed class TaggedBinder
{
    private const string TagName = "tag";
    private const string LengthName = "length";
    private const int WidestLength = 16;

    private readonly Binder binder;
    private readonly FieldsBinder fields;
    private readonly Section section;
    private readonly ItemPlace place;
    private readonly BitsNode head;
    private readonly Prefixed? lengthAfter;
    private readonly int lengthOffset;

    public TaggedBinder(Binder binder, FieldsBinder fields, Section section, ItemPlace place)
    {
        this.binder = binder;
        this.fields = fields;
        this.section = section;
        this.place = place;
        Scalar type = section.Required("tagged");
        if (
            TypeBinder.Named(binder, type)
            is not NumberType { Coding: Coding.Unsigned, Bits: 8 or 16 or 24 or 32 } whole
        )
        {
            throw type.Error(Problem.WrongType, "a tag is a u8, u16, u24 or u32");
        }

        head = section.Has("bits")
            ? fields.Bits(section, new(place.Owner, BigEndian: true), whole)
            : new(whole.Bits, BigEndian: true, [new(new(0, whole.Bits), new(TagName, whole))]);
        lengthAfter =
            PartNamed(LengthName) is null && section.Choice("length", "u8", "u16") is { } length
                ? new(length == "u8" ? 1 : 2, place.BigEndian)
                : null;
        if (PartNamed(TagName) is null || PartNamed(LengthName)?.Place.Width > WidestLength)
        {
            throw section
                .At("bits")
                .Error(Problem.MissingKey, "one of the bits must be named 'tag', and any 'length' has at most 16 bits");
        }

        decimal offset = (PartNamed(LengthName)?.Field!.Type as NumberType)?.Offset ?? 0;
        lengthOffset = Math.Abs(offset) <= byte.MaxValue ? (int)offset : 0;
        head = head with { Parts = [.. head.Parts.Select(AsSent)] };
    }

    private bool HasOwnFields => head.Fields.Any(each => each.Name is not (TagName or LengthName));

    private bool HasLength => lengthAfter is not null || PartNamed(LengthName) is not null;

    public ItemDraft Draft()
    {
        IReadOnlyList<Entry> entries = section.Entries("items");
        if (entries.Count is 0 or > Limits.Items)
        {
            throw section.Missing("items", $"give 1 to {Limits.Items}, each under its tag");
        }

        List<(Entry Entry, ItemDraft? Draft)> drafts =
        [
            .. entries.Select(entry => (entry, binder.Try(Mapping.NameOf(entry.Value), () => Item(entry)))),
        ];
        return _ =>
        {
            List<TaggedItem> items = [];
            foreach ((Entry entry, ItemDraft? draft) in drafts.Where(each => each.Draft is not null))
            {
                binder.Try(Mapping.NameOf(entry.Value), () =>
                    items.Add(Distinct((TaggedItem)draft!([]), items, entry.Key))
                );
            }

            BitsNode fixedBits = head with { Parts = [.. head.Parts.Where(part => part.Field is null)] };
            return section.Finish(
                "'tagged'",
                new TaggedNode(fixedBits, PartNamed(TagName)!.Place, InOrderOfChoice(items))
                {
                    LengthBits = PartNamed(LengthName)?.Place,
                    LengthOffset = lengthOffset,
                    LengthAfter = lengthAfter,
                    Padding = section.Scalar("padding") is { } padding ? Values.HexByte(padding) : null,
                    StopsAtUnknown = !HasLength && section.Choice("unknown", "refuse", "stop") == "stop",
                }
            );
        };
    }

    private BitPart? PartNamed(string name) => head.Parts.FirstOrDefault(part => part.Field?.Name == name);

    // The reader takes the tag and the length as they are sent, so any other key on them would be ignored.
    private BitPart AsSent(BitPart part)
    {
        if (part.Field is not { Name: TagName or LengthName } field)
        {
            return part;
        }

        var plain = NumberType.Integer(part.Place.Width, Coding.Unsigned);
        NumberType moved = plain with { Value = Meaning.Exact, Offset = lengthOffset };
        bool isPlain =
            field.Type == plain
            || field.Type is FlagType
            || (field.Name == TagName ? field.Type is EnumType : field.Type == moved);
        if (!isPlain || field.Nullable)
        {
            throw section
                .At("bits")
                .Error(
                    Problem.KeyDoesNotApply,
                    $"'{field.Name}' is a plain number, and only 'length' takes a small whole 'offset'"
                );
        }

        return field.Type is EnumType ? part : part with { Field = field with { Type = plain } };
    }

    // A range that is only skipped gives the size of all its tags that have no item of their own.
    private static bool Surrounds(TaggedItem range, TaggedItem item) =>
        !range.Fields.Any()
        && item.Fields.Any()
        && item.Tags.All(tags => !range.Tags.Any(tags.Overlaps) || range.Tags.Any(tags.LiesIn));

    // The first item that has a tag takes it, so those ranges come last, if any tag is left for them.
    private static Seq<TaggedItem> InOrderOfChoice(List<TaggedItem> items)
    {
        return
        [
            .. items.Where(item => Inside(item) == 0),
            .. items.Where(item => Inside(item) > 0 && Inside(item) < Count(item.Tags)),
        ];

        long Inside(TaggedItem range) =>
            Count(
                from item in items
                where Surrounds(range, item)
                from tags in item.Tags
                where range.Tags.Any(tags.LiesIn)
                select tags
            );

        static long Count(IEnumerable<RawRange> ranges) => ranges.Sum(tags => (long)(tags.Last - tags.First) + 1);
    }

    private TaggedItem Distinct(TaggedItem item, List<TaggedItem> earlier, Scalar key) =>
        earlier.Find(other =>
            other.Tags.Any(tags => item.Tags.Any(tags.Overlaps)) && !Surrounds(item, other) && !Surrounds(other, item)
        )
            is { } twin
            ? throw key.Error(Problem.DuplicateKey, $"the tag {key.Text} is given already, as {twin.TagsText}")
            : binder.Placed(item, key);

    private Seq<RawRange> TagsOf(Scalar key)
    {
        List<RawRange> tags = [];
        foreach (Scalar listed in Values.Listed(key))
        {
            RawRange range = Values.RawRanges(listed, PartNamed(TagName)!.Place.Width) is [var only]
                ? only
                : throw key.Error(Problem.InvalidValue, "a tag has no sign");
            if (tags.Exists(range.Overlaps))
            {
                throw key.Error(Problem.DuplicateKey, $"the tag {listed.Text} is given already");
            }

            tags.Add(range);
        }

        return [.. tags];
    }

    private static bool IsOne(Seq<RawRange> tags) => tags is [var only] && only.First == only.Last;

    private ItemDraft Item(Entry entry)
    {
        Seq<RawRange> tags = TagsOf(entry.Key);
        Section item = binder.Open(entry.Value, Vocabulary.Field);
        string? name = Mapping.NameOf(entry.Value);
        ItemPlace own = place with { BigEndian = item.BigEndian(place.BigEndian) };
        bool isSkipped = name is null && (item.Has("skip") || ConstantBinder.IsConstant(item));
        if (!isSkipped && (HasOwnFields || !IsOne(tags)))
        {
            return fields.Named([name], () => Counted(item, tags, WithHead(item, tags, own), holdsHead: true));
        }

        bool hasValue = item.Has("type") || item.Has("enum") || item.Has("bits") || item.Has("fields");
        if (name is not null && (!hasValue || ConstantBinder.IsConstant(item)))
        {
            return fields.Named([name], () => Flag(item, tags, own));
        }

        if (name is not null)
        {
            return fields.Named([name], () =>
                Counted(item, tags, new ValueBinder(binder, item, own).Bind(), holdsHead: false)
            );
        }

        ItemDraft content = fields.Item(item, own with { IsConditional = true });
        return _ => new TaggedItem(
            tags,
            content([]) is var node && node is SequenceNode ? node : new SequenceNode([node])
        );
    }

    private TaggedItem Flag(Section item, Seq<RawRange> tags, ItemPlace own)
    {
        var presence = new Field(binder.FieldName(item.Required("name")), new UnsentType(Meaning.Flag))
        {
            Doc = item.Text("doc"),
            HasDefault = true,
            Optional = place.IsConditional,
        };
        SequenceNode content = new(
            ConstantBinder.IsConstant(item) ? [ConstantBinder.Bind(binder, item, own.BigEndian)] : []
        );
        return item.Finish("an item without a value", new TaggedItem(tags, content) { Presence = presence });
    }

    private TaggedItem Counted(Section item, Seq<RawRange> tags, Field value, bool holdsHead)
    {
        Field? many = item.Flag("many")
            ? new(value.Name, new ListType(value with { Secret = false }))
            {
                Doc = value.Doc,
                Secret = value.Secret,
                HasDefault = true,
                Optional = place.IsConditional,
            }
            : null;
        var content = new ValueNode(value with { Optional = many is null });
        return item.Finish("a tagged item", new TaggedItem(tags, content) { Many = many, HoldsHead = holdsHead });
    }

    // Where the head says more than which item it is, the item is a group that opens with the head's fields.
    private Field WithHead(Section item, Seq<RawRange> tags, ItemPlace own)
    {
        string name = binder.FieldName(
            item.Required("name", "an item whose tag says more than which it is becomes a group, which needs one")
        );
        TypeName inline = TypeBinder.Inline(place.Owner, name);
        BitsNode opening = head with
        {
            Parts = [.. head.Parts.Select(part => part.Field?.Name == TagName ? TagPart(part, tags) : part)],
        };
        FieldsBody layout = FieldsBinder.Bind(binder, item.Node, inner =>
        {
            binder.Visible.Add(opening.Fields);
            Func<SequenceNode> value = item.Has("fields")
                ? inner.Block(item, new(inline, own.BigEndian))
                : () => Unnamed(item, new(inline, own.BigEndian));
            return () => new([opening, Bounded(value())]);
        });
        Names.CheckMembers(binder, inline, layout.Fields, Names.GroupMembers, item.Node);
        GroupModel group = binder.Declare(new GroupModel(inline, item.Text("doc"), layout.Members, layout), item.Node);
        return new(name, new GroupType(group)) { Doc = group.Doc, Secret = item.Flag("secret") };
    }

    private static BitPart TagPart(BitPart part, Seq<RawRange> tags) =>
        IsOne(tags)
            ? new(part.Place, null, tags[0].First, TagName)
            : part with
            {
                Field = part.Field! with { Range = [.. tags.Select(range => new Interval(range.First, range.Last))] },
            };

    private SequenceNode Unnamed(Section item, ItemPlace own) =>
        new([new ValueNode(new ValueBinder(binder, item, own).Bind() with { Name = "value" })]);

    private Layout Bounded(SequenceNode value)
    {
        Extent? extent = PartNamed(LengthName)?.Field is { } length
            ? new Given(
                new(
                    lengthOffset == 0 ? LengthName : $"{LengthName} + {lengthOffset}".Replace("+ -", "- "),
                    Formulas.Add(Formulas.Name(LengthName, length.Type), Formulas.Number(lengthOffset))
                )
            )
            : lengthAfter;
        if (extent is null && Sizes.Of(value).RunsToEnd)
        {
            throw section.Missing("length", "an item runs to the end, and nothing says where that is");
        }

        return extent is null ? value : new BoundedNode(extent, value);
    }
}
