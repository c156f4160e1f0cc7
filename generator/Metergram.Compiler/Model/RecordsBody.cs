using Metergram.Compiler.Records;

namespace Metergram.Compiler.Model;

/// <summary>M-Bus data records in their documented order.</summary>
/// <param name="Items">The records.</param>
/// <param name="EncryptedItems">How many of them are encrypted, where the others follow in plain.</param>
internal sealed record RecordsBody(Seq<RecordItem> Items, int? EncryptedItems) : Body
{
    /// <summary>The fields that come before the first record, if any do.</summary>
    public FieldsBody? Lead { get; init; }

    /// <summary>The fields that are worked out from the others.</summary>
    public Seq<Layout> Computed { get; init; }

    /// <summary>The fields that are made of several records. A record's own field is then named by its path, as <c>l1.voltage</c>.</summary>
    public Seq<Field> Groups { get; init; }

    public override IEnumerable<Field> Fields =>
        [
            .. Lead?.Fields ?? [],
            .. RecordItem.OutermostFields(Items, Groups),
            .. Computed.SelectMany(node => node.Fields),
        ];

    /// <summary>Whether it carries another meter's records as they are.</summary>
    public bool IsPassthrough => Items.Any(item => item is Passthrough);

    public bool MayBeCompact(Headers headers) =>
        !IsPassthrough && Lead is null && headers.Frames.Any(frame => frame.HasRadioAddress);

    /// <summary>The field that holds another frame or another meter's records, and the frames that it may be.</summary>
    public (Field Field, Seq<FrameModel> Frames)? Container =>
        Items.OfType<SingleRecord>().FirstOrDefault(record => record.Contains.Count > 0) is { } container
            ? (container.Field, container.Contains)
        : Items.OfType<Passthrough>().FirstOrDefault() is { } passthrough ? (passthrough.Field, [])
        : null;
}

internal abstract record RecordItem
{
    public virtual IEnumerable<Field> Fields => [];

    /// <summary>The documented header of each of its records.</summary>
    public virtual IEnumerable<RecordWire> Wires => [];

    /// <summary>Those, and the headers of its other forms.</summary>
    public virtual IEnumerable<RecordWire> AllWires => Wires;

    /// <summary>Its bytes in the documented layout, or null where the frame decides.</summary>
    public abstract int? Size { get; }

    /// <summary>The fields of these items. A part of the header that several of them keep is one field.</summary>
    public static List<Field> FieldsOf(IEnumerable<RecordItem> items)
    {
        List<Field> fields = [];
        HashSet<Field> kept = [];
        foreach (RecordItem item in items)
        {
            fields.AddRange(item.Fields.Where(field => !kept.Contains(field)));
            kept.UnionWith((item as SingleRecord)?.Kept.Select(part => part.Field) ?? []);
        }

        return fields;
    }

    /// <summary>Those, with each group in the place of its members.</summary>
    public static List<Field> OutermostFields(IEnumerable<RecordItem> items, IEnumerable<Field> groups)
    {
        List<Field> fields = [];
        foreach (Field field in FieldsOf(items))
        {
            Field? group = groups.FirstOrDefault(each =>
                field.Name.StartsWith(each.Name + ".", StringComparison.Ordinal)
            );
            if (group is null || !fields.Contains(group))
            {
                fields.Add(group ?? field);
            }
        }

        return fields;
    }
}

/// <summary>A record that gives no field: one without data or with a constant, DIF 7F, or a tail that nothing is made of.</summary>
internal sealed record ConstantRecord(string Label, RecordWire Wire, Seq<byte> Value, bool Optional) : RecordItem
{
    public Seq<byte> Bytes => [.. Wire.Bytes, .. Value];

    public bool IsGlobalReadout => Wire.Bytes is [RecordHeader.GlobalReadout];

    /// <summary>Whether it takes any tail, after 0F or 1F.</summary>
    public bool IsAnyTail => Wire.IsTail && Value.Count == 0;

    public override IEnumerable<RecordWire> Wires => IsGlobalReadout ? [] : [Wire];

    public override int? Size => Bytes.Count;
}

internal sealed record Filler(int Count) : RecordItem
{
    public override int? Size => Count;
}

/// <summary>A run of records that is taken as it is.</summary>
internal sealed record Passthrough(Field Field) : RecordItem
{
    public override IEnumerable<Field> Fields => [Field];

    public override int? Size => null;
}

/// <summary>One way for a record to travel. Each form of a record has the same meaning, but its own coding and step.</summary>
internal sealed record RecordForm(RecordWire Wire, Field Field)
{
    /// <summary>Whether it is the error state of another form, and so has no value.</summary>
    public bool GivesNull { get; init; }

    public int? Size =>
        Wire.Bytes.Count + (Wire.HasLengthByte ? 1 + (Wire.NominalSize ?? Field.Type.Size) : Field.Type.Size);
}

/// <summary>One data record, or the manufacturer tail.</summary>
internal sealed record SingleRecord(Seq<RecordForm> Forms) : RecordItem
{
    public Field Field => Forms[0].Field;

    public RecordWire Wire => Forms[0].Wire;

    /// <summary>The enum field that keeps which form was used, with a member for each in their order.</summary>
    public Field? FormField { get; init; }

    public Seq<FrameModel> Contains { get; init; }

    /// <summary>The parts of its header that are fields.</summary>
    public Seq<KeptPart> Kept { get; init; }

    /// <summary>The numbers in one form's header that are fields. Its value may be scaled by them.</summary>
    public IEnumerable<KeptPart> NumbersKeptIn(RecordWire wire) =>
        Kept.Where(kept => kept.Part != HeaderParts.Vif && wire.Opens(kept.Part));

    public override IEnumerable<Field> Fields =>
        new[] { Field, FormField }.OfType<Field>().Concat(Kept.Select(part => part.Field));

    public override IEnumerable<RecordWire> Wires => [Wire];

    public override IEnumerable<RecordWire> AllWires => Forms.Select(form => form.Wire);

    public override int? Size => Forms[0].Size;
}

internal sealed record KeptPart(HeaderParts Part, Field Field)
{
    /// <summary>What its own record's expressions call it: its name without those of the groups around it.</summary>
    public string OwnName => Field.Name[(Field.Name.LastIndexOf('.') + 1)..];
}

/// <summary>
/// Records that come as often as the frame has them: under storage numbers <paramref name="Step"/> apart or, with a step of
/// 0, as a log whose items are told apart by their order.
/// </summary>
internal sealed record RecordList(Field Field, Seq<SingleRecord> Members, int Step) : RecordItem
{
    /// <summary>Whether an item is a struct of its members, and not one value.</summary>
    public bool HasItemType { get; init; }

    public ListType Type => (ListType)Field.Type;

    public bool IsLog => Step == 0;

    public override IEnumerable<Field> Fields => [Field];

    /// <summary>Those of the first item.</summary>
    public override IEnumerable<RecordWire> Wires => Members.Select(member => member.Wire);

    public override IEnumerable<RecordWire> AllWires => Members.SelectMany(member => member.AllWires);

    public override int? Size =>
        Type.Least == Type.Most
            ? Enumerable.Range(0, Type.Most).Aggregate((int?)0, (sum, index) => sum + SizeOfItem(index))
            : null;

    /// <summary>The path of one of an item's fields, with <paramref name="index"/> after the list's name.</summary>
    public string PathOf(Field member, string index = "[]") =>
        Field.Name + index + (HasItemType ? $".{member.Name}" : "");

    private int? SizeOfItem(int index) =>
        Members.Aggregate((int?)0, (sum, member) =>
            sum
            + (
                member.Forms[0] with
                {
                    Wire = member.Wire.WithStorage(member.Wire.Header.Storage + ((long)index * Step)),
                }
            ).Size
        );
}

/// <summary>Records that come again and again, under storage numbers <paramref name="Step"/> apart.</summary>
internal sealed record RecordSeries(Field Field, Seq<RecordForm> Members, int Count, int Step, bool Optional)
    : RecordItem
{
    /// <summary>Whether an item is a struct of its members, and not one value.</summary>
    public bool HasItemType { get; init; }

    public SeriesModel Model => ((SeriesType)Field.Type).Model;

    public override IEnumerable<Field> Fields => [Field];

    public override IEnumerable<RecordWire> Wires =>
        Enumerable.Range(0, Count).SelectMany(index => Members.Select(member => WireOf(member, index)));

    public override int? Size =>
        Wires.Sum(wire => wire.Bytes.Count) + (Count * Members.Sum(member => member.Field.Type.Size));

    public RecordWire WireOf(RecordForm member, int index) =>
        member.Wire.WithStorage(member.Wire.Header.Storage + ((long)index * Step));
}
