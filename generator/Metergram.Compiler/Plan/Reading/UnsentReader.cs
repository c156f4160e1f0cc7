using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the fields that are worked out from others.</summary>
internal static class UnsentReader
{
    public static Operand Read(PlanBuilder plan, FormulaLowering formulas, UnsentNode node) =>
        node switch
        {
            ComputedNode computed => formulas.Result(computed.Value.Formula, node.Field.Meaning, node.Field.Name),
            ReadingsNode readings => Read(plan, formulas, readings),
            _ => throw Unhandled.Kind(node),
        };

    private static Operand Read(PlanBuilder plan, FormulaLowering formulas, ReadingsNode node)
    {
        Field field = node.Field;
        Operand source = plan.Keep("source", formulas.Lower(node.Source.Formula));
        if (!source.MayBeNull)
        {
            return new(Fill(plan, formulas, node, source), field.Meaning, false);
        }

        Local list = plan.Declare(field.Name, Holds.Value(field.Meaning));
        plan.If(source.IsThere, () => plan.Assign(list, Fill(plan, formulas, node, source.Known)));
        return Operand.Of(list);
    }

    private static Call Fill(PlanBuilder plan, FormulaLowering formulas, ReadingsNode node, Operand source)
    {
        var meaning = (ListMeaning)node.Field.Meaning;
        GroupModel? group = (meaning.Item.Meaning as GroupMeaning)?.Model;
        Field valueField = group?.Fields[1] ?? meaning.Item;
        Meaning number =
            node.Shown is null && valueField.Meaning is QuantityMeaning ? valueField.Meaning : Meaning.Exact;
        int before = node.First is null ? 0 : 1;
        Term count = FormulaLowering.CountOf(source);

        Local items = plan.Declare(
            $"{node.Field.Name}Items",
            new(Storage.Items, meaning),
            Do(Op.NewItems, Plus(count, before)).Giving(meaning)
        );
        Local reading = plan.Declare(
            "reading",
            Holds.Value(number, true),
            node.First is null ? null : As(formulas, node.First, number)
        );
        Local? time = node.Clock is null
            ? null
            : plan.Declare("time", Holds.Value(Meaning.Whole, true), As(formulas, node.Clock.Start, Meaning.Whole));
        Local? step = node.Clock is null or { Varies: true }
            ? null
            : plan.Declare("step", Holds.Value(Meaning.Whole, true), As(formulas, node.Clock.Step, Meaning.Whole));
        Op later = node.Clock is { InMonths: true } ? Op.AddMonths : Op.Later;
        if (node.First is not null)
        {
            Store(Int(0));
        }

        plan.For(count, index =>
        {
            Term place = node.IsReversed ? Minus(Plus(count, -1), index) : index;
            FormulaLowering inner = formulas
                .With(ReadingsNode.Item, FormulaLowering.ItemOf(source, place))
                .With(ReadingsNode.Previous, Operand.Of(reading));
            plan.Assign(reading, As(inner, node.Next, number));
            if (node.Clock is { Varies: true } clock)
            {
                plan.Assign(time!, plan.Calculate(later, time!, As(inner, clock.Step, Meaning.Whole)));
            }

            Store(Plus(index, before));
        });
        return plan.Calculate(Op.Result, Do(Op.ListOf, items).Giving(meaning), Text(node.Field.Name));

        void Store(Term index)
        {
            Operand value = node.Shown is null
                ? Operand.Of(reading)
                : formulas.With(ReadingsNode.Previous, Operand.Of(reading)).Lower(node.Shown);
            Term item = formulas.As(value, valueField.Meaning).Term;
            if (group is not null)
            {
                // Each time is counted from the first, or a series that passes February would stay on the 28th.
                Term moment = index is IntegerTerm || step is null ? time! : plan.Calculate(later, time!, step, index);
                Term stamp = plan.Calculate(Op.TimeAt, moment).Giving(group.Fields[0].Meaning);
                item = new GroupTerm(group, [new(group.Fields[0], stamp), new(valueField, item)]);
            }

            plan.Run(Op.SetItem, items, index, item);
        }
    }

    private static Term As(FormulaLowering formulas, Expression expression, Meaning meaning) =>
        formulas.As(formulas.Lower(expression.Formula), meaning).Term;
}
