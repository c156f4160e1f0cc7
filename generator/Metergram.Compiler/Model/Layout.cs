namespace Metergram.Compiler.Model;

/// <summary>A node of the tree that says what lies where among <c>fields</c>.</summary>
internal abstract record Layout
{
    /// <summary>The nodes inside it, in wire order. Those of a group belong to the group's own tree.</summary>
    public virtual IEnumerable<Layout> Children => [];

    /// <summary>Its fields and those of its children. Alternatives may give one name several times.</summary>
    public virtual IEnumerable<Field> Fields => Children.SelectMany(child => child.Fields);

    public IEnumerable<Layout> SelfAndBelow => Children.SelectMany(child => child.SelfAndBelow).Prepend(this);
}

internal sealed record SequenceNode(Seq<Layout> Items) : Layout
{
    /// <summary>The checksums whose cover starts at one of its items.</summary>
    public IEnumerable<ChecksumNode> ChecksumsFrom(int index) =>
        Items.Select(ChecksumNode.In).OfType<ChecksumNode>().Where(checksum => checksum.From == index);

    public override IEnumerable<Layout> Children => Items;
}

internal sealed record ValueNode(Field Field) : Layout
{
    public override IEnumerable<Field> Fields => [Field];
}

internal sealed record ConstantNode(string Label, Seq<byte> Bytes, bool Checked) : Layout;

/// <summary>An integer whose parts are fields of their own.</summary>
internal sealed record BitsNode(int Bits, bool BigEndian, Seq<BitPart> Parts) : Layout
{
    public override IEnumerable<Field> Fields => Parts.Fields();
}

/// <summary>A checksum over its sequence, from the item with the index <paramref name="From"/> up to itself.</summary>
internal sealed record ChecksumNode(Checksum Checksum, bool BigEndian, int From) : Layout
{
    /// <summary>Whether it stands alone in a branch. Its sequence is then the one around that branch.</summary>
    public bool HasCondition { get; init; }

    /// <summary>The checksum that an item of a sequence is, with or without a condition.</summary>
    public static ChecksumNode? In(Layout item) =>
        item switch
        {
            ChecksumNode { HasCondition: false } checksum => checksum,
            IfNode { Then: SequenceNode { Items: [ChecksumNode { HasCondition: true } checksum] } } => checksum,
            _ => null,
        };
}

/// <summary>A field that is on no wire.</summary>
internal abstract record UnsentNode(Field Field) : Layout
{
    public override IEnumerable<Field> Fields => [Field];
}

internal sealed record ComputedNode(Field Field, Expression Value) : UnsentNode(Field);

/// <summary>Readings, each with its time if there is a <paramref name="Clock"/>.</summary>
/// <param name="Field">The list. With a clock, its items are groups of a time and a value.</param>
/// <param name="Source">The list that gives a reading for each of its items.</param>
/// <param name="First">A reading before those of the source, if there is one.</param>
/// <param name="Next">An item's reading, from <see cref="Item"/> and <see cref="Previous"/>.</param>
/// <param name="Clock">The times.</param>
internal sealed record ReadingsNode(
    Field Field,
    Expression Source,
    Expression? First,
    Expression Next,
    ReadingClock? Clock
) : UnsentNode(Field)
{
    public const string Item = "$item";
    public const string Previous = "$previous";

    /// <summary>Whether the source is taken from its last item to its first.</summary>
    public bool IsReversed { get; init; }

    /// <summary>With a first reading, the other formulas give a running sum. This makes a reading of it.</summary>
    public Formula? Shown { get; init; }
}

/// <param name="Start">The first reading's time, in milliseconds since 1970.</param>
/// <param name="Step">From one reading to the next, in milliseconds or in months.</param>
/// <param name="InMonths">Which of the two.</param>
internal sealed record ReadingClock(Expression Start, Expression Step, bool InMonths)
{
    /// <summary>Whether each item of the source has its own step, which leads up to its reading.</summary>
    public bool Varies { get; init; }
}

/// <summary>What is only there while a condition holds.</summary>
/// <param name="Condition">The condition. Null counts as false.</param>
/// <param name="Then">What depends on it.</param>
/// <param name="Switch">The bit that an encoder sets to make it hold, where it is no more than that bit.</param>
internal sealed record IfNode(Expression Condition, Layout Then, PresenceBit? Switch) : Layout
{
    public override IEnumerable<Layout> Children => [Then];
}

internal sealed record PresenceBit(string Field, ulong Mask);

/// <summary>A value before which the bytes may end.</summary>
internal sealed record OptionalNode(ValueNode Value) : Layout
{
    public override IEnumerable<Layout> Children => [Value];
}

/// <summary>Fields that fill a stated number of bytes.</summary>
internal sealed record BoundedNode(Extent Extent, SequenceNode Inner) : Layout
{
    public override IEnumerable<Layout> Children => [Inner];
}

/// <summary>Fields of any width in a stream of bits, which zeros fill up to whole bytes.</summary>
internal sealed record PackedNode(bool HighBitFirst, SequenceNode Inner) : Layout
{
    public override IEnumerable<Layout> Children => [Inner];
}

/// <summary>Items in any order, up to the end. Each opens with a head, which travels high byte first.</summary>
/// <param name="Head">The head's size and parts, without its tag and its length.</param>
/// <param name="Tag">The bits of the head that say which item it is.</param>
/// <param name="Items">The items, in the order in which they are written.</param>
internal sealed record TaggedNode(BitsNode Head, BitPlace Tag, Seq<TaggedItem> Items) : Layout
{
    /// <summary>The bits of the head that count the value's bytes, if some do.</summary>
    public BitPlace? LengthBits { get; init; }

    /// <summary>What is added to those bits, where they count more than the value.</summary>
    public int LengthOffset { get; init; }

    /// <summary>The integer after the head that counts the value's bytes, if there is one.</summary>
    public Prefixed? LengthAfter { get; init; }

    /// <summary>The byte that ends the items, and fills the rest.</summary>
    public byte? Padding { get; init; }

    /// <summary>Whether a tag that has no item, and no length to skip it by, ends the items and does not refuse the frame.</summary>
    public bool StopsAtUnknown { get; init; }

    public override IEnumerable<Layout> Children => Items;
}

/// <summary>One kind of tagged item. Without any field, it is skipped when read and never written.</summary>
internal sealed record TaggedItem(Seq<RawRange> Tags, Layout Value) : Layout
{
    public string TagsText => string.Join(", ", Tags);

    /// <summary>The list that takes each value, where the item may come many times.</summary>
    public Field? Many { get; init; }

    /// <summary>The flag that says that the item came, where it has no value.</summary>
    public Field? Presence { get; init; }

    /// <summary>Whether the value is a group that opens with the head, as that has fields of its own.</summary>
    public bool HoldsHead { get; init; }

    public override IEnumerable<Layout> Children => [Value];

    public override IEnumerable<Field> Fields => (Many ?? Presence) is { } only ? [only] : Value.Fields;
}

/// <summary>A layout, with what the analyses found.</summary>
/// <param name="Root">The tree.</param>
/// <param name="Members">Its fields, each name once.</param>
/// <param name="Size">How long it can be.</param>
/// <param name="Inputs">What its expressions need from outside: outer fields, the header, the time of reception.</param>
/// <param name="MayWarn">Whether reading it can leave a doubt, such as a result that overflows.</param>
internal sealed record FieldsBody(
    SequenceNode Root,
    Seq<Field> Members,
    SizeRange Size,
    Seq<NameFormula> Inputs,
    bool MayWarn
) : Body
{
    public override IEnumerable<Field> Fields => Members;
}

/// <summary>The fewest and the most bits that something has.</summary>
/// <param name="Least">The fewest.</param>
/// <param name="Most">The most, and no more than those of the longest frame.</param>
/// <param name="RunsToEnd">Whether it takes all that is left, so that what follows must be found from the end.</param>
internal readonly record struct SizeRange(long Least, long Most, bool RunsToEnd = false)
{
    public int? FixedBits => Least == Most && !RunsToEnd ? (int)Least : null;

    public int? FixedBytes => FixedBits / 8;
}
