namespace Metergram.Compiler.Model;

/// <summary>
/// A checked expression of a claim or a scrambling. It works on the frame's raw bytes, before there are fields, and its numbers
/// are 64 bits without a sign that wrap around.
/// </summary>
internal abstract record ByteFormula
{
    /// <summary>How many bytes it has, if it is bytes and always as many.</summary>
    public virtual int? Size => null;

    public virtual IEnumerable<ByteFormula> Operands => [];

    public IEnumerable<ByteFormula> SelfAndBelow => Operands.SelectMany(operand => operand.SelfAndBelow).Prepend(this);

    /// <summary>The ranges whose content it reads.</summary>
    public IEnumerable<ByteRange> Ranges => SelfAndBelow.OfType<ByteRange>();
}

internal enum ByteSource
{
    Payload,
    Body,
    Plain,
    Address,
    Key,
}

/// <summary>Bytes from one to another, where -1 is the last. As a number they count high byte first, unless said.</summary>
internal sealed record ByteRange(ByteSource Source, int First, int Last) : ByteFormula
{
    public bool LowByteFirst { get; init; }

    public override int? Size => (First < 0) == (Last < 0) ? Last - First + 1 : null;

    public bool IsInFrame => Source is ByteSource.Payload or ByteSource.Body or ByteSource.Plain;
}

internal sealed record ByteLiteral(Seq<byte> Bytes) : ByteFormula
{
    public override int? Size => Bytes.Count;
}

internal sealed record ByteNumber(ulong Value) : ByteFormula;

/// <summary>The low bytes of a number, high byte first.</summary>
internal sealed record NumberAsBytes(ByteFormula Number, int Count) : ByteFormula
{
    public override int? Size => Count;

    public override IEnumerable<ByteFormula> Operands => [Number];
}

/// <summary>Up to eight bytes in the other order.</summary>
internal sealed record ReversedBytes(ByteFormula Bytes) : ByteFormula
{
    public override int? Size => Bytes.Size;

    public override IEnumerable<ByteFormula> Operands => [Bytes];
}

/// <summary>How many bytes a range has. It reads none of them.</summary>
internal sealed record ByteCount(ByteRange Range) : ByteFormula;

internal sealed record ByteChecksum(Checksum Checksum, ByteRange Range) : ByteFormula
{
    public override int? Size => Checksum.Size;

    public override IEnumerable<ByteFormula> Operands => [Range];
}

/// <summary>An operator, as a definition writes it, with its operands.</summary>
internal sealed record ByteOperation(string Symbol, Seq<ByteFormula> Arguments) : ByteFormula
{
    public bool IsCondition =>
        Symbol is "isBcd" or "and" or "or" or "not" or "==" or "!=" or "<" or "<=" or ">" or ">=";

    public override IEnumerable<ByteFormula> Operands => Arguments;

    /// <summary>The bytes of the frame that an encoder writes to make it hold, if it is an equation for such.</summary>
    public ByteRange? Target =>
        this switch
        {
            { Symbol: "==", Arguments: [ByteRange { IsInFrame: true } range, _] } => range,
            { Symbol: "==", Arguments: [ReversedBytes { Bytes: ByteRange { IsInFrame: true } range }, _] } => range with
            {
                LowByteFirst = true,
            },
            _ => null,
        };
}
