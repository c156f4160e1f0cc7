using System.Globalization;
using System.Numerics;
using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Export.JavaScript;

/// <summary>Tells whether JavaScript's doubles hold all values of a number exactly.</summary>
internal static class DoubleLimits
{
    /// <summary>Doubles hold each integer below this.</summary>
    public const long WholeLimit = 1L << 53;

    // Any decimal of 15 digits comes back from a double as it was. A 32-bit float takes nine of them.
    private const long DigitsLimit = 1_000_000_000_000_000;
    private const long FloatMultiplierLimit = 1_000_000;

    /// <summary>The least and the greatest integer of this kind that a double holds, as two arguments.</summary>
    public static string Ends(WholeMeaning whole)
    {
        long limit = 1L << Math.Min(whole.Signed ? whole.Bits - 1 : whole.Bits, 53);
        long least = whole.Signed ? Math.Max(-limit, 1 - WholeLimit) : 0;
        return $"{Literal.Number(least)}, {Literal.Number(limit - 1)}";
    }

    public static bool Holds(decimal value)
    {
        string shortest = double.Parse(Naming.Number(value), CultureInfo.InvariantCulture)
            .ToString(CultureInfo.InvariantCulture);
        return decimal.TryParse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal again)
            && again == value;
    }

    public static string? ObstacleIn(Seq<Interval> range)
    {
        IEnumerable<decimal> ends = range
            .SelectMany(interval => new[] { interval.Least, interval.Most })
            .OfType<decimal>();
        return ends.All(Holds) ? null : "an end of its range has more digits than a double holds";
    }

    /// <summary>Why a double cannot hold all values of a plain number on the wire, or null if it can.</summary>
    public static string? ObstacleTo(Field field, NumberType number) =>
        ObstacleIn(field.Range) ?? (number.Coding == Coding.Float ? OfFloat(number) : OfInteger(field.Range, number));

    private static string? OfFloat(NumberType number) =>
        number switch
        {
            { Offset: not 0 } => "a float with an offset has more digits than a double holds",
            { Bits: 64 } when number.Step != Ratio.One => "an f64 with a scale has more digits than a double holds",
            _ when Math.Abs(number.Step.Multiplier) >= FloatMultiplierLimit =>
                "an f32 with a scale of over six digits has more digits than a double holds",
            _ => null,
        };

    // All is counted in the finest unit of the step and the offset.
    private static string? OfInteger(Seq<Interval> range, NumberType number)
    {
        Ratio step = number.Step;
        if (step.Divisor != 1 && !step.IsDecimalShift)
        {
            return "its steps have more digits than a double holds: give it the unit in which it is sent";
        }

        int placesOfOffset = decimal.Parse(Literal.Number(number.Offset), CultureInfo.InvariantCulture).Scale;
        int exponent = number.Offset == 0 ? step.Exponent : Math.Min(step.Exponent, -placesOfOffset);
        BigInteger multiplier = step.Multiplier * BigInteger.Pow(10, step.Exponent - exponent);
        BigInteger offset = Count(number.Offset, exponent);
        (BigInteger least, BigInteger most) = CountsOf(number);
        BigInteger first = (least * multiplier) + offset;
        BigInteger last = (most * multiplier) + offset;
        BigInteger lowest = BigInteger.Min(first, last);
        BigInteger highest = BigInteger.Max(first, last);
        if (range.Count > 0)
        {
            lowest = BigInteger.Max(lowest, range.Min(each => each.Least is { } end ? Count(end, exponent) : lowest));
            highest = BigInteger.Min(highest, range.Max(each => each.Most is { } end ? Count(end, exponent) : highest));
        }

        BigInteger largest = BigInteger.Max(BigInteger.Abs(lowest), BigInteger.Abs(highest));
        bool isHeld =
            largest < (exponent == 0 ? WholeLimit : DigitsLimit) && largest + BigInteger.Abs(offset) < WholeLimit;
        return isHeld
            ? null
            : "it can have more digits than a double holds: give it a range of up to 15 digits, or make it bytes";
    }

    private static (BigInteger Least, BigInteger Most) CountsOf(NumberType number)
    {
        BigInteger half = BigInteger.Pow(2, number.Bits - 1);
        return number.Coding switch
        {
            Coding.Unsigned => (0, (2 * half) - 1),
            Coding.Signed => (-half, half - 1),
            Coding.SignMagnitude => (1 - half, half - 1),
            Coding.Bcd => (0, BigInteger.Pow(10, number.Bits / 4) - 1),
            _ => throw Unhandled.Kind(number.Coding),
        };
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
}
