namespace Metergram.Compiler.Model;

/// <summary>How a value lies on the wire.</summary>
/// <param name="Size">Its bytes, or null where the frame decides.</param>
internal abstract record FieldType(int? Size)
{
    public abstract Meaning Meaning { get; }

    /// <summary>Whether some bytes of this type are no value at all, as an impossible date is.</summary>
    public virtual bool MayBeInvalid => false;
}

/// <summary>A value that is read from an integer of up to 64 bits.</summary>
internal abstract record RawType(int Bits) : FieldType((Bits + 7) / 8)
{
    public ulong AllOnes => ulong.MaxValue >> (64 - Bits);
}

/// <summary>How bits spell a number.</summary>
internal enum Coding
{
    Unsigned,
    Signed,

    /// <summary>The top bit is the sign, and the others are the magnitude.</summary>
    SignMagnitude,
    Bcd,
    Float,
}

/// <summary>What one step on the wire is worth: multiplier × 10^exponent / divisor.</summary>
internal readonly record struct Ratio(long Multiplier, long Divisor, int Exponent)
{
    public static Ratio One => new(1, 1, 0);

    /// <summary>Whether the value has the digits of the raw integer, with the point moved.</summary>
    public bool IsDecimalShift => Multiplier == Divisor && Exponent is >= -28 and <= 9;
}

/// <summary>value = raw × step + offset.</summary>
/// <param name="Bits">Its width.</param>
/// <param name="Coding">How the bits spell a number.</param>
/// <param name="Value">A plain count, or an exact number with its unit.</param>
internal sealed record NumberType(int Bits, Coding Coding, Meaning Value) : RawType(Bits)
{
    public Ratio Step { get; init; } = Ratio.One;

    public decimal Offset { get; init; }

    /// <summary>Whether EN 13757-3 holds: BCD may be negative, and the most negative integer is "no value".</summary>
    public bool InRecord { get; init; }

    /// <summary>The definition's own part of <see cref="Step"/>. A VIF or an SML scaler gives the rest.</summary>
    public Ratio Scale { get; init; } = Ratio.One;

    /// <summary>Whether the wire names its unit, so that a value in another one is converted.</summary>
    public bool Converts { get; init; }

    /// <summary>The base unit that the wire names in the place of the field's, as W for var.</summary>
    public Records.BaseUnit? SentAs { get; init; }

    public override Meaning Meaning => Value;

    public override bool MayBeInvalid => Coding is Coding.Bcd or Coding.Float;

    public Unit? Unit => (Value as ExactMeaning)?.Unit;

    public bool IsExact => Value is ExactMeaning;

    /// <summary>A plain count.</summary>
    public static NumberType Integer(int bits, Coding coding)
    {
        bool signed = coding != Coding.Unsigned;
        return new(bits, coding, coding == Coding.Bcd ? Meaning.Whole : WholeMeaning.Holding(bits, signed));
    }
}

/// <summary>A number on the wire that a formula turns into the value: by a table, an epoch or another field.</summary>
/// <param name="Wire">The number as it is sent, which the formulas know as <see cref="Raw"/>.</param>
/// <param name="Value">What comes of it, which the formulas know as <see cref="Given"/>.</param>
/// <param name="Read">The value, with the rule as the definition has it.</param>
/// <param name="Inverse">The way back, where there is one.</param>
internal sealed record ConvertedType(NumberType Wire, Meaning Value, Expression Read, Inversion? Inverse)
    : RawType(Wire.Bits)
{
    public const string Raw = "$raw";
    public const string Given = "$given";

    public override Meaning Meaning => Value;

    public override bool MayBeInvalid => true;
}

/// <param name="Nearest">The wire's number that comes nearest to the given value.</param>
/// <param name="Holds">Whether that number is read as the given value again.</param>
internal sealed record Inversion(Formula Nearest, Formula Holds);

/// <summary>A date or time whose parts are bits of an integer.</summary>
/// <param name="Bits">The integer's width.</param>
/// <param name="Kind">What the parts add up to.</param>
/// <param name="Parts">Where each part lies.</param>
/// <param name="IsBcd">Whether the parts are BCD, and not binary.</param>
/// <param name="FirstYear">The year that 0 stands for.</param>
internal sealed record PartsType(int Bits, TimeKind Kind, Seq<TimePart> Parts, bool IsBcd, int FirstYear)
    : RawType(Bits)
{
    /// <summary>The bits outside the parts that are written as 1.</summary>
    public ulong Ones { get; init; }

    public override Meaning Meaning => new TimeMeaning(Kind);

    public override bool MayBeInvalid => true;
}

internal sealed record TimePart(TimeUnit Unit, BitPlace Place);

internal enum TimeUnit
{
    Year,
    Month,
    Day,
    DayOfYear,
    Hour,
    Minute,
    Second,

    /// <summary>1 for Monday to 7 for Sunday. It is written, and not read.</summary>
    Weekday,
}

internal sealed record FlagType(int Bits) : RawType(Bits)
{
    public override Meaning Meaning => Meaning.Flag;
}

internal sealed record EnumType(int Bits, EnumModel Model) : RawType(Bits)
{
    /// <summary>What a record's <c>form</c> holds for a header that is none of its labels. It is shown as null.</summary>
    public const uint UnlistedForm = uint.MaxValue;

    /// <summary>Whether it keeps a record's form.</summary>
    public bool IsForm { get; init; }

    public override Meaning Meaning => new LabelMeaning(Model);
}

internal sealed record BitsType(BitsModel Model) : RawType(Model.Bits)
{
    public override Meaning Meaning => new BitsMeaning(Model);
}

internal sealed record ManufacturerType() : RawType(16)
{
    public override Meaning Meaning => new ManufacturerMeaning();
}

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
    )
{
    public override Meaning Meaning =>
        new TimeMeaning(
            Kind switch
            {
                'G' => TimeKind.Date,
                'J' => TimeKind.TimeOfDay,
                _ => TimeKind.Local,
            }
        );

    public override bool MayBeInvalid => true;
}

internal sealed record AddressType(bool ManufacturerFirst) : FieldType(8)
{
    public override Meaning Meaning => new AddressMeaning();
}

internal abstract record SizedType(int Least, int Most) : FieldType(Least == Most ? Most : null);

internal sealed record BytesType(int Least, int Most) : SizedType(Least, Most)
{
    public override Meaning Meaning => new BytesMeaning();
}

internal sealed record TextType(int Least, int Most, bool Reversed = false, byte? Pad = null, bool IsUtf8 = false)
    : SizedType(Least, Most)
{
    public override Meaning Meaning => Meaning.Text;
}

internal sealed record GroupType(GroupModel Model) : FieldType(Model.Layout?.Size.FixedBytes)
{
    public override Meaning Meaning => new GroupMeaning(Model);
}

internal abstract record RepeatedType(Field Item, int? Size) : FieldType(Size);

/// <summary>A fixed number of items.</summary>
internal sealed record SeriesType(SeriesModel Model) : RepeatedType(Model.Item, Model.Item.Type.Size * Model.Count)
{
    public override Meaning Meaning => new ListMeaning(Item, Model);
}

/// <summary>As many items as the frame has.</summary>
internal sealed record ListType(Field Item, int Least = 0, int Most = int.MaxValue) : RepeatedType(Item, null)
{
    public override Meaning Meaning => new ListMeaning(Item);
}

/// <summary>A record's number under whichever VIF the meter was set to.</summary>
internal sealed record CounterType(int Bytes) : FieldType(Bytes)
{
    public override Meaning Meaning => new QuantityMeaning("the VIF's");

    public override bool MayBeInvalid => true;
}

/// <summary>A compact profile, as readings with their times.</summary>
/// <param name="Item">A group of the time and the value.</param>
/// <param name="Spacing">The spacing control and the spacing value that encoding writes.</param>
/// <param name="Unit">The value's unit, as the VIF names it.</param>
internal sealed record ProfileType(Field Item, Seq<byte> Spacing, Records.Measure Unit) : FieldType(Size: null)
{
    public override Meaning Meaning => new ListMeaning(Item);
}

/// <summary>Bytes that methods of the user's own decode and, if there is an <paramref name="Encoder"/>, encode.</summary>
internal sealed record CustomType(Meaning Value, string Decoder, string? Encoder) : FieldType(Size: null)
{
    /// <summary>The other fields that both methods take.</summary>
    public Seq<Field> Arguments { get; init; }

    /// <summary>The decoder as the definition names it.</summary>
    public string Call =>
        Arguments.Count == 0 ? Decoder : $"{Decoder}({string.Join(", ", Arguments.Select(each => each.Name))})";

    public override Meaning Meaning => Value;
}

/// <summary>A value that has no bytes of its own.</summary>
internal sealed record UnsentType(Meaning Value) : FieldType(Size: 0)
{
    public override Meaning Meaning => Value;
}
