namespace Metergram.Compiler.Model;

/// <summary>What a value is to a program, however it lies on the wire.</summary>
internal abstract record Meaning
{
    public static readonly WholeMeaning Whole = new(64, Signed: true);
    public static readonly ExactMeaning Exact = new(Unit: null);
    public static readonly FlagMeaning Flag = new();
    public static readonly TextMeaning Text = new();
}

/// <summary>A plain count, within the range of an integer of so many bits.</summary>
internal sealed record WholeMeaning(int Bits, bool Signed) : Meaning
{
    /// <summary>The range of 8, 16, 32 or 64 bits that holds so many.</summary>
    public static WholeMeaning Holding(int bits, bool signed) =>
        new(
            bits switch
            {
                <= 8 => 8,
                <= 16 => 16,
                <= 32 => 32,
                _ => 64,
            },
            signed
        );
}

/// <summary>An exact decimal number of up to 28 digits.</summary>
internal sealed record ExactMeaning(Unit? Unit) : Meaning;

/// <summary>An exact number together with its unit, which another field chooses.</summary>
/// <param name="Choice">The choice as the definition has it, which tells such units apart.</param>
internal sealed record QuantityMeaning(string Choice) : Meaning;

internal sealed record FlagMeaning : Meaning;

internal sealed record LabelMeaning(EnumModel Model) : Meaning;

internal sealed record BitsMeaning(BitsModel Model) : Meaning;

internal sealed record GroupMeaning(GroupModel Model) : Meaning;

internal sealed record TimeMeaning(TimeKind Kind) : Meaning;

internal sealed record TextMeaning : Meaning;

internal sealed record BytesMeaning : Meaning;

internal sealed record AddressMeaning : Meaning;

internal sealed record ManufacturerMeaning : Meaning;

/// <summary>As many items as the frame has or, with <paramref name="Series"/>, a fixed number.</summary>
internal sealed record ListMeaning(Field Item, SeriesModel? Series = null) : Meaning;

internal enum TimeKind
{
    Date,

    /// <summary>A date and time on the meter's own clock, without a zone.</summary>
    Local,

    /// <summary>A date and time in UTC.</summary>
    Instant,
    TimeOfDay,

    /// <summary>A month and a day that come every year.</summary>
    Yearly,
}
