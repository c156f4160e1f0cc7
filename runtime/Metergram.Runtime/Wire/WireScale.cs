using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Metergram.Wire;

/// <summary>Between a wire's integers and exact decimals: value = raw × multiplier × 10^exponent / divisor.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class WireScale
{
    private const int MostDecimals = 28;
    private const double LargestSafe = 7.9e28;

    // An array, because a constant span of anything wider than bytes allocates at each use in unoptimised code.
    internal static readonly ulong[] PowersOfTen =
    [
        1,
        10,
        100,
        1_000,
        10_000,
        100_000,
        1_000_000,
        10_000_000,
        100_000_000,
        1_000_000_000,
        10_000_000_000,
        100_000_000_000,
        1_000_000_000_000,
        10_000_000_000_000,
        100_000_000_000_000,
        1_000_000_000_000_000,
        10_000_000_000_000_000,
        100_000_000_000_000_000,
        1_000_000_000_000_000_000,
        10_000_000_000_000_000_000,
    ];

    /// <summary>Takes an exponent from -28 to 9, at which no integer overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static decimal ToDecimal(long raw, int exponent) =>
        Compose((ulong)(raw < 0 ? -raw : raw), raw < 0, exponent);

    /// <inheritdoc cref="ToDecimal(long, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static decimal ToDecimal(ulong raw, int exponent) => Compose(raw, negative: false, exponent);

    /// <inheritdoc cref="ToDecimal(long, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static decimal? ToDecimal(long? raw, int exponent) =>
        raw.HasValue ? ToDecimal(raw.GetValueOrDefault(), exponent) : null;

    /// <summary>Scales by any ratio. Null where a decimal cannot hold the result.</summary>
    public static decimal? Scale(decimal? raw, long multiplier, long divisor, int exponent)
    {
        if (
            raw is not { } value
            || Math.Abs(exponent) > MostDecimals
            || Math.Abs((double)value * multiplier) * Math.Pow(10, Math.Max(exponent, 0)) >= LargestSafe
        )
        {
            return null;
        }

        value *= multiplier;
        for (; exponent > 0; exponent -= Math.Min(exponent, 18))
        {
            value *= PowersOfTen[Math.Min(exponent, 18)];
        }

        value *= new decimal(1, 0, 0, false, (byte)-exponent);
        return divisor == 1 ? value : value / divisor;
    }

    /// <summary>The raw integer of a value, refusing one that would lose digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ToSigned(decimal value, int exponent, string field) =>
        TryExact(value, exponent, out long raw) ? raw : ToSigned(value, 1, 1, exponent, field);

    /// <inheritdoc cref="ToSigned(decimal, int, string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ToUnsigned(decimal value, int exponent, string field) =>
        TryExact(value, exponent, out long raw) && raw >= 0 ? (ulong)raw : ToUnsigned(value, 1, 1, exponent, field);

    /// <inheritdoc cref="ToSigned(decimal, int, string)"/>
    public static long ToSigned(decimal value, long multiplier, long divisor, int exponent, string field) =>
        Whole(value, multiplier, divisor, exponent, field) is var raw and >= long.MinValue and <= long.MaxValue
            ? (long)raw
            : throw TooLarge(field);

    /// <inheritdoc cref="ToSigned(decimal, int, string)"/>
    public static ulong ToUnsigned(decimal value, long multiplier, long divisor, int exponent, string field) =>
        Whole(value, multiplier, divisor, exponent, field) switch
        {
            < 0 => throw new EncodeException(field, "cannot be negative"),
            > ulong.MaxValue => throw TooLarge(field),
            var raw => (ulong)raw,
        };

    /// <summary>Takes a field's offset off its value without overflowing.</summary>
    public static decimal Subtract(decimal value, decimal offset, string field) =>
        Math.Abs(value) < (decimal)LargestSafe / 2 && value - offset + offset == value
            ? value - offset
            : throw TooLarge(field);

    /// <summary>The number as an integer of a field's type, or else a refusal.</summary>
    public static T ToWhole<T>(decimal? number, string field)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> =>
        (number is { } value ? Whole<T>(value) : null)
        ?? throw new EncodeException(field, "cannot hold the number that it would need");

    /// <summary>Null where either is, which C#'s own operator does not give.</summary>
    public static bool? Equal(decimal? left, decimal? right) => left is null || right is null ? null : left == right;

    /// <inheritdoc cref="Equal(decimal?, decimal?)"/>
    public static bool? Equal(bool? left, bool? right) => !(left ^ right);

    /// <inheritdoc cref="Equal(decimal?, decimal?)"/>
    public static bool? Less(decimal? left, decimal? right) => left is null || right is null ? null : left < right;

    public static Quantity? WithUnit(decimal? number, string? unit) => number is { } value ? new(value, unit) : null;

    public static decimal? AmountOf(Quantity? quantity) => quantity?.Value;

    /// <summary>Whether a quantity has this unit, or names none.</summary>
    public static bool? HasUnit(Quantity? quantity, string? unit) =>
        quantity is { } given ? given.Unit is null || given.Unit == unit : null;

    /// <summary>The number as an integer, if it is one and the type holds it.</summary>
    internal static T? Whole<T>(decimal number)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
    {
        // Comparing decimals takes several times as long as reading a record.
        if (TryExact(number, 0, out long whole))
        {
            T held = T.CreateSaturating(whole);
            return long.CreateTruncating(held) == whole ? held : null;
        }

        bool fits =
            decimal.IsInteger(number)
            && number >= decimal.CreateTruncating(T.MinValue)
            && number <= decimal.CreateTruncating(T.MaxValue);
        return fits ? T.CreateTruncating(number) : null;
    }

    internal static decimal Unscale(decimal value, long multiplier, long divisor, int exponent, string field) =>
        Scale(value, divisor, multiplier, -exponent) ?? throw TooLarge(field);

    // Rounding and scaling back accepts exactly the values that decoding can give, those from J to Wh among them.
    private static decimal Whole(decimal value, long multiplier, long divisor, int exponent, string field)
    {
        decimal raw = decimal.Round(Unscale(value, multiplier, divisor, exponent, field));
        return Scale(raw, multiplier, divisor, exponent) == value
            ? raw
            : throw new EncodeException(
                field,
                FormattableString.Invariant(
                    $"would lose digits: the wire counts in steps of {Scale(1, multiplier, divisor, exponent)}"
                )
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryExact(decimal value, int exponent, out long raw)
    {
        Bits bits = default;
        decimal.GetBits(value, bits);
        ulong magnitude = (uint)bits[0] | ((ulong)(uint)bits[1] << 32);
        int surplus = exponent + value.Scale;
        bool exact = bits[2] == 0 && bits[1] >= 0;
        if (surplus > 0 && surplus <= 18)
        {
            (magnitude, ulong remainder) = Math.DivRem(magnitude, PowersOfTen[surplus]);
            exact &= remainder == 0;
        }
        else if (surplus != 0)
        {
            exact &= surplus is < 0 and >= -9 && magnitude <= uint.MaxValue;
            magnitude *= exact ? PowersOfTen[-surplus] : 0;
        }

        raw = bits[3] < 0 ? -(long)magnitude : (long)magnitude;
        return exact;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static decimal Compose(ulong magnitude, bool negative, int exponent)
    {
        if (exponent <= 0)
        {
            return new decimal((int)magnitude, (int)(magnitude >> 32), 0, negative, (byte)-exponent);
        }

        ulong high = Math.BigMul(magnitude, PowersOfTen[exponent], out ulong low);
        return new decimal((int)low, (int)(low >> 32), (int)high, negative, 0);
    }

    private static EncodeException TooLarge(string field) => new(field, "is too large for the wire");

    [InlineArray(4)]
    private struct Bits
    {
        private int first;
    }
}
