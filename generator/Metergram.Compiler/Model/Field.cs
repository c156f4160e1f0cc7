namespace Metergram.Compiler.Model;

/// <summary>A named value.</summary>
internal sealed record Field(string Name, FieldType Type)
{
    public string? Doc { get; init; }

    /// <summary>Whether the frame may lack it.</summary>
    public bool Optional { get; init; }

    /// <summary>Whether its place may say "no value", whatever its type.</summary>
    public bool MayBeInvalid { get; init; }

    /// <summary>Whether an encoder's caller may leave it out, although it is never null.</summary>
    public bool HasDefault { get; init; }

    /// <summary>What its definition says is sent if the caller gives no value.</summary>
    public StatedDefault? Default { get; init; }

    /// <summary>Whether a program must give it, and never gets null. See <see cref="Analysis.Commands.FieldsOf"/>.</summary>
    public bool IsRequired { get; init; }

    /// <summary>Whether decoding works it out from other fields, so that encoding passes over it.</summary>
    public bool IsComputed { get; init; }

    public bool Secret { get; init; }

    public bool BigEndian { get; init; }

    /// <summary>What ends a value that its type does not give a size. It counts a list's items, and else bytes.</summary>
    public Extent? Extent { get; init; }

    /// <summary>The raw values that mean "no value". Null is sent as the first.</summary>
    public Seq<RawRange> Absent { get; init; }

    /// <summary>The condition under which its bytes are there but mean nothing.</summary>
    public Expression? AbsentWhen { get; init; }

    /// <summary>The values that are allowed. Empty for any.</summary>
    public Seq<Interval> Range { get; init; }

    public Meaning Meaning => Type.Meaning;

    public bool Nullable =>
        !IsRequired && (Optional || MayBeInvalid || Absent.Count > 0 || AbsentWhen is not null || Type.MayBeInvalid);

    /// <summary>Whether its definition lets a command send "no value" in its place.</summary>
    public bool AllowsNoValue => Absent.Count > 0 || AbsentWhen is not null || Default is { Number: null };

    public bool MayBeLeftOut =>
        Optional || HasDefault || Default is not null || IsComputed || Absent.Count > 0 || AbsentWhen is not null;

    /// <summary>Its name without those of the groups of records that hold it.</summary>
    public string OwnName => Name[(Name.LastIndexOf('.') + 1)..];

    /// <summary>Its name with its unit, as one word.</summary>
    public string Identifier => Naming.Pascal(Name) + Unit?.Word;

    public Unit? Unit =>
        Meaning switch
        {
            ExactMeaning exact => exact.Unit,
            ListMeaning list => list.Item.Unit,
            _ => null,
        };

    /// <summary>The fields that its value is made of.</summary>
    public IEnumerable<Field> Members =>
        Meaning switch
        {
            GroupMeaning group => group.Model.Fields,
            BitsMeaning bits => bits.Model.Parts.Fields(),
            ListMeaning list => [list.Item],
            _ => [],
        };

    public bool HoldsSecret =>
        Secret || (Meaning is GroupMeaning group ? group.Model.HoldsSecret : Members.Any(member => member.HoldsSecret));

    public string RangeText => string.Join(" or ", Range) + (Unit is null ? "" : $" {Unit.Symbol}");
}

/// <param name="Text">The value as the definition has it.</param>
/// <param name="Number">The number, that of the label, or 1 for true. Null for the wire's own "no value".</param>
internal sealed record StatedDefault(string Text, decimal? Number);

/// <summary>Where a value or a block of variable size ends.</summary>
internal abstract record Extent;

/// <summary>Where the body ends, or the items that are found from its end begin.</summary>
internal sealed record ToEnd : Extent;

/// <summary>After as much as an integer of <paramref name="Size"/> bytes before it says.</summary>
internal sealed record Prefixed(int Size, bool BigEndian) : Extent;

/// <summary>After as much as an expression says.</summary>
internal sealed record Given(Expression Amount) : Extent;

/// <summary>At a byte that is sent after it.</summary>
internal sealed record Delimited(byte Delimiter) : Extent;

/// <summary>Raw values from one to another, as unsigned bits.</summary>
internal readonly record struct RawRange(ulong First, ulong Last)
{
    public RawRange(ulong only)
        : this(only, only) { }

    public bool Overlaps(RawRange other) => First <= other.Last && other.First <= Last;

    public bool LiesIn(RawRange other) => other.First <= First && Last <= other.Last;

    public override string ToString() => First == Last ? $"0x{First:X2}" : $"0x{First:X2}..0x{Last:X2}";
}

internal readonly record struct Interval(decimal? Least, decimal? Most)
{
    public override string ToString() =>
        (Least, Most) switch
        {
            ({ } least, { } most) when least == most => Naming.Number(least),
            ({ } least, { } most) => $"{Naming.Number(least)} to {Naming.Number(most)}",
            ({ } least, null) => $"at least {Naming.Number(least)}",
            _ => $"at most {Naming.Number(Most.GetValueOrDefault())}",
        };
}
