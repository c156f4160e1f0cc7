namespace Metergram.Compiler.Model;

/// <summary>A named value: a property in C#, and a key in JSON.</summary>
internal sealed record Field(string Name, FieldType Type)
{
    public string? Doc { get; init; }

    /// <summary>Whether the frame may lack it.</summary>
    public bool Optional { get; init; }

    /// <summary>Whether its place on the wire may say "no value", whatever its type.</summary>
    public bool MayBeInvalid { get; init; }

    /// <summary>Whether JSON may leave it out, although it is never null.</summary>
    public bool HasDefault { get; init; }

    public bool Secret { get; init; }

    public bool BigEndian { get; init; }

    /// <summary>The raw value that means "no value".</summary>
    public ulong? Absent { get; init; }

    /// <summary>The values that are allowed. Empty for any.</summary>
    public Seq<Interval> Range { get; init; }

    public bool Nullable =>
        Optional
        || MayBeInvalid
        || Absent.HasValue
        || Type is DateType or NumberType { Coding: Coding.Bcd or Coding.Float };

    public string Property => Naming.Pascal(Name) + Unit?.Suffix;

    public Unit? Unit =>
        Type switch
        {
            NumberType number => number.Unit,
            RepeatedType repeated => repeated.Item.Unit,
            _ => null,
        };

    public bool HoldsSecret =>
        Secret
        || Type switch
        {
            GroupType group => group.Model.Fields.Any(inner => inner.HoldsSecret),
            BitsType bits => bits.Model.Parts.Fields().Any(inner => inner.Secret),
            RepeatedType repeated => repeated.Item.HoldsSecret,
            _ => false,
        };

    public string RangeText => string.Join(" or ", Range) + (Unit is null ? "" : $" {Unit.Symbol}");
}

internal readonly record struct Interval(decimal? Least, decimal? Most)
{
    public override string ToString() =>
        (Least, Most) switch
        {
            ({ } least, { } most) => least == most
                ? Naming.Number(least)
                : $"{Naming.Number(least)} to {Naming.Number(most)}",
            ({ } least, null) => $"at least {Naming.Number(least)}",
            _ => $"at most {Naming.Number(Most.GetValueOrDefault())}",
        };
}
