using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using static Metergram.Compiler.Binding.Expressions.ExpressionBinder;

namespace Metergram.Compiler.Binding.Expressions;

/// <summary>Works with checked values: fractions stay exact, units convert, and times count milliseconds.</summary>
internal static class Arithmetic
{
    /// <summary>Two numbers in one unit, the finer of theirs. Null and a bare 0 go with any.</summary>
    public static (Checked Left, Checked Right) InOneUnit(Checked left, Checked right, Location at, string verb)
    {
        (left, right) = (Number(left), Number(right));
        if (GoesWithAny(left) || GoesWithAny(right))
        {
            Dimension unit = GoesWithAny(left) ? right.Unit : left.Unit;
            return (left with { Unit = unit }, right with { Unit = unit });
        }

        if (!left.Unit.Measures(right.Unit))
        {
            throw new DefinitionException(
                Problem.UnitMismatch,
                at,
                $"{left.Unit.Name} and {right.Unit.Name} cannot be {verb}"
            );
        }

        Dimension finer = right.Unit.IsFinerThan(left.Unit) ? right.Unit : left.Unit;
        return (left.In(finer), right.In(finer));

        static bool GoesWithAny(Checked value) =>
            value is { Unit.IsPlain: true, Formula: NullFormula or NumberFormula { Value: 0 } };
    }

    public static Checked Sum(Checked left, Checked right, bool subtracts, Location at)
    {
        if (left.Time is not null || right.Time is not null)
        {
            return TimeSum(left, right, subtracts, at);
        }

        // A difference in K moves a temperature in °C.
        bool isCelsius = left.Unit.Measures(Dimension.Celsius);
        bool isDifference = subtracts && isCelsius && right.Unit.Measures(Dimension.Celsius);
        right = isCelsius && right.Unit.Measures(Dimension.Kelvin) ? right with { Unit = left.Unit } : right;
        (left, right) = InOneUnit(left, right, at, subtracts ? "subtracted" : "added");
        (Formula first, Formula second, Formula denominator) = OverOneDenominator(left, right);
        Formula sum = subtracts ? Formulas.Subtract(first, second) : Formulas.Add(first, second);
        return new(sum, at)
        {
            Unit = left.Unit,
            Denominator = denominator,
            Division = left.Division ?? right.Division,
            IsDifference = isDifference,
        };
    }

    public static Checked Product(Checked left, Checked right, Location at)
    {
        (left, right) = (Number(left), Number(right));
        return new(Formulas.Multiply(left.Formula, right.Formula), at)
        {
            Unit = left.Unit.By(right.Unit),
            Denominator = Formulas.Multiply(left.Denominator, right.Denominator),
            Division = left.Division ?? right.Division,
        };
    }

    public static Checked Quotient(Checked left, Checked right, Location at)
    {
        right = Number(right);
        if (right.Formula is NumberFormula { Value: 0 })
        {
            throw right.Error(Problem.InvalidValue, "this divides by 0");
        }

        Checked inverse = right with
        {
            Formula = right.Denominator,
            Denominator = right.Formula,
            Unit = Dimension.None,
            Division = at,
        };
        Checked product = Product(left, inverse, at);
        return product with { Unit = product.Unit.Per(right.Unit) };
    }

    /// <summary>Two values that can be compared, or stand for one another, as formulas of one kind.</summary>
    public static (Formula Left, Formula Right) Comparable(Checked left, Checked right, Location at)
    {
        if (left.Time is not null && left.Time == right.Time)
        {
            return (Formulas.Milliseconds(left.Formula), Formulas.Milliseconds(right.Formula));
        }

        if (left.Time is not null || right.Time is not null)
        {
            throw new DefinitionException(Problem.WrongKind, at, $"{left.Kind} and {right.Kind} cannot be compared");
        }

        (left, right) = InOneUnit(left, right, at, "compared");
        return (left.Exact(), right.Exact());
    }

    /// <summary>One of two values of one kind. <paramref name="choose"/> makes the formula.</summary>
    public static Checked Either(Checked first, Checked second, Location at, Func<Formula, Formula, Formula> choose)
    {
        if (first.IsNumber && second.IsNumber)
        {
            (first, second) = InOneUnit(first, second, at, "alternatives");
            (Formula one, Formula other, Formula denominator) = OverOneDenominator(first, second);
            return new(choose(one, other), at)
            {
                Unit = first.Unit,
                Denominator = denominator,
                Division = first.Division ?? second.Division,
            };
        }

        Meaning meaning = first.IsNull ? second.Formula.Meaning : first.Formula.Meaning;
        if (
            first.EachOf is not null
            || second.EachOf is not null
            || (!second.IsNull && second.Formula.Meaning != meaning)
        )
        {
            throw new DefinitionException(
                Problem.WrongKind,
                at,
                $"{first.Kind} and {second.Kind} cannot be alternatives"
            );
        }

        return new(choose(OfThatKind(first.Formula), OfThatKind(second.Formula)), at);

        Formula OfThatKind(Formula value) => value is NullFormula none ? new NullFormula(meaning, none.Fault) : value;
    }

    /// <summary>A span of time in milliseconds or, where it has no fixed length, in months.</summary>
    public static (Formula Amount, bool InMonths) Duration(Checked span)
    {
        bool inMonths = Number(span).Unit.Measures(Dimension.Months);
        return inMonths || span.Unit.Measures(Dimension.Milliseconds)
            ? (span.In(inMonths ? Dimension.Months : Dimension.Milliseconds).Exact(), inMonths)
            : throw span.Error(
                Problem.UnitMismatch,
                $"a span of time is needed here, such as 15 min, but this is {span.Kind}"
            );
    }

    /// <summary>What a time becomes when such spans are added: a date stays one if they are whole days.</summary>
    public static TimeKind Moved(Checked time, Checked span)
    {
        bool isWholeDays = span.Unit.Measures(Dimension.Months) || !span.Unit.IsFinerThan(Dimension.Days);
        return time.Time switch
        {
            TimeKind.Date => isWholeDays ? TimeKind.Date : TimeKind.Local,
            TimeKind.Local or TimeKind.Instant => time.Time.Value,
            _ => throw time.Error(
                Problem.WrongKind,
                $"a date or a time with a date is needed here, but this is {time.Kind}"
            ),
        };
    }

    public static (Formula Left, Formula Right, Formula Denominator) OverOneDenominator(Checked left, Checked right)
    {
        if (left.Denominator == right.Denominator || left.IsNull || right.IsNull)
        {
            return (left.Formula, right.Formula, left.IsNull ? right.Denominator : left.Denominator);
        }

        Formula common = Formulas.Multiply(left.Denominator, right.Denominator);
        return (
            Formulas.Multiply(left.Formula, right.Denominator),
            Formulas.Multiply(right.Formula, left.Denominator),
            common
        );
    }

    private static Checked TimeSum(Checked left, Checked right, bool subtracts, Location at)
    {
        if (subtracts && left.Time is not null && left.Time == right.Time)
        {
            Formula span = Formulas.Subtract(Formulas.Milliseconds(left.Formula), Formulas.Milliseconds(right.Formula));
            return new(span, at) { Unit = Dimension.Milliseconds };
        }

        if (!subtracts && (left.Time, right.Time) is (TimeKind.Date, TimeKind.TimeOfDay))
        {
            return new(
                Formulas.TimeAt(
                    TimeKind.Local,
                    Formulas.Add(Formulas.Milliseconds(left.Formula), Formulas.Milliseconds(right.Formula))
                ),
                at
            );
        }

        if (right.Time is not null)
        {
            return subtracts || left.Time is not null
                ? throw new DefinitionException(
                    Problem.WrongKind,
                    at,
                    $"{left.Kind} and {right.Kind} cannot be {(subtracts ? "subtracted" : "added")}"
                )
                : TimeSum(right, left, subtracts: false, at);
        }

        (Formula amount, bool inMonths) = Duration(right);
        Formula start = Formulas.Milliseconds(left.Formula);
        Formula moved =
            inMonths
                ? Formulas.Apply(
                    Operator.AddMonths,
                    Meaning.Whole,
                    start,
                    subtracts ? Formulas.Subtract(Formulas.Zero, amount) : amount
                )
            : subtracts ? Formulas.Subtract(start, amount)
            : Formulas.Add(start, amount);
        return new(Formulas.TimeAt(Moved(left, right), moved), at);
    }
}
