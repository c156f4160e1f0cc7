using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding.Expressions;

/// <summary>What a field's <c>unit</c> and <c>round</c> ask of the expression that gives its value.</summary>
/// <param name="Meaning">The field's meaning, if it has a unit.</param>
/// <param name="ChosenUnit">The unit as text, where another field chooses it.</param>
/// <param name="Step">What the value is rounded to.</param>
internal sealed record Target(Meaning? Meaning, Formula? ChosenUnit, decimal? Step)
{
    public Dimension Unit =>
        Meaning is QuantityMeaning chosen
            ? Dimension.Base(chosen.Choice)
            : Dimension.Of((Meaning as ExactMeaning)?.Unit);

    /// <summary>What is said after the rule, for display.</summary>
    public string Text => Step is { } step ? $", rounded to {Naming.Number(step)}" : "";

    public static Target Of(ExpressionBinder expressions, Section section)
    {
        decimal? step = section.Scalar("round") is { } round ? Values.Number(round) : null;
        if (step <= 0)
        {
            throw section
                .At("round")
                .Error(Problem.InvalidValue, "'round' is the step that the value is rounded to, such as 0.001 or 1");
        }

        return section["unit"] switch
        {
            Mapping { Entries: [Entry choice] } => new(
                new QuantityMeaning($"the unit that {choice.Key.Text} chooses from {TableBinder.Text(choice.Value)}"),
                Chosen(choice),
                step
            ),
            Mapping other => throw other.Error(
                Problem.InvalidValue,
                "a choice of units names one field, as in { kind: { 0: m3, 1: gal } }"
            ),
            { } node when node.AsScalar("'unit'") is { IsNull: false } symbol => new(
                new ExactMeaning(ScaleBinder.UnitOf(symbol)),
                null,
                step
            ),
            _ => new(null, null, step),
        };

        Formula Chosen(Entry choice) =>
            TableBinder
                .Lookup(expressions.Bind(choice.Key), choice.Value, symbol =>
                    new(new TextFormula(ScaleBinder.UnitOf(symbol).Symbol), symbol.Location)
                )
                .Formula;
    }

    /// <summary>A number in the field's unit. A plain number is taken to be in it already.</summary>
    public Checked InUnit(Checked value)
    {
        value = ExpressionBinder.Number(value);
        if (value.Unit.IsPlain)
        {
            return value.In(Dimension.None) with { Unit = Unit };
        }

        if (value.IsDifference && Unit.Measures(Dimension.Kelvin))
        {
            return value with { Unit = Unit };
        }

        value = value with { Unit = value.Unit.WithPowerAs(Unit) };
        string problem = Meaning is null ? "so the field needs a 'unit'" : $"which does not convert to {Unit.Name}";
        return value.Unit.Measures(Unit)
            ? value.In(Unit)
            : throw value.Error(Problem.UnitMismatch, $"this gives {value.Unit.Name}, {problem}");
    }

    /// <summary>The number in the field's unit, and rounded.</summary>
    public Formula Amount(Checked value)
    {
        value = InUnit(value);
        return Step is { } step
            ? Formulas.Rounded(Operator.Round, value.Formula, value.Denominator, Formulas.Number(step))
            : value.Exact();
    }

    /// <summary>The field's value, and with it the field's meaning.</summary>
    public (Formula Formula, Meaning Meaning) Take(Checked value)
    {
        if (
            value is { EachOf: null, Formula.Meaning: FlagMeaning or TimeMeaning or LabelMeaning }
            && Meaning is null
            && Step is null
        )
        {
            return (value.Formula, value.Formula.Meaning);
        }

        // A value that is only passed on keeps the unit that was chosen for it.
        if (
            this is { Meaning: null, Step: null }
            && value is { EachOf: null, Denominator: NumberFormula { Value: 1 } }
            && value.Formula is OperationFormula { Operator: Operator.AmountOf, Arguments: [var quantity] }
            && quantity.Meaning is QuantityMeaning chosen
            && value.Unit.Measures(Dimension.Base(chosen.Choice))
        )
        {
            return (quantity, chosen);
        }

        Formula amount = Amount(value);
        Meaning meaning = Meaning ?? (amount.Meaning is WholeMeaning ? Model.Meaning.Whole : Model.Meaning.Exact);
        return (ChosenUnit is null ? amount : Formulas.Apply(Operator.WithUnit, meaning, amount, ChosenUnit), meaning);
    }
}
