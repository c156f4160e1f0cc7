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

    public override IEnumerable<Field> Fields =>
        [.. Lead?.Fields ?? [], .. Items.SelectMany(item => item.Fields), .. Computed.SelectMany(node => node.Fields)];

    /// <summary>Whether it carries another meter's records as they are.</summary>
    public bool IsPassthrough => Items.Any(item => item is Passthrough);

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

    public override IEnumerable<Field> Fields => FormField is null ? [Field] : [Field, FormField];

    public override IEnumerable<RecordWire> Wires => [Wire];

    public override IEnumerable<RecordWire> AllWires => Forms.Select(form => form.Wire);

    public override int? Size => Forms[0].Size;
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

/// <summary>A record's header, or the DIF of the manufacturer tail.</summary>
/// <param name="Bytes">What stands before the value in every frame. The LVAR byte of a number is among them.</param>
/// <param name="NominalSize">The length that the manual prints for text or bytes of variable length.</param>
internal sealed record RecordWire(Seq<byte> Bytes, int? NominalSize = null)
{
    public bool IsTail => Bytes[0] is RecordHeader.ManufacturerData or RecordHeader.MoreRecordsFollow;

    public RecordHeader Header =>
        RecordHeader.Parse([.. Bytes], out RecordHeader header) == HeaderFault.None ? header : new() { Length = 1 };

    /// <summary>The DIF, the VIF and their extensions.</summary>
    public IEnumerable<byte> HeaderBytes => Bytes.Take(Header.Length);

    public IEnumerable<byte> PlainText => Bytes.Skip(Header.TextStart).Take(Header.TextLength);

    /// <summary>Whether an LVAR byte that counts the value's bytes follows.</summary>
    public bool HasLengthByte => Header.Coding == RecordHeader.VariableLength && Bytes.Count == Header.Length;

    /// <summary>Whether the tables cannot tell its meaning from others', so that only its very bytes match.</summary>
    public bool MatchesByBytes =>
        !IsTail && (Header.Vif.Quantity == VifQuantity.Reserved || Header.Qualifiers == RecordHeader.TooManyQualifiers);

    /// <summary>Equal for two headers that decoding takes for the same record.</summary>
    public string Meaning =>
        IsTail ? "tail"
        : MatchesByBytes ? Naming.Hex(HeaderBytes)
        : MeaningOf(Header);

    /// <summary>Whether the standard itself says that the record holds a key, a password or an access code.</summary>
    public bool IsSecret =>
        Header.Vif.Quantity is VifQuantity.SecurityKey or (>= VifQuantity.UserAccessCode and <= VifQuantity.Password);

    /// <summary>The same header under another storage number, with more DIFEs if that needs them.</summary>
    public RecordWire WithStorage(long storage)
    {
        int given = 1 + Bytes.TakeWhile(value => value >= 0x80).Count();
        List<byte> difs = [(byte)((Bytes[0] & 0x3F) | ((int)(storage & 1) << 6))];
        for (storage >>= 1; storage > 0 || difs.Count < given; storage >>= 4)
        {
            difs[^1] |= 0x80;
            difs.Add((byte)((difs.Count < given ? Bytes[difs.Count] & 0x70 : 0) | (int)(storage & 0x0F)));
        }

        return this with
        {
            Bytes = [.. difs, .. Bytes.Skip(given)],
        };
    }

    private string MeaningOf(RecordHeader header) =>
        $"{header.Vif.Quantity}/{header.Storage}/{header.Tariff}/{header.Subunit}/{header.Function}/{header.Qualifiers}/{Naming.Hex(PlainText)}";
}
