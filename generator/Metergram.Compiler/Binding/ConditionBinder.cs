using Metergram.Compiler.Binding.Expressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads <c>when</c>: an expression, or a field with the values for which something is there.</summary>
internal static class ConditionBinder
{
    public static IfNode Bind(Binder binder, Node when, Layout then)
    {
        var expressions = new ExpressionBinder(binder);
        if (when is Scalar source)
        {
            Checked condition = expressions.Bind(source);
            return new(new(source.Text, ExpressionBinder.Flag(condition)), then, BitOf(condition.Formula));
        }

        if (when.AsMapping("'when'").Entries is not [Entry entry])
        {
            throw when.Error(
                Problem.InvalidValue,
                "'when' names one field, as in { kind: 1 }, or is an expression such as kind == 1 and hasTime"
            );
        }

        Checked subject = expressions.Bind(entry.Key);
        List<Scalar> values = Values.OneOrMore(entry.Value, "the field's values");
        Formula holds = values.Select(value => TableBinder.Matches(subject, value)).Distinct().Aggregate(Formulas.Or);
        return new(
            new($"{entry.Key.Text} is {string.Join(" or ", values.Select(value => value.Text))}", holds),
            then,
            Switch: null
        );
    }

    // A flag, a flag among named bits, or one bit of a mask.
    private static PresenceBit? BitOf(Formula condition) =>
        condition switch
        {
            NameFormula { Meaning: FlagMeaning } flag => new(flag.Name, 1),
            MemberFormula { Owner: NameFormula { Meaning: BitsMeaning bits } owner } member => new(
                owner.Name,
                bits.Model.Parts.First(part => part.Field == member.Member).Place.Holding(1)
            ),
            OperationFormula
            {
                Operator: Operator.BitAnd,
                Arguments: [
                    NameFormula { Meaning: WholeMeaning { Signed: false } } mask,
                    NumberFormula { Bounds.Least: > 0 and var bit },
                ]
            } when (bit & (bit - 1)) == 0 => new(mask.Name, (ulong)bit),
            _ => null,
        };
}
