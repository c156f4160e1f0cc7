using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan;

/// <summary>Turns formulas into terms: the machine's own integers where bounds allow, and else exact arithmetic.</summary>
internal sealed class FormulaLowering(PlanBuilder plan, Func<string, Operand> valueOf)
{
    private static readonly WholeMeaning Small = new(32, Signed: true);

    /// <summary>The same, with one more name.</summary>
    public FormulaLowering With(string name, Operand value) =>
        new(plan, other => other == name ? value : valueOf(other));

    public Operand ValueOf(string name) => valueOf(name);

    /// <summary>The fields that a user's method takes. A group gets any outer field as one that may be null.</summary>
    public IEnumerable<Term> ArgumentsOf(CustomType custom) =>
        custom.Arguments.Select(field => (field.Nullable ? valueOf(field.Name) : valueOf(field.Name).Known).Term);

    /// <summary>A condition, for which null is false.</summary>
    public Term Holds(Formula condition)
    {
        Operand flag = Lower(condition);
        return flag.MayBeNull ? Do(Op.Otherwise, flag.Term, False) : flag.Term;
    }

    /// <summary>A field's value. A fault on the way gives null, and a warning that names the field.</summary>
    public Operand Result(Formula formula, Meaning meaning, string name)
    {
        Operand value = As(Lower(formula), meaning);
        return value.MayBeNull ? value with { Term = plan.Calculate(Op.Result, value.Term, Text(name)) } : value;
    }

    public Operand As(Operand value, Meaning meaning) =>
        (value.Meaning, meaning) switch
        {
            _ when value.Term is NullTerm => new(new EmptyTerm(Plan.Holds.Value(meaning, true)), meaning, true),
            (ExactMeaning or WholeMeaning { Bits: 64, Signed: false }, WholeMeaning) => new(
                plan.Calculate(Op.ExactWhole, value.Term),
                meaning,
                true
            ),
            (WholeMeaning, ExactMeaning) when value.Term is IntegerTerm number => new(
                Exact(number.Value),
                meaning,
                false
            ),
            (WholeMeaning, ExactMeaning) => Converted(value, meaning),
            (WholeMeaning own, WholeMeaning) when own != meaning => Converted(value, meaning),
            _ => value with { Meaning = meaning },
        };

    public Operand Lower(Formula formula) =>
        formula switch
        {
            NumberFormula { Bounds: { } bounds } => new(
                Int(bounds.Least),
                FitsSmall(bounds) ? Small : Meaning.Whole,
                false
            ),
            NumberFormula number => new(Exact(number.Value), Meaning.Exact, false),
            FlagFormula flag => new(Flag(flag.Value), Meaning.Flag, false),
            TextFormula text => new(Text(text.Value), Meaning.Text, false),
            NullFormula { Fault: { } fault } => new(
                plan.Calculate(Op.Fault, Text(fault)).Giving(formula.Meaning),
                formula.Meaning,
                true
            ),
            NullFormula => new(Null, formula.Meaning, true),
            NameFormula name => valueOf(name.Name),
            MemberFormula member => Lower(member.Owner).Member(member.Member),
            ItemFormula item => LowerItem(item),
            SumFormula sum => LowerSum(sum),
            OperationFormula operation => Lower(operation, [.. operation.Arguments.Select(Lower)]),
            _ => throw Unhandled.Kind(formula),
        };

    public static Term CountOf(Operand list) => Do(Op.ItemCount, list.Term).Giving(list.Meaning);

    public static Operand ItemOf(Operand list, Term index) =>
        Operand.Of(Do(Op.ItemAt, list.Term, index).Giving(list.Meaning), ((ListMeaning)list.Meaning).Item);

    private static bool FitsSmall(Bounds bounds) => bounds is { Least: >= int.MinValue, Most: <= int.MaxValue };

    private static Operand Converted(Operand value, Meaning meaning)
    {
        Call converted = Do(Op.Convert, value.Term).Giving(meaning).With("mayBeNull", True, value.MayBeNull);
        return new(value.Term is IntegerTerm && meaning == Small ? value.Term : converted, meaning, value.MayBeNull);
    }

    private static Operand AsFlag(Term term, bool mayBeNull = false) => new(term, Meaning.Flag, mayBeNull);

    private static bool AreKnown(Operand[] operands) => !operands.Any(operand => operand.MayBeNull);

    // Small integers go through all operations as signed 32-bit ones, and the others as signed 64-bit ones.
    private static Term[] Widened(Operand[] operands, bool wide)
    {
        bool anyIsWide = operands.Any(operand => operand.Meaning == Meaning.Whole && operand.Term is not IntegerTerm);
        return
        [
            .. operands.Select(
                (operand, index) =>
                    NeedsWidening(operand, index) ? Converted(operand, Meaning.Whole).Term : operand.Term
            ),
        ];

        bool NeedsWidening(Operand operand, int index) =>
            operand.Meaning is WholeMeaning { Bits: >= 32, Signed: false } || (wide && !anyIsWide && index == 0);
    }

    private Operand Lower(OperationFormula formula, Operand[] operands) =>
        formula.Operator switch
        {
            Operator.Add => Arithmetic(formula, operands, Op.Plus, Op.ExactAdd),
            Operator.Subtract => Arithmetic(formula, operands, Op.Minus, Op.ExactSubtract),
            Operator.Multiply when MovesPoint(operands) => Calculated(Op.ExactMovePoint, operands, Meaning.Exact),
            Operator.Multiply => Arithmetic(formula, operands, Op.Times, Op.ExactMultiply),
            Operator.Remainder => BitWork(formula, operands, Op.Modulo, Op.ExactRemainder),
            Operator.BitAnd => BitWork(formula, operands, Op.BitAnd, Op.ExactBitAnd),
            Operator.BitOr => BitWork(formula, operands, Op.BitOr, Op.ExactBitOr),
            Operator.BitXor => BitWork(formula, operands, Op.BitXor, Op.ExactBitXor),
            Operator.ShiftLeft => BitWork(formula, operands, Op.ShiftLeft, Op.ExactShiftLeft),
            Operator.ShiftRight => BitWork(formula, operands, Op.ShiftRight, Op.ExactShiftRight),
            Operator.Power => Calculated(Op.ExactPower, operands, Meaning.Exact),
            Operator.Round => Calculated(Op.ExactRound, operands, Meaning.Exact),
            Operator.Floor => Calculated(Op.ExactFloor, operands, Meaning.Exact),
            Operator.Equal => IsLabel(formula, operands[0]) ?? Comparison(operands, Op.Equal, Op.NullableEqual),
            Operator.Less => Comparison(operands, Op.Less, Op.NullableLess),
            Operator.And when AreKnown(operands) => AsFlag(All(operands[0].Term, operands[1].Term)),
            Operator.And => Lifted(Op.NullableAnd, operands, Meaning.Flag),
            Operator.Or when AreKnown(operands) => AsFlag(Any(operands[0].Term, operands[1].Term)),
            Operator.Or => Lifted(Op.NullableOr, operands, Meaning.Flag),
            Operator.Not when AreKnown(operands) => AsFlag(Not(operands[0].Term)),
            Operator.Not => Lifted(Op.NullableNot, operands, Meaning.Flag),
            Operator.IsNull => AsFlag(operands[0].IsNull),
            Operator.Otherwise => Otherwise(operands[0], operands[1]),
            Operator.Choose => Choice(operands[0], operands[1], operands[2]),
            Operator.Count => Count(operands[0]),
            Operator.NumberOfLabel => NumberOfLabel(operands[0]),
            Operator.NumberOfBits => NumberOfBits(plan.Keep("bits", operands[0])),
            Operator.Named => Named(plan.Keep("number", As(operands[0], Meaning.Whole)), formula.Meaning),
            Operator.Milliseconds => Lifted(Op.Milliseconds, operands, Meaning.Whole),
            Operator.TimeAt => Calculated(Op.TimeAt, [As(operands[0], Meaning.Whole)], formula.Meaning),
            Operator.Calendar => Calculated(Op.Calendar, operands, Meaning.Whole),
            Operator.DayOfYear => Calculated(Op.DayOfYear, operands, Meaning.Whole),
            Operator.PartOfTime => Lifted(Op.PartOfTime, [As(operands[0], Meaning.Whole), operands[1]], Meaning.Whole),
            Operator.AddMonths => Calculated(
                Op.AddMonths,
                [.. operands.Select(operand => As(operand, Meaning.Whole))],
                Meaning.Whole
            ),
            Operator.WithUnit => Lifted(Op.WithUnit, operands, formula.Meaning),
            Operator.AmountOf => Lifted(Op.AmountOf, operands, Meaning.Exact),
            Operator.HasUnit => Lifted(Op.HasUnit, operands, Meaning.Flag),
            _ => throw Unhandled.Kind(formula.Operator),
        };

    private static Operand Lifted(Op op, Operand[] operands, Meaning meaning) =>
        new(Do(op, [.. operands.Select(operand => operand.Term)]), meaning, true);

    private Operand Calculated(Op op, Operand[] operands, Meaning meaning) =>
        new(plan.Calculate(op, [.. operands.Select(operand => operand.Term)]).Giving(meaning), meaning, true);

    private static bool MovesPoint(Operand[] operands) =>
        operands is [{ Meaning: ExactMeaning }, { Term: IntegerTerm { Value: >= 10 } factor }]
        && Naming.Number(factor.Value).TrimEnd('0') == "1";

    private static bool AreNative(OperationFormula formula, Operand[] operands) =>
        formula.Bounds is not null
        && formula.Arguments.All(argument => argument.Bounds is not null)
        && operands.All(operand => operand is { MayBeNull: false, Meaning: WholeMeaning });

    private Operand Arithmetic(OperationFormula formula, Operand[] operands, Op native, Op exact)
    {
        if (!AreNative(formula, operands))
        {
            return Calculated(exact, operands, Meaning.Exact);
        }

        bool wide =
            !FitsSmall(formula.Bounds!.Value)
            || operands.Any(operand => operand.Meaning is WholeMeaning { Bits: >= 32 } whole && whole != Small);
        return new(Do(native, Widened(operands, wide)), wide ? Meaning.Whole : Small, false);
    }

    private Operand BitWork(OperationFormula formula, Operand[] operands, Op native, Op exact)
    {
        bool isNative =
            AreNative(formula, operands)
            && formula.Arguments.Append(formula).All(each => each.Bounds is { Least: >= 0, Most: <= int.MaxValue })
            && (native is not (Op.ShiftLeft or Op.ShiftRight) || formula.Arguments[1].Bounds!.Value.Most < 31)
            && (native is not Op.Modulo || formula.Arguments[1].Bounds!.Value.Least > 0);
        if (!isNative)
        {
            return Calculated(exact, operands, Meaning.Exact);
        }

        Term[] small =
        [
            .. operands.Select(operand =>
                operand.Meaning is WholeMeaning { Bits: <= 16 }
                    ? operand.Term
                    : As(operand with { Meaning = operand.Meaning == Small ? Small : Meaning.Whole }, Small).Term
            ),
        ];
        return new(Do(native, small), Small, false);
    }

    private static Operand Comparison(Operand[] operands, Op native, Op lifted)
    {
        if (!AreKnown(operands))
        {
            return Lifted(lifted, operands, Meaning.Flag);
        }

        // A compiler would object to a comparison of a variable with itself.
        if (operands[0].Term == operands[1].Term)
        {
            return AsFlag(Flag(native == Op.Equal));
        }

        if (operands[1].Term is FlagTerm wanted)
        {
            return AsFlag(wanted.Value ? operands[0].Term : Not(operands[0].Term));
        }

        // No integer type holds both all of a u64 and a negative number.
        bool mixesSigns = operands.Any(operand => operand.Meaning is WholeMeaning { Bits: 64, Signed: false });
        return AsFlag(Do(native, [.. operands.Select(operand => Comparable(operand, mixesSigns))]));
    }

    // A narrow integer is widened, or a compiler could object that it never reaches what it is compared with.
    private static Term Comparable(Operand operand, bool asExact) =>
        operand switch
        {
            { Term: IntegerTerm } or { Meaning: not WholeMeaning } => operand.Term,
            _ when asExact => Converted(operand, Meaning.Exact).Term,
            _ => operand.Meaning == Meaning.Whole ? operand.Term : Converted(operand, Meaning.Whole).Term,
        };

    private (Operand First, Operand Second) Alike(Operand first, Operand second)
    {
        Meaning[] meanings =
        [
            .. new[] { first, second }
                .Where(each => each.Term is not NullTerm)
                .Select(each => each.Meaning)
                .DefaultIfEmpty(first.Meaning),
        ];
        Meaning common = meanings[0] switch
        {
            WholeMeaning
                when meanings.All(meaning =>
                    meaning is WholeMeaning and not WholeMeaning { Bits: 64, Signed: false }
                ) => Meaning.Whole,
            WholeMeaning or ExactMeaning => Meaning.Exact,
            var other => other,
        };
        return (As(first, common), As(second, common));
    }

    private Operand Otherwise(Operand value, Operand fallback)
    {
        if (!value.MayBeNull)
        {
            return value;
        }

        (value, fallback) = Alike(value, fallback);
        return fallback with { Term = Do(Op.Otherwise, value.Term, fallback.Term) };
    }

    private Operand Choice(Operand condition, Operand then, Operand otherwise)
    {
        (then, otherwise) = Alike(then, otherwise);
        if (condition.Term is FlagTerm known)
        {
            return known.Value ? then : otherwise;
        }

        Term chosen = condition.MayBeNull
            ? Do(Op.NullableChoose, condition.Term, then.Term, otherwise.Term).Giving(then.Meaning)
            : Choose(condition.Term, then.Term, otherwise.Term);
        return new(chosen, then.Meaning, !AreKnown([condition, then, otherwise]));
    }

    private static Operand Count(Operand list)
    {
        Term none = new EmptyTerm(Plan.Holds.Value(Small, true));
        return new(Choose(list.IsNull, none, CountOf(list.Known)), Small, list.MayBeNull);
    }

    // A label is compared by its name, which reads better than its number.
    private static Operand? IsLabel(OperationFormula equality, Operand number) =>
        equality.Arguments is [OperationFormula { Arguments: [{ Meaning: LabelMeaning labels }] }, NumberFormula wanted]
        && number is { MayBeNull: false, Term: Call { Op: Op.NumberOfLabel, Arguments: [var label] } }
        && labels.Model.Members.FirstOrDefault(member => member.Value == wanted.Value) is { } found
            ? AsFlag(Do(Op.Equal, label, new LabelTerm(labels.Model, found)))
            : null;

    private static Operand NumberOfLabel(Operand label) =>
        new(
            Do(Op.NumberOfLabel, label.Term).With("mayBeNull", True, label.MayBeNull),
            new WholeMeaning(32, false),
            label.MayBeNull
        );

    private static Operand NumberOfBits(Operand bits)
    {
        Term whole = Do(Op.Convert, Do(Op.NumberOfBits, bits.Known.Term).Giving(bits.Meaning)).Giving(Meaning.Whole);
        return UnlessNull(bits, whole, Meaning.Whole);
    }

    private static Operand Named(Operand number, Meaning meaning)
    {
        Term named = Do(meaning is BitsMeaning ? Op.BitsOf : Op.LabelOf, number.Known.Term).Giving(meaning);
        return UnlessNull(number, named, meaning);
    }

    private static Operand UnlessNull(Operand source, Term value, Meaning meaning) =>
        new(Choose(source.IsNull, new EmptyTerm(Plan.Holds.Value(meaning, true)), value), meaning, source.MayBeNull);

    private Operand LowerItem(ItemFormula formula)
    {
        Operand list = plan.Keep("list", Lower(formula.List));
        Operand index = plan.Keep("index", As(Lower(formula.Index), Meaning.Whole));
        Local item = plan.Declare("item", Plan.Holds.Value(formula.Meaning, mayBeNull: true));
        Term isInList = All(
            list.IsThere,
            index.IsThere,
            Do(Op.GreaterOrEqual, index.Known.Term, Int(0)),
            Do(Op.Less, index.Known.Term, CountOf(list.Known))
        );
        plan.If(isInList, () => plan.Assign(item, ItemOf(list.Known, Do(Op.AsPosition, index.Known.Term)).Term));
        return Operand.Of(item);
    }

    private Operand LowerSum(SumFormula formula)
    {
        Operand list = plan.Keep("list", Lower(formula.List));
        Holds number = Plan.Holds.Value(Meaning.Exact, mayBeNull: true);
        Local sum = plan.Declare("sum", number, Choose(list.IsNull, Null, Exact(0)));
        plan.If(list.IsThere, () => plan.For(CountOf(list.Known), index =>
            {
                Operand each = With(ReadingsNode.Item, ItemOf(list.Known, index)).Lower(formula.Each);
                plan.Assign(sum, plan.Calculate(Op.ExactAdd, sum, each.Term));
            }));
        return Operand.Of(sum);
    }
}
