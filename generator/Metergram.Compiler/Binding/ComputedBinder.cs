using Metergram.Compiler.Binding.Expressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads the fields that are on no wire: a <c>value</c>, or a list of readings.</summary>
internal sealed class ComputedBinder(Binder binder, Section section, TypeName owner)
{
    private readonly ExpressionBinder expressions = new(binder);
    private readonly string name = binder.FieldName(section.Required("name"));

    public static bool IsComputed(Section section) =>
        section.Has("value") || section.Has("from") || section.Has("readings");

    public UnsentNode Bind() =>
        section.Has("value")
            ? section.Finish("a computed field, which has no bytes of its own", BindValue())
            : section.Finish("a list of readings", BindReadings());

    private Field Unsent(Meaning meaning) =>
        new(name, new UnsentType(meaning))
        {
            Doc = section.Text("doc"),
            IsComputed = true,
            Secret = section.Flag("secret") || expressions.ReadsSecret,
        };

    private ComputedNode BindValue()
    {
        Scalar source = section.Required("value");
        var target = Target.Of(expressions, section);
        Checked value = expressions.Bind(source);
        string text = source.Text;
        if (ViewBinder.IsNeeded(section) && target is { Meaning: null, Step: null })
        {
            Formula named = ViewBinder.Bind(binder, section, TypeBinder.Inline(owner, name), value);
            return new(Unsent(named.Meaning) with { MayBeInvalid = true }, new(text, named));
        }

        if (section["table"] is { } table)
        {
            value = TableBinder.Lookup(value, table, row =>
                expressions.Bind(row) is var each && each.IsNumber ? target.InUnit(each) : each
            );
            text += $" in {TableBinder.Text(table)}";
        }
        else if (IsRatioAsPercent(source, value, target))
        {
            throw value.Error(Problem.UnitMismatch, "this is a ratio, in which 1 is all: multiply it by 100 to give %");
        }

        (Formula formula, Meaning meaning) = target.Take(value);
        return new(Unsent(meaning) with { MayBeInvalid = true }, new(text + target.Text, formula));
    }

    // A plain number is taken to be in the field's unit, which would make a half 0.5 %.
    private static bool IsRatioAsPercent(Scalar source, Checked value, Target target) =>
        value.Unit.HasCancelled
        && target.Unit.Measures(Dimension.Percent)
        && !ExpressionBinder.Parse(source).HasPlainNumber;

    private ReadingsNode BindReadings()
    {
        bool goesBack = section.Has("subtract");
        Scalar listed = section.Scalar("readings")
            ?? section.Required(goesBack ? "subtract" : "add", "it names the deltas, or 'subtract' does");
        ExpressionSyntax syntax = ExpressionBinder.Parse(listed);
        ExpressionSyntax? reversed = syntax is ApplySyntax { Operator: "reverse", Operands: [var inner] }
            ? inner
            : null;
        Checked each = expressions.Bind(reversed ?? syntax);
        Formula list = each.EachOf
            ?? throw each.Error(Problem.WrongKind, $"a list is needed here, but this is {each.Kind}");
        each = ExpressionBinder.Number(each with { EachOf = null });
        Scalar? from = section.Has("readings") ? null : section.Required("from");
        Checked? first = from is null ? null : ExpressionBinder.Number(expressions.Bind(from));

        // Readings have the unit of the first, unless the field names its own.
        var target = Target.Of(expressions, section);
        target = target with
        {
            Meaning = target.Meaning ?? MeaningOf(first is { Formula: not NumberFormula { Value: 0 } } ? first : each),
        };
        RunningSum? sum = first is null ? null : RunningSum.Of(first, Delta(each), goesBack, target, listed.Location);
        string rule = first is null ? listed.Text : $"the one before {(goesBack ? '-' : '+')} {listed.Text}";

        var value = new Field("value", new UnsentType(target.Meaning))
        {
            MayBeInvalid = true,
            Doc = "The reading, or null where it is not known.",
        };
        (ReadingClock? clock, Field item) =
            section.Has("start") || section.Has("every") ? BindClock(value, list, goesBack) : (null, value);
        Expression? start = sum is null ? null : new(from!.Text, sum.First);
        var next = new Expression(rule + target.Text, sum?.Next ?? target.Take(each).Formula);
        return new(Unsent(new ListMeaning(item)), new(listed.Text, list), start, next, clock)
        {
            IsReversed = reversed is not null,
            Shown = sum?.Shown,
        };
    }

    private ExactMeaning MeaningOf(Checked reading)
    {
        if (reading.Unit.IsPlain)
        {
            return Meaning.Exact;
        }

        return reading.Formula.Meaning is ExactMeaning { Unit: not null } own
            ? own
            : new(
                Unit.Find(reading.Unit.Name)
                    ?? throw section.Missing("unit", $"the readings are in {reading.Unit.Name}")
            );
    }

    private Checked Delta(Checked delta) =>
        section.Choice("gaps", "unknown", "zero") == "zero"
            ? delta with
            {
                Formula = Formulas.Either(Operator.Otherwise, delta.Formula, Formulas.Zero),
            }
            : delta;

    private (ReadingClock, Field) BindClock(Field value, Formula list, bool goesBack)
    {
        Scalar startSource = section.Required("start", "it gives the time of the first reading");
        Scalar every = section.Required("every", "it gives the time from one reading to the next");
        (Checked start, Checked span) = (expressions.Bind(startSource), expressions.Bind(every));
        if (goesBack && every.Text.TrimStart().StartsWith("-", StringComparison.Ordinal))
        {
            throw every.Error(Problem.InvalidValue, "'subtract' walks back in time already, so 'every' has no minus");
        }

        bool varies = span.EachOf == list;
        span = varies ? span with { EachOf = null } : span;
        (Formula amount, bool inMonths) = Arithmetic.Duration(span);
        var time = new Field("time", new UnsentType(new TimeMeaning(Arithmetic.Moved(start, span))))
        {
            MayBeInvalid = true,
            Doc = "When it was read, or null where that is not known.",
        };
        TypeName itemName = TypeBinder.Inline(TypeBinder.Inline(owner, name), "item");
        GroupModel item = binder.Declare(
            new GroupModel(itemName, $"One reading of {name}.", [time, value], null),
            section.Node
        );
        var clock = new ReadingClock(
            new(startSource.Text, Formulas.Milliseconds(start.Formula)),
            new(
                goesBack ? $"-({every.Text})" : every.Text,
                goesBack ? Formulas.Subtract(Formulas.Zero, amount) : amount
            ),
            inMonths
        )
        {
            Varies = varies,
        };
        return (clock, new(name, new GroupType(item)));
    }
}
