using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Writing;

/// <summary>Says which tagged items are written. A field that several have is sent in the first that can carry it.</summary>
/// <param name="node">The items.</param>
/// <param name="given">The values.</param>
/// <param name="written">For each field that several places have, whether one has written it.</param>
internal sealed class TagChoice(TaggedNode node, GivenValues given, Dictionary<string, Local> written)
{
    public Term IsWanted(TaggedItem item)
    {
        IEnumerable<Field> shared = item.Fields.Where(field => written.ContainsKey(field.Name));
        return Any([HasOwnValue(item), .. shared.Select(field => IsWantedFor(field, item))]);
    }

    private Term HasOwnValue(TaggedItem item) =>
        given.AnyIsThere(item.Fields.Where(field => !written.ContainsKey(field.Name)));

    private Term IsWantedFor(Field field, TaggedItem item)
    {
        List<TaggedItem> later =
        [
            .. node
                .Items.SkipWhile(other => other != item)
                .Skip(1)
                .Where(other => other.Fields.Any(each => each.Name == field.Name)),
        ];
        Term isLeft = All(given.AnyIsThere([field]), Not(written[field.Name]), Not(Any(later.Select(HasOwnValue))));

        // The last that has the field takes it in any case, so that the refusal says what is wrong with the value.
        return later.Count == 0 ? isLeft : All([isLeft, .. AlwaysIn(item.Value).Select(CanCarry)]);
    }

    private static IEnumerable<Field> AlwaysIn(Layout part) =>
        part is ValueNode value ? [value.Field] : (part as SequenceNode)?.Items.SelectMany(AlwaysIn) ?? [];

    private Term CanCarry(Field field)
    {
        Operand value = given[field];
        Term fits = field.Type is NumberType { Coding: Coding.Unsigned or Coding.Signed } number
            ? given.Formulas.Holds(Fits(number, new NameFormula(field.Name, field.Meaning)))
            : value.IsThere;
        return ValueWriter.CanSendNull(field) ? Any(value.IsNull, fits) : fits;
    }

    // Whether the value is a whole number of steps, and no more of them than the bits hold.
    private static Formula Fits(NumberType number, Formula value)
    {
        Formula power = Formulas.Power(Formulas.Number(10), Formulas.Number(number.Step.Exponent));
        Formula step = Formulas.Multiply(Formulas.Number(number.Step.Multiplier), power);
        Formula moved = Formulas.Subtract(value, Formulas.Number(number.Offset));
        Formula steps = Formulas.Rounded(Operator.Round, moved, step, Formulas.One);
        Formula isWhole = Formulas.Equal(Formulas.Multiply(steps, step), moved);

        // No back end need compare with more than 52 bits: a wider number that does not fit is refused when it is written.
        long limit = 1L << Math.Min(number.Coding == Coding.Signed ? number.Bits - 1 : number.Bits, 52);
        Formula isTooSmall = Formulas.Less(steps, Formulas.Number(number.Coding == Coding.Signed ? -limit : 0));
        Formula isWithin = Formulas.And(Formulas.Not(isTooSmall), Formulas.Less(steps, Formulas.Number(limit)));
        return number.Bits > 52 ? isWhole : Formulas.And(isWhole, isWithin);
    }
}
