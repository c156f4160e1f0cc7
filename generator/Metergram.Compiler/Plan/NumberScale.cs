using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan;

/// <summary>value = count × step + offset, and back. Every reader and writer of numbers comes through here.</summary>
internal static class NumberScale
{
    /// <summary>The value of a count that has the documented step.</summary>
    public static Operand OfCount(NumberType number, Operand count)
    {
        if (!number.IsExact)
        {
            return count;
        }

        bool movesPoint = number.Step.IsDecimalShift && count.Meaning is WholeMeaning;
        Operand scaled = movesPoint
            ? new(Do(Op.MovePoint, count.Term, Int(number.Step.Exponent)), number.Meaning, count.MayBeNull)
            : new(Do(Op.Scale, [count.Term, .. Arguments(number.Step)]), number.Meaning, true);
        return WithOffset(number, count.MayBeNull ? scaled : scaled.Known);
    }

    /// <summary>The value that a matcher is at. It knows the wire's own unit and step, and the definition the rest.</summary>
    public static Operand OfMatched(NumberType number, Term matcher, bool unsigned)
    {
        Measure unit = (number.Converts ? number.Unit?.Measure : null) ?? new(default);
        Term value = Do(Op.MatchedNumber, matcher)
            .In(unit with { Unit = number.SentAs ?? unit.Unit })
            .With("unsigned", True, unsigned);
        if (number.Scale != Ratio.One)
        {
            value = Do(Op.Scale, [value, .. Arguments(number.Scale)]);
        }

        return number.IsExact
            ? WithOffset(number, new(value, number.Meaning, true))
            : new(Do(Op.MatchedWhole, matcher, value).Giving(number.Meaning), number.Meaning, true);
    }

    /// <summary>The bits of a value, refusing one that does not fit or would lose digits.</summary>
    public static Term ToRaw(NumberType number, Term value, string path)
    {
        Term name = Text(path);
        if (number.Offset != 0)
        {
            value = Do(Op.SubtractOffset, value, Exact(number.Offset), name);
        }

        Term[] step = number.Step.IsDecimalShift ? [Int(number.Step.Exponent)] : Arguments(number.Step);
        Op toSteps = number.Coding == Coding.Unsigned ? Op.UnsignedSteps : Op.SignedSteps;
        Term count = number.IsExact ? Do(toSteps, [value, .. step, name]) : value;
        if (number is { Coding: Coding.Unsigned, Value: WholeMeaning { Signed: true } })
        {
            count = Do(Op.Convert, count).Giving(new WholeMeaning(64, Signed: false));
        }

        return number.Coding switch
        {
            Coding.Unsigned => Do(Op.Fit, count, Int(number.Bits), name),
            Coding.Signed => Do(Op.FitSigned, count, Int(number.Bits), name),
            Coding.SignMagnitude => Do(Op.FitSignMagnitude, count, Int(number.Bits), name),
            Coding.Bcd => Do(number.InRecord ? Op.FitSignedBcd : Op.FitBcd, count, Int(number.Bits / 4), name),
            Coding.Float => Do(Op.FitFloat, [value, Int(number.Bits), .. Arguments(number.Step), name]),
            _ => throw Unhandled.Kind(number.Coding),
        };
    }

    /// <summary>The condition under which a value lies outside its field's range.</summary>
    public static Term IsOutside(Field field, Operand value)
    {
        Term number = value.Known.Term;
        Bounds? reach = ReachOf(field.Meaning);
        return All([value.IsThere, .. field.Range.Select(Outside)]);

        Term Outside(Interval allowed) =>
            Any(
                allowed.Least is { } least && !(least <= reach?.Least) ? Do(Op.Less, number, Limit(least)) : False,
                allowed.Most is { } most && !(most >= reach?.Most) ? Do(Op.Greater, number, Limit(most)) : False
            );

        // A count is compared as an integer, which is quicker.
        Term Limit(decimal limit) =>
            limit % 1 == 0 && limit > reach?.Least && limit < reach?.Most ? Int((long)limit) : Exact(limit);
    }

    private static Bounds? ReachOf(Meaning meaning) =>
        meaning switch
        {
            WholeMeaning { Bits: <= 32 and var bits, Signed: true } => new(-(1L << (bits - 1)), (1L << (bits - 1)) - 1),
            WholeMeaning { Bits: <= 32 and var bits } => new(0, (1L << bits) - 1),
            _ => null,
        };

    private static Term[] Arguments(Ratio ratio) => [Int(ratio.Multiplier), Int(ratio.Divisor), Int(ratio.Exponent)];

    private static Operand WithOffset(NumberType number, Operand value) =>
        number.Offset == 0 ? value : value with { Term = Do(Op.AddOffset, value.Term, Exact(number.Offset)) };
}
