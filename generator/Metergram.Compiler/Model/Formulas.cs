namespace Metergram.Compiler.Model;

/// <summary>Makes formulas: it folds constants, and works out the bounds of whole numbers.</summary>
internal static class Formulas
{
    /// <summary>Every back end's integers hold whole numbers up to this, doubles among them.</summary>
    private const long Largest = (1L << 53) - 1;

    public static readonly NumberFormula Zero = Number(0);
    public static readonly NumberFormula One = Number(1);

    public static NumberFormula Number(decimal value)
    {
        bool isWhole = value % 1 == 0;
        return new(isWhole ? decimal.Truncate(value) : value) { Bounds = isWhole ? Between(value, value) : null };
    }

    public static NameFormula Name(string name, FieldType type) => new(name, type.Meaning) { Bounds = BoundsOf(type) };

    public static Bounds? BoundsOf(FieldType type) =>
        type switch
        {
            NumberType { Value: WholeMeaning, InRecord: false, Bits: <= 52 } number
                when number.Coding is Coding.Unsigned or Coding.Bcd => Between(0, number.AllOnes),
            NumberType { Value: WholeMeaning, InRecord: false, Bits: <= 52 } number => Between(
                -(1L << (number.Bits - 1)),
                1L << (number.Bits - 1)
            ),
            _ => null,
        };

    public static OperationFormula Apply(Operator op, Meaning meaning, params Formula[] operands) =>
        new(op, [.. operands], meaning);

    public static Formula Add(Formula left, Formula right) =>
        (left, right) switch
        {
            (NumberFormula { Value: 0 }, _) => right,
            (_, NumberFormula { Value: 0 }) => left,
            (NumberFormula a, NumberFormula b) when AreShort(a, b) => Number(a.Value + b.Value),
            _ => Arithmetic(Operator.Add, left, right, (a, b) => a + b),
        };

    public static Formula Subtract(Formula left, Formula right) =>
        (left, right) switch
        {
            (_, NumberFormula { Value: 0 }) => left,
            (NumberFormula a, NumberFormula b) when AreShort(a, b) => Number(a.Value - b.Value),
            _ => Arithmetic(Operator.Subtract, left, right, (a, b) => a - b),
        };

    public static Formula Multiply(Formula left, Formula right) =>
        (left, right) switch
        {
            (NumberFormula { Value: 1 }, _) => right,
            (_, NumberFormula { Value: 1 }) => left,
            (NumberFormula a, NumberFormula b) when AreShort(a, b) => Number(a.Value * b.Value),
            _ => Arithmetic(Operator.Multiply, left, right, (a, b) =>
                Math.Abs((double)a * (double)b) > Largest ? decimal.MaxValue : a * b
            ),
        };

    public static Formula Power(Formula radix, Formula exponent)
    {
        if (
            radix is NumberFormula { Value: 10 }
            && exponent is NumberFormula { Bounds: { Least: >= -18 and <= 18 and var power } }
        )
        {
            return Number(
                power < 0
                    ? new(1, 0, 0, false, (byte)-power)
                    : Enumerable.Repeat(10m, (int)power).Aggregate(1m, (a, b) => a * b)
            );
        }

        return Apply(
            Operator.Power,
            radix.Meaning is WholeMeaning && exponent.Bounds?.Least >= 0 ? Meaning.Whole : Meaning.Exact,
            radix,
            exponent
        );
    }

    public static Formula Rounded(Operator how, Formula numerator, Formula denominator, Formula step) =>
        Apply(how, step.Meaning is WholeMeaning ? Meaning.Whole : Meaning.Exact, numerator, denominator, step);

    /// <summary>The quotient, or null where it is not whole.</summary>
    public static Formula WholeQuotient(Formula number, NumberFormula divisor) =>
        Choose(
            Equal(Bits(Operator.Remainder, number, divisor), Zero),
            Rounded(Operator.Round, number, divisor, One),
            new NullFormula(Meaning.Whole)
        );

    /// <summary>A bit operation or a remainder.</summary>
    public static Formula Bits(Operator op, Formula left, Formula right)
    {
        bool isWhole = op != Operator.Remainder || (left.Meaning is WholeMeaning && right.Meaning is WholeMeaning);
        OperationFormula result = Apply(op, isWhole ? Meaning.Whole : Meaning.Exact, left, right);
        if (left.Bounds is not { Least: >= 0 } a || right.Bounds is not { Least: >= 0 } b)
        {
            return result;
        }

        decimal most = op switch
        {
            Operator.BitAnd => Math.Min(a.Most, b.Most),
            Operator.BitOr or Operator.BitXor => (decimal)a.Most + b.Most,
            Operator.ShiftLeft => b.Most < 32 ? a.Most * (decimal)(1L << (int)b.Most) : decimal.MaxValue,
            Operator.ShiftRight => a.Most >> (int)Math.Min(b.Least, 63),
            Operator.Remainder => b.Most,
            _ => throw Unhandled.Kind(op),
        };
        return result with { Bounds = Between(0, most) };
    }

    public static Formula Equal(Formula left, Formula right) => Apply(Operator.Equal, Meaning.Flag, left, right);

    public static Formula Less(Formula left, Formula right) => Apply(Operator.Less, Meaning.Flag, left, right);

    public static Formula Not(Formula flag) => Apply(Operator.Not, Meaning.Flag, flag);

    public static Formula And(Formula left, Formula right) => Apply(Operator.And, Meaning.Flag, left, right);

    public static Formula Or(Formula left, Formula right) => Apply(Operator.Or, Meaning.Flag, left, right);

    public static Formula Choose(Formula condition, Formula then, Formula otherwise) =>
        Either(Operator.Choose, then, otherwise) with
        {
            Arguments = [condition, then, otherwise],
        };

    /// <summary>An operation that gives one of two values.</summary>
    public static OperationFormula Either(Operator op, Formula first, Formula second)
    {
        Formula[] values = [.. new[] { first, second }.Where(each => each is not NullFormula).DefaultIfEmpty(first)];
        Meaning meaning =
            values[0].Meaning is not (WholeMeaning or ExactMeaning) ? values[0].Meaning
            : values.All(value => value.Meaning is WholeMeaning) ? Meaning.Whole
            : Meaning.Exact;
        Bounds? bounds = values.All(value => value.Bounds is not null)
            ? new(values.Min(value => value.Bounds!.Value.Least), values.Max(value => value.Bounds!.Value.Most))
            : null;
        return Apply(op, meaning, first, second) with { Bounds = bounds };
    }

    public static Formula Milliseconds(Formula time) =>
        time
            is OperationFormula
            {
                Operator: Operator.TimeAt,
                Meaning: TimeMeaning { Kind: TimeKind.Local or TimeKind.Instant },
                Arguments: [var inner]
            }
            ? inner
            : Apply(Operator.Milliseconds, Meaning.Whole, time);

    public static Formula TimeAt(TimeKind kind, Formula milliseconds) =>
        Apply(Operator.TimeAt, new TimeMeaning(kind), milliseconds);

    private static Bounds? Between(decimal least, decimal most) =>
        least >= -Largest && most <= Largest ? new((long)least, (long)most) : null;

    // Numbers of so few digits add and multiply without rounding.
    private static bool AreShort(NumberFormula a, NumberFormula b) =>
        Naming.Number(a.Value).Length + Naming.Number(b.Value).Length <= 28;

    private static OperationFormula Arithmetic(
        Operator op,
        Formula left,
        Formula right,
        Func<decimal, decimal, decimal> apply
    )
    {
        bool isWhole = left.Meaning is WholeMeaning && right.Meaning is WholeMeaning;
        OperationFormula result = Apply(op, isWhole ? Meaning.Whole : Meaning.Exact, left, right);
        if (left.Bounds is not { } a || right.Bounds is not { } b)
        {
            return result;
        }

        decimal[] corners =
        [
            apply(a.Least, b.Least),
            apply(a.Least, b.Most),
            apply(a.Most, b.Least),
            apply(a.Most, b.Most),
        ];
        return result with { Bounds = Between(corners.Min(), corners.Max()) };
    }
}
