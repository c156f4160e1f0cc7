namespace Metergram.Compiler.Model;

/// <summary>How a telegram's frames depart from the standard, before its body can be read.</summary>
internal sealed record Claim
{
    /// <summary>Whether the definition says <c>claim</c>, and does not only scramble.</summary>
    public bool IsExclusive { get; init; }

    /// <summary>The bytes between the CI field and the body, where they are not the standard's.</summary>
    public int? HeaderLength { get; init; }

    /// <summary>The security modes by which its frames are known, and which mean nothing in them.</summary>
    public Seq<byte> Modes { get; init; }

    /// <summary>The parts of the radio address as they are sent. Empty for the standard's order.</summary>
    public Seq<AddressPart> Address { get; init; }

    public Condition? When { get; init; }

    /// <summary>In the order in which a decoder undoes them.</summary>
    public Seq<Scrambling> Scramblings { get; init; }

    /// <summary>All its expressions.</summary>
    public IEnumerable<ByteFormula> Formulas =>
        Scramblings.SelectMany(scrambling => scrambling.Formulas).Append(When?.Formula).OfType<ByteFormula>();
}

/// <summary>A part of a radio address, with the places that its bytes have in the standard's order.</summary>
internal sealed record AddressPart(string Word, Seq<byte> Places);

/// <summary>A condition with the text that it was written as.</summary>
internal sealed record Condition(string Text, ByteFormula Formula);

/// <summary>A way to hide the bytes from <paramref name="First"/> to <paramref name="Last"/> of the body. -1 is its last.</summary>
internal sealed record Scrambling(int First, int Last, Scheme Scheme)
{
    /// <summary>How many bytes it covers, where the frame says so.</summary>
    public ByteFormula? Size { get; init; }

    /// <summary>The bytes of the caller's key, or 0 if it takes none.</summary>
    public int KeySize { get; init; }

    public Condition? When { get; init; }

    /// <summary>The checks that read none of the covered bytes.</summary>
    public Seq<Condition> Framing { get; init; }

    /// <summary>The checks that show a wrong key.</summary>
    public Seq<Condition> Checks { get; init; }

    /// <summary>Whether the checks are too weak alone, so that the body must also be records that a telegram takes.</summary>
    public bool LeansOnRecords { get; init; }

    /// <summary>Whether a frame can count as descrambled already.</summary>
    public bool MayBePlain { get; init; }

    /// <summary>What must hold of such a frame besides the checks.</summary>
    public Seq<Condition> AlreadyPlain { get; init; }

    /// <summary>Whether fillers make the body up to whole cipher blocks.</summary>
    public bool IsPadded { get; init; }

    public IEnumerable<ByteFormula?> Formulas =>
        [
            .. Scheme.Inputs,
            Size,
            When?.Formula,
            .. Framing.Concat(Checks).Concat(AlreadyPlain).Select(check => check.Formula),
        ];
}

internal abstract record Scheme
{
    /// <summary>What it reads of the frame and the key.</summary>
    public abstract IEnumerable<ByteFormula> Inputs { get; }
}

/// <summary>XOR with a mask, which is repeated as often as needed.</summary>
internal sealed record XorScheme(Seq<BytePart> Mask) : Scheme
{
    public override IEnumerable<ByteFormula> Inputs => Mask.Select(part => part.Value);
}

internal sealed record TableScheme(Seq<Seq<byte>> Rows, ByteFormula Row) : Scheme
{
    public override IEnumerable<ByteFormula> Inputs => [Row];
}

/// <param name="Chaining">As the runtime names it.</param>
/// <param name="Iv">Sixteen bytes, or none for zeros.</param>
internal sealed record AesScheme(AesChaining Chaining, Seq<BytePart> Iv) : Scheme
{
    public override IEnumerable<ByteFormula> Inputs => Iv.Select(part => part.Value);
}

internal enum AesChaining
{
    Ecb,
    Cbc,
    Ctr,
}

/// <summary>XOR with the stream of a linear feedback shift register. Its members are those of the runtime's.</summary>
internal sealed record RegisterScheme(int Width, ByteFormula Seed) : Scheme
{
    public ulong Taps { get; init; }

    public ulong Toggles { get; init; }

    public bool ShiftsRight { get; init; }

    public RegisterOutput Output { get; init; }

    public int FirstSteps { get; init; }

    public int Steps { get; init; }

    public override IEnumerable<ByteFormula> Inputs => [Seed];
}

internal enum RegisterOutput
{
    LowByte,
    HighByte,
    HighBitFirst,
    LowBitFirst,
}

/// <summary>A piece of a mask or an IV: so many copies of a value that has a size.</summary>
internal sealed record BytePart(ByteFormula Value, int Times)
{
    public int Size => Value.Size.GetValueOrDefault() * Times;
}
