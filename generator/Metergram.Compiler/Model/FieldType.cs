namespace Metergram.Compiler.Model;

/// <summary>How a value lies on the wire, and so what it is in C#.</summary>
/// <param name="Size">Its bytes, or null where the frame decides.</param>
internal abstract record FieldType(int? Size)
{
    public int? LeastSize => this is SizedType sized ? sized.Least : Size;

    public int? MostSize => this is SizedType sized ? sized.Most : Size;
}

/// <summary>A value that is read from an integer of up to 64 bits.</summary>
internal abstract record RawType(int Bits) : FieldType((Bits + 7) / 8)
{
    /// <summary>The smallest unsigned C# type that holds so many bits.</summary>
    public static string UnsignedClr(int bits) =>
        bits switch
        {
            <= 8 => "byte",
            <= 16 => "ushort",
            <= 32 => "uint",
            _ => "ulong",
        };

    public ulong AllOnes => ulong.MaxValue >> (64 - Bits);
}

internal enum Coding
{
    Unsigned,
    Signed,
    Bcd,
    Float,
}

/// <summary>What one step on the wire is worth: multiplier × 10^exponent / divisor.</summary>
internal readonly record struct Ratio(long Multiplier, long Divisor, int Exponent)
{
    public static Ratio One => new(1, 1, 0);

    /// <summary>Whether a decimal can be put together from the raw integer without arithmetic.</summary>
    public bool IsDecimalShift => Multiplier == Divisor && Exponent is >= -28 and <= 9;
}

/// <summary>value = raw × step + offset.</summary>
/// <param name="Bits">Its width.</param>
/// <param name="Coding">How the bits spell a number.</param>
/// <param name="Clr">The C# type: <c>decimal</c>, or an integer type for a plain count.</param>
internal sealed record NumberType(int Bits, Coding Coding, string Clr) : RawType(Bits)
{
    public Ratio Step { get; init; } = Ratio.One;

    public decimal Offset { get; init; }

    public Unit? Unit { get; init; }

    /// <summary>Whether the rules of EN 13757-3 hold: BCD may be negative, and the most negative integer means "no value".</summary>
    public bool InRecord { get; init; }

    /// <summary>The definition's own factor, which is all or part of <see cref="Step"/>. A VIF or an SML scaler gives the rest.</summary>
    public Ratio Scale { get; init; } = Ratio.One;

    /// <summary>Whether the wire names its unit, so that a value in another one is converted.</summary>
    public bool Converts { get; init; }

    public bool IsDecimal => Clr == "decimal";

    /// <summary>A plain count, in the smallest C# type that holds it.</summary>
    public static NumberType Integer(int bits, Coding coding) =>
        new(
            bits,
            coding,
            coding switch
            {
                Coding.Unsigned => UnsignedClr(bits),
                Coding.Signed => bits switch
                {
                    <= 8 => "sbyte",
                    <= 16 => "short",
                    <= 32 => "int",
                    _ => "long",
                },
                _ => "long",
            }
        );
}

internal sealed record FlagType(int Bits) : RawType(Bits);

internal sealed record EnumType(int Bits, EnumModel Model) : RawType(Bits);

internal sealed record BitsType(BitsModel Model) : RawType(Model.Bits);

internal sealed record ManufacturerType() : RawType(16);

/// <summary>A date or time of type F, G, I or J.</summary>
internal sealed record DateType(char Kind)
    : FieldType(
        Kind switch
        {
            'G' => 2,
            'J' => 3,
            'F' => 4,
            _ => 6,
        }
    );

internal sealed record AddressType(bool ManufacturerFirst) : FieldType(8);

internal abstract record SizedType(int Least, int Most) : FieldType(Least == Most ? Most : null);

internal sealed record BytesType(int Least, int Most) : SizedType(Least, Most);

internal sealed record TextType(int Least, int Most, bool Reversed = false, byte? Pad = null) : SizedType(Least, Most);

internal sealed record GroupType(GroupModel Model) : FieldType(Model.Size);

internal abstract record RepeatedType(Field Item, int? Size) : FieldType(Size);

/// <summary>A fixed number of items, held inline.</summary>
internal sealed record SeriesType(SeriesModel Model) : RepeatedType(Model.Item, Model.Item.Type.Size * Model.Count);

/// <summary>As many items as the frame has.</summary>
internal sealed record ListType(Field Item) : RepeatedType(Item, null);
