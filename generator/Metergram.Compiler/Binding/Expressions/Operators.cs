using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;
using static Metergram.Compiler.Binding.Expressions.ExpressionBinder;

namespace Metergram.Compiler.Binding.Expressions;

/// <summary>Checks one use of an operator or a function.</summary>
internal sealed class Operators(ExpressionBinder binder, ApplySyntax syntax)
{
    // Each function with the numbers of arguments that it takes.
    private static readonly Dictionary<string, int[]> Functions = new()
    {
        ["sum"] = [1],
        ["count"] = [1],
        ["round"] = [1, 2],
        ["floor"] = [1, 2],
        ["min"] = [2],
        ["max"] = [2],
        ["abs"] = [1],
        ["date"] = [1, 2, 3, 5, 6],
        ["utc"] = [1],
        ["yearly"] = [2],
        ["year"] = [1],
        ["month"] = [1],
        ["day"] = [1],
        ["hour"] = [1],
        ["minute"] = [1],
        ["second"] = [1],
    };

    private readonly Location at = syntax.Location;
    private readonly Checked?[] bound = new Checked?[syntax.Operands.Count];

    // The list whose items the operands stand for, if some do.
    private Formula? eachOf;

    private Checked First => Operand(0);

    private Checked Second => Operand(1);

    // All other operators work on each item of a list.
    private bool TakesWholeList =>
        syntax.Operator is "sum" or "count" or "[]"
        || (syntax.Operator is "==" or "!=" && syntax.Operands.Any(operand => operand is WordSyntax { Word: "null" }));

    public Checked Bind()
    {
        Checked result = Apply();
        return eachOf is null ? result : result with { EachOf = eachOf };
    }

    private Checked Apply() =>
        syntax.Operator switch
        {
            "+" or "-" => Arithmetic.Sum(First, Second, syntax.Operator == "-", at),
            "negate" => Negated(Number(First)),
            "*" => Arithmetic.Product(First, Second, at),
            "/" => Arithmetic.Quotient(First, Second, at),
            "%" => Remainder(),
            "^" => Power(),
            "&" => Bits(Operator.BitAnd),
            "|" => Bits(Operator.BitOr),
            "xor" => Bits(Operator.BitXor),
            "<<" => Bits(Operator.ShiftLeft),
            ">>" => Bits(Operator.ShiftRight),
            "==" => new(Equality(), at),
            "!=" => new(Formulas.Not(Equality()), at),
            "<" => new(Less(First, Second), at),
            ">" => new(Less(Second, First), at),
            "<=" => new(Formulas.Not(Less(Second, First)), at),
            ">=" => new(Formulas.Not(Less(First, Second)), at),
            "and" => new(Formulas.And(Flag(First), Flag(Second)), at),
            "or" => new(Formulas.Or(Flag(First), Flag(Second)), at),
            "not" => new(Formulas.Not(Flag(First)), at),
            "?" => Choice(Flag(First), Second, Operand(2)),
            "??" => Arithmetic.Either(First, Second, at, (value, fallback) =>
                Formulas.Either(Operator.Otherwise, value, fallback)
            ),
            "[]" => Of(new ItemFormula(WholeList(), PlainNumber(Second)), at),
            _ => Function(),
        };

    private static Checked Negated(Checked number) =>
        number with
        {
            Formula = Formulas.Subtract(Formulas.Zero, number.Formula),
        };

    private Checked Operand(int index) => bound[index] ??= AsItem(binder.Bind(syntax.Operands[index]));

    private Checked AsItem(Checked operand)
    {
        if (operand.EachOf is null || TakesWholeList)
        {
            return operand;
        }

        eachOf =
            eachOf is null || eachOf == operand.EachOf
                ? operand.EachOf
                : throw syntax.Error(Problem.WrongKind, "the items of two lists cannot be paired");
        return operand with { EachOf = null };
    }

    private Checked Choice(Formula condition, Checked then, Checked otherwise) =>
        Arithmetic.Either(then, otherwise, at, (one, other) => Formulas.Choose(condition, one, other));

    private Checked Function()
    {
        string name = syntax.Operator;
        if (name == "reverse")
        {
            throw syntax.Error(
                Problem.InvalidExpression,
                "reverse() stands around all of 'add', 'subtract' or 'readings'"
            );
        }

        if (!Functions.TryGetValue(name, out int[]? counts))
        {
            throw syntax.Error(
                Problem.UnknownReference,
                $"there is no function '{name}'; {Naming.Hint(name, Functions.Keys)}"
            );
        }

        if (!counts.Contains(bound.Length))
        {
            throw syntax.Error(
                Problem.InvalidExpression,
                $"{name} takes {string.Join(" or ", counts)} {(counts is [1] ? "value" : "values")}, but has {bound.Length}"
            );
        }

        return name switch
        {
            "sum" => Sum(),
            "count" => new(
                Formulas.Apply(Operator.Count, Meaning.Whole, List()) with
                {
                    Bounds = new(0, int.MaxValue),
                },
                at
            ),
            "round" => Rounded(Operator.Round),
            "floor" => Rounded(Operator.Floor),
            "min" => Choice(Less(Second, First), Second, First),
            "max" => Choice(Less(First, Second), Second, First),
            "abs" => Choice(Less(First, new(Formulas.Zero, at)), Negated(Number(First)), First),
            "date" => Date(),
            "utc" => new(Formulas.TimeAt(TimeKind.Instant, Time()), at),
            "yearly" => new(
                Formulas.TimeAt(
                    TimeKind.Yearly,
                    Calendar([Formulas.Number(2000), PlainNumber(First), PlainNumber(Second)])
                ),
                at
            ),
            _ => PartOfTime((TimeUnit)Enum.Parse(typeof(TimeUnit), name, ignoreCase: true)),
        };
    }

    private Formula List() =>
        First.EachOf ?? throw First.Error(Problem.WrongKind, $"a list is needed here, but this is {First.Kind}");

    private Formula WholeList() =>
        syntax.Operands[0] is ApplySyntax || First.Formula.SelfAndBelow.Any(part => part is MemberFormula)
            ? throw syntax.Error(Problem.WrongKind, "take the item first, and then its field, as in entries[0].volume")
            : List();

    private Checked Sum()
    {
        Formula list = List();
        Checked each = Number(First with { EachOf = null });

        if (each.HasOwnDivisor)
        {
            throw new DefinitionException(
                Problem.Inexact,
                each.Division ?? at,
                "each item is divided by its own number, so round() or floor() each inside the sum"
            );
        }

        return each with
        {
            Formula = new SumFormula(list, each.Formula),
            Location = at,
        };
    }

    private Checked RoundedTime(Operator how, TimeKind kind)
    {
        if (bound.Length < 2 || Arithmetic.Duration(Second) is not (var step, InMonths: false))
        {
            throw syntax.Error(
                Problem.UnitMismatch,
                $"a time needs a step of a fixed length, as in {syntax.Operator}(time, 1 h)"
            );
        }

        return new(Formulas.TimeAt(kind, Formulas.Rounded(how, Time(), Formulas.One, step)), at);
    }

    private Checked Rounded(Operator how)
    {
        if (First.Time is TimeKind.Local or TimeKind.Instant)
        {
            return RoundedTime(how, First.Time.Value);
        }

        Checked value = Number(First);
        Checked step = bound.Length == 2 ? Number(Second) : new(Formulas.One, at);
        if (value.Unit.IsPlain)
        {
            value = value.In(Dimension.None);
        }
        else if (step.Unit.IsPlain)
        {
            throw step.Error(
                Problem.UnitMismatch,
                $"the value is in {value.Kind}, so give a step with a unit, as in round(x, 0.1 {value.Kind})"
            );
        }

        (value, step) = Arithmetic.InOneUnit(value, step, at, "a value and its step");
        return new(Formulas.Rounded(how, value.Formula, value.Denominator, step.Exact()), at) { Unit = value.Unit };
    }

    private Checked Remainder()
    {
        (Checked left, Checked right) = Arithmetic.InOneUnit(First, Second, at, "divided with a remainder");
        return new(Formulas.Bits(Operator.Remainder, left.Exact(), right.Exact()), at) { Unit = left.Unit };
    }

    private Checked Power()
    {
        (Formula radix, Formula exponent) = (PlainNumber(First), PlainNumber(Second));
        bool isExact =
            exponent.Bounds?.Least >= 0
            || radix is NumberFormula { Value: 2 or 4 or 5 or 10 or 16 or 100 or 1000 or 0.1m };
        return isExact
            ? new(Formulas.Power(radix, exponent), at)
            : throw syntax.Error(
                Problem.Inexact,
                "a negative power of this can be inexact: use a power of 2 or 10, or divide and state the rounding"
            );
    }

    private Checked Bits(Operator op) => new(Formulas.Bits(op, PlainNumber(First), PlainNumber(Second)), at);

    private Formula Less(Checked smaller, Checked greater)
    {
        (Formula left, Formula right) = Arithmetic.Comparable(smaller, greater, at);
        return Formulas.Less(left, right);
    }

    private Formula Equality()
    {
        bound[1] ??= Label(syntax.Operands[1], First);
        if (First.IsNull || Second.IsNull)
        {
            Checked value = First.IsNull ? Second : First;
            return Formulas.Apply(Operator.IsNull, Meaning.Flag, value.EachOf ?? value.Formula);
        }

        (Formula left, Formula right) =
            First.Formula.Meaning is FlagMeaning
                ? (Flag(First), Flag(Second))
                : Arithmetic.Comparable(First, Second, at);
        return Formulas.Equal(left, right);
    }

    private Formula Time() =>
        First.Time is null
            ? throw First.Error(Problem.WrongKind, $"a date or a time is needed here, but this is {First.Kind}")
            : Formulas.Milliseconds(First.Formula);

    private Checked PartOfTime(TimeUnit unit)
    {
        bool hasIt = First.Time switch
        {
            TimeKind.Yearly => unit is TimeUnit.Month or TimeUnit.Day,
            TimeKind.TimeOfDay => unit >= TimeUnit.Hour,
            _ => true,
        };
        return hasIt
            ? new(Formulas.Apply(Operator.PartOfTime, Meaning.Whole, Time(), Formulas.Number((int)unit)), at)
            : throw First.Error(Problem.WrongKind, $"{First.Kind} has no {syntax.Operator}");
    }

    private static OperationFormula Calendar(List<Formula> parts) =>
        Formulas.Apply(
            Operator.Calendar,
            Meaning.Whole,
            [.. parts, .. Enumerable.Repeat(Formulas.Zero, 6 - parts.Count)]
        );

    private Checked Date()
    {
        if (bound.Length == 1)
        {
            return new(Formulas.TimeAt(TimeKind.Date, Time()), at);
        }

        List<Formula> parts = [.. Enumerable.Range(0, bound.Length).Select(index => PlainNumber(Operand(index)))];
        Formula milliseconds =
            parts.Count == 2 ? Formulas.Apply(Operator.DayOfYear, Meaning.Whole, [.. parts]) : Calendar(parts);
        return new(Formulas.TimeAt(parts.Count <= 3 ? TimeKind.Date : TimeKind.Local, milliseconds), at);
    }
}
