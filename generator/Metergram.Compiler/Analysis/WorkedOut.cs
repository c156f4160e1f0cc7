using Metergram.Compiler.Model;

namespace Metergram.Compiler.Analysis;

/// <summary>A field that counts the items or bytes of another node, so that an encoder works it out.</summary>
/// <param name="Field">The field that counts.</param>
/// <param name="Measured">What it counts.</param>
/// <param name="Solution">Its value, from the amount, which this knows as <see cref="Amount"/>.</param>
internal sealed record WorkedOutAmount(Field Field, Layout Measured, Formula Solution)
{
    public const string Amount = "$amount";

    /// <summary>Whether the amount can be told before anything is written.</summary>
    public bool IsKnownAhead => Measured is ValueNode { Field.Type: SizedType or ListType };
}

/// <summary>Finds the counts, lengths and masks that an encoder's caller need not give.</summary>
internal static class WorkedOut
{
    public static IEnumerable<string> Names(SequenceNode root) =>
        Amounts(root)
            .Select(amount => amount.Field.Name)
            .Concat(root.SelfAndBelow.OfType<IfNode>().Select(branch => branch.Switch?.Field).OfType<string>());

    public static List<WorkedOutAmount> Amounts(SequenceNode root)
    {
        List<WorkedOutAmount> amounts = [];
        foreach (Layout node in root.SelfAndBelow)
        {
            Extent? extent = node switch
            {
                ValueNode value => value.Field.Extent,
                BoundedNode bounded => bounded.Extent,
                _ => null,
            };
            var measured = new NameFormula(WorkedOutAmount.Amount, Meaning.Whole) { Bounds = new(0, int.MaxValue) };
            if (extent is not Given given || Solve(given.Amount.Formula, measured) is not var (name, solution))
            {
                continue;
            }

            Field? counter = root.Fields.FirstOrDefault(field => field.Name == name);
            if (
                counter is { Type: NumberType { IsExact: false } }
                && new WorkedOutAmount(counter, node, solution) is var amount
                && (amount.IsKnownAhead || CanBePatched(amount, root))
            )
            {
                amounts.Add(amount);
            }
        }

        return amounts;
    }

    // A size that is filled in afterwards must have a place by then, and nothing else may have read it.
    private static bool CanBePatched(WorkedOutAmount amount, SequenceNode root)
    {
        List<Layout> before = [.. root.SelfAndBelow.TakeWhile(node => node != amount.Measured)];
        int place = before.FindIndex(node => node is ValueNode or BitsNode && node.Fields.Contains(amount.Field));
        return place >= 0
            && !before.Skip(place).Any(node => node is ChecksumNode)
            && !before.OfType<PackedNode>().Any(packed => packed.Fields.Contains(amount.Field))
            && Uses.All(root).Count(name => name.Name == amount.Field.Name) == 1;
    }

    /// <summary>Solves <c>formula = result</c> for the formula's one name, where it only adds and multiplies constants.</summary>
    private static (string Name, Formula Solution)? Solve(Formula formula, Formula result) =>
        formula switch
        {
            NameFormula name => (name.Name, result),
            OperationFormula
            {
                Operator: Operator.Add or Operator.Multiply,
                Arguments: [NumberFormula constant, not NumberFormula and var rest]
            } sum => Solve(sum with { Arguments = [rest, constant] }, result),
            OperationFormula { Operator: Operator.Add, Arguments: [var rest, NumberFormula constant] } => Solve(
                rest,
                Formulas.Subtract(result, constant)
            ),
            OperationFormula { Operator: Operator.Subtract, Arguments: [var rest, NumberFormula constant] } => Solve(
                rest,
                Formulas.Add(result, constant)
            ),
            OperationFormula
            {
                Operator: Operator.Multiply,
                Arguments: [var rest, NumberFormula { Value: not 0 } constant]
            } => Solve(rest, Formulas.WholeQuotient(result, constant)),
            _ => null,
        };
}
