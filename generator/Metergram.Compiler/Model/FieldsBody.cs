namespace Metergram.Compiler.Model;

/// <summary>Values that lie one after the other, with nothing on the wire to name them.</summary>
internal sealed record FieldsBody(Seq<FieldItem> Items) : Body
{
    public override IEnumerable<Field> Fields => Items.SelectMany(item => item.Fields);

    public override int Constants => Items.Sum(item => item.Constants);

    /// <summary>Its bytes, or null where the frame decides.</summary>
    public int? Size => Items.All(item => item.IsFixed) ? Items.Sum(item => item.Size) : null;
}

/// <param name="Size">Its bytes when it is there, or null where the frame decides.</param>
internal abstract record FieldItem(int? Size)
{
    public Condition? When { get; init; }

    public virtual IEnumerable<Field> Fields => [];

    public virtual int Constants => 0;

    /// <summary>Whether it is always there, with one size.</summary>
    public bool IsFixed => Size.HasValue && When is null && this is not ValueItem { IsOptionalTail: true };
}

/// <summary>Holds when an earlier flag, enum or unsigned field has one of the values.</summary>
internal sealed record Condition(Field Tag, Seq<ulong> Values);

internal sealed record ConstantItem(string Label, Seq<byte> Bytes, bool Checked) : FieldItem(Bytes.Count)
{
    public override int Constants => Checked ? 1 : 0;
}

/// <summary>An integer whose parts are fields of the telegram itself.</summary>
internal sealed record BitsItem(int Bits, bool BigEndian, Seq<BitPart> Parts) : FieldItem(Bits / 8)
{
    public override IEnumerable<Field> Fields => Parts.Fields();

    public override int Constants => Parts.Count(part => part.CheckedAs is not null);
}

/// <param name="Field">The field.</param>
/// <param name="Prefix">The size of the length or count before it, or 0. A field with neither that nor a size runs to the end.</param>
internal sealed record ValueItem(Field Field, int Prefix = 0) : FieldItem(Prefix == 0 ? Field.Type.Size : null)
{
    public override IEnumerable<Field> Fields => [Field];

    public bool IsOptionalTail => Field.Optional && When is null;

    public bool RunsToEnd => Size is null && Prefix == 0;
}

/// <summary>A checksum over the body from the offset <paramref name="From"/> up to itself.</summary>
internal sealed record ChecksumItem(Checksum Checksum, bool BigEndian, int From) : FieldItem(Checksum.Size);
