using System.Globalization;
using System.Numerics;
using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Tool.Export;

/// <summary>Spells a number's coding for a codec, if JavaScript's doubles hold all its values exactly.</summary>
internal static class JavaScriptNumber
{
    /// <summary>Doubles hold each integer below this.</summary>
    public const long WholeLimit = 1L << 53;

    // Any decimal of 15 digits comes back from a double as it was. A 32-bit float takes nine of them.
    private const long DigitsLimit = 1_000_000_000_000_000;
    private const long FloatMultiplierLimit = 1_000_000;

    /// <summary>The coding with its range, or else null and the reason.</summary>
    public static (string? Code, string? Refusal) Of(Field field, NumberType number)
    {
        if (
            field
                .Range.SelectMany(interval => new[] { interval.Least, interval.Most })
                .OfType<decimal>()
                .Any(end => !IsExact(end))
        )
        {
            return (null, "an end of its range has more digits than a double holds");
        }

        (string? code, string? refusal) = number.Coding == Coding.Float ? Float(number) : Integer(field, number);
        if (code is null || field.Range.Count == 0)
        {
            return (code, refusal);
        }

        IEnumerable<string> intervals = field.Range.Select(interval =>
            $"[{End(interval.Least, "-Infinity")}, {End(interval.Most, "Infinity")}]"
        );
        return ($"range([{string.Join(", ", intervals)}], {AsciiText.Quoted(field.RangeText)}, {code})", null);

        static string End(decimal? end, string open) => end is { } value ? Naming.Number(value) : open;
    }

    private static (string?, string?) Float(NumberType number) =>
        number switch
        {
            { Offset: not 0 } => (null, "a float with an offset has more digits than a double holds"),
            { Bits: 64 } when number.Step != Ratio.One => (
                null,
                "an f64 with a scale has more digits than a double holds"
            ),
            _ when Math.Abs(number.Step.Multiplier) >= FloatMultiplierLimit => (
                null,
                "an f32 with a scale of over six digits has more digits than a double holds"
            ),
            _ => (
                FormattableString.Invariant($"ieee({number.Bits}, {number.Step.Multiplier}, {number.Step.Exponent})"),
                null
            ),
        };

    // All is counted in the finest unit of the step and the offset, so that the codec needs only whole numbers.
    private static (string?, string?) Integer(Field field, NumberType number)
    {
        Ratio step = number.Step;
        int exponent =
            number.Offset == 0 ? step.Exponent : Math.Min(step.Exponent, -number.Offset.WithoutTrailingZeros().Scale);
        BigInteger multiplier = step.Multiplier * BigInteger.Pow(10, step.Exponent - exponent);
        BigInteger offset = Count(number.Offset, exponent);
        (string digits, BigInteger least, BigInteger limit) = number.Coding switch
        {
            Coding.Signed => ("signed", -BigInteger.Pow(2, number.Bits - 1), BigInteger.Pow(2, number.Bits - 1)),
            Coding.Bcd => ("bcd", BigInteger.Zero, BigInteger.Pow(10, number.Bits / 4)),
            _ => ("unsigned", BigInteger.Zero, BigInteger.Pow(2, number.Bits)),
        };
        BigInteger first = (least * multiplier) + offset,
            last = ((limit - 1) * multiplier) + offset;
        BigInteger lowest = BigInteger.Min(first, last),
            highest = BigInteger.Max(first, last);
        if (field.Range.Count > 0)
        {
            lowest = BigInteger.Max(
                lowest,
                field.Range.Min(interval => interval.Least is { } end ? Count(end, exponent) : lowest)
            );
            highest = BigInteger.Min(
                highest,
                field.Range.Max(interval => interval.Most is { } end ? Count(end, exponent) : highest)
            );
        }

        BigInteger largest = BigInteger.Max(BigInteger.Abs(lowest), BigInteger.Abs(highest));
        if (largest >= (exponent == 0 ? WholeLimit : DigitsLimit) || largest + BigInteger.Abs(offset) >= WholeLimit)
        {
            return (
                null,
                "it can have more digits than a double holds: give it a range of up to 15 digits, or make it bytes"
            );
        }

        string scale =
            offset != 0 ? FormattableString.Invariant($", {multiplier}, {exponent}, {offset}")
            : multiplier != 1 || exponent != 0 ? FormattableString.Invariant($", {multiplier}, {exponent}")
            : "";
        return ($"number({digits}({number.Bits}){scale})", null);
    }

    /// <summary>How many whole units of 10^exponent the value has.</summary>
    private static BigInteger Count(decimal value, int exponent)
    {
        var digits = BigInteger.Parse(
            Naming.Number(value).Replace(".", "", StringComparison.Ordinal),
            CultureInfo.InvariantCulture
        );
        int shift = -exponent - value.Scale;
        return shift >= 0 ? digits * BigInteger.Pow(10, shift) : digits / BigInteger.Pow(10, -shift);
    }

    private static bool IsExact(decimal value)
    {
        string shortest = double.Parse(Naming.Number(value), CultureInfo.InvariantCulture)
            .ToString(CultureInfo.InvariantCulture);
        return decimal.Parse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture) == value;
    }
}
