using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads what a number is worth: its scale, offset and unit.</summary>
internal static class ScaleBinder
{
    private const long MultiplierLimit = 1_000_000_000_000_000;

    /// <summary>Applies <c>scale</c>, <c>offset</c> and <c>unit</c>, and the keys that go further.</summary>
    public static FieldType Scaled(Binder binder, Section section, FieldType type)
    {
        if (type is not NumberType number)
        {
            return type;
        }

        if (ConversionBinder.IsNeeded(section))
        {
            return number.Step == Ratio.One
                ? new ConversionBinder(binder, section, number).Bind()
                : throw section.Node.Error(
                    Problem.KeyDoesNotApply,
                    "the VIF scales this value already: give it as it is, and compute another field from it"
                );
        }

        Unit? unit = section.Scalar("unit") is { IsNull: false } symbol ? UnitOf(symbol) : null;
        Ratio scale = section.Scalar("scale") is { } factor ? RatioOf(factor) : Ratio.One;
        number = number with
        {
            Scale = scale,
            Step = new(
                number.Step.Multiplier * scale.Multiplier,
                number.Step.Divisor,
                number.Step.Exponent + scale.Exponent
            ),
            Offset = section.Scalar("offset") is { } offset ? Values.Number(offset) : 0,
        };
        bool isExact = number.IsExact || number.Step != Ratio.One || number.Offset != 0 || unit is not null;
        return Checked(section, isExact ? number with { Value = new ExactMeaning(unit) } : number);
    }

    /// <summary>The number, if a decimal holds all its values.</summary>
    public static NumberType Checked(Section section, NumberType number)
    {
        // The multiplier is applied before a negative exponent or a divisor.
        double largest =
            Math.Pow(2, number.Bits)
            * Math.Abs(number.Step.Multiplier)
            * Math.Pow(10, Math.Max(number.Step.Exponent, 0));
        bool fits =
            number.Step.Exponent >= -28
            && Math.Abs(number.Offset) < 1e18m
            && (number.Coding == Coding.Float || largest < 7e28);
        return fits
            ? number
            : throw section.Node.Error(
                Problem.DoesNotFit,
                "a decimal cannot hold all values at this scale: give a larger or smaller unit, and the scale in that unit"
            );
    }

    /// <summary>A unit that is only a label, or a known one with more to it, such as <c>m3/day</c>.</summary>
    public static Unit OwnUnit(Scalar scalar, Unit? start)
    {
        string rest = scalar.Text[(start?.Symbol.Length ?? 0)..];
        string suffix = start?.Word + Naming.Pascal(rest.Replace("/", " per ").Replace("%", " percent "));
        if (
            suffix.Length == 0
            || scalar.Text.Length > Limits.NameLength
            || scalar.Text != scalar.Text.Trim()
            || !scalar.Text.All(Naming.IsPlain)
        )
        {
            throw scalar.Error(
                Problem.InvalidValue,
                $"'{scalar.Text}' is no unit: it is one line of visible characters, with a letter for the property's name"
            );
        }

        return new(start?.Symbol + rest, suffix, start?.Measure);
    }

    public static Unit UnitOf(Scalar scalar)
    {
        if (Unit.Find(scalar.Text) is { } known)
        {
            return known;
        }

        // MV is no slip for mV: it is a thousand million times as much.
        string[] near =
        [
            .. Unit
                .Known.Where(unit => !unit.WasUsersOwn)
                .Select(unit => unit.Symbol)
                .Where(symbol =>
                    symbol.Length > 1
                    && symbol.Equals(scalar.Text, StringComparison.OrdinalIgnoreCase)
                    && !(
                        symbol[0] is 'm' or 'M' && symbol[1..] == scalar.Text[1..] && Unit.Find(symbol[1..]) is not null
                    )
                ),
        ];
        return near.Length == 0
            ? OwnUnit(scalar, null)
            : throw scalar.Error(
                Problem.InvalidValue,
                $"unknown unit '{scalar.Text}'; did you mean '{string.Join("' or '", near)}'?"
            );
    }

    public static Ratio RatioOf(Scalar scalar)
    {
        decimal value = scalar.Text.Split('/') is [var above, var below]
            ? Quotient(scalar, above, below)
            : Values.Number(scalar);
        if (value == 0)
        {
            throw scalar.Error(Problem.InvalidValue, "a scale cannot be 0");
        }

        int exponent = 0;
        for (; value % 1 != 0 && Math.Abs(value) < MultiplierLimit; exponent--)
        {
            value *= 10;
        }

        for (; value % 10 == 0; exponent++)
        {
            value /= 10;
        }

        return Math.Abs(value) < MultiplierLimit && exponent is >= -24 and <= 9
            ? new((long)value, 1, exponent)
            : throw scalar.Error(
                Problem.InvalidValue,
                "a scale is an exact decimal of at most 15 digits that count, from 1e-24 to 1e9: for one such as 1/3, add 'round' with the step that the value is shown in"
            );
    }

    private static decimal Quotient(Scalar scalar, string above, string below) =>
        (decimal)Values.Integer(new(scalar.Location, above.Trim()), int.MinValue, int.MaxValue)
        / Values.Integer(new(scalar.Location, below.Trim()), 1, int.MaxValue);
}
