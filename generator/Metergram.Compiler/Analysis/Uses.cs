using Metergram.Compiler.Model;

namespace Metergram.Compiler.Analysis;

/// <summary>Which names the expressions of a layout read.</summary>
internal static class Uses
{
    /// <summary>Those that a field's value depends on, once its bytes are found.</summary>
    public static IEnumerable<NameFormula> Meaning(Field field) =>
        Of(field.Type).Concat(field.AbsentWhen?.Formula.Names ?? []);

    private static IEnumerable<NameFormula> Of(FieldType type) =>
        type switch
        {
            CustomType custom =>
            [
                .. Surroundings.All.Where(input => input.Name == Surroundings.Received),
                .. custom.Arguments.Select(argument => Formulas.Name(argument.Name, argument.Type)),
            ],
            ConvertedType converted => converted.Read.Formula.Names,
            GroupType { Model.Layout: { } layout } => layout.Inputs,
            RepeatedType list => [.. Meaning(list.Item), .. Of(list.Item.Extent)],
            _ => [],
        };

    public static IEnumerable<NameFormula> Of(UnsentNode node) =>
        node switch
        {
            ComputedNode computed => computed.Value.Formula.Names,
            ReadingsNode readings => new[]
            {
                readings.Source,
                readings.First,
                readings.Next,
                readings.Clock?.Start,
                readings.Clock?.Step,
            }
                .SelectMany(expression => expression?.Formula.Names ?? [])
                .Concat(readings.Shown?.Names ?? []),
            _ => throw Unhandled.Kind(node),
        };

    /// <summary>Those that decide where the node's bytes end.</summary>
    public static IEnumerable<NameFormula> Shaping(Layout node) =>
        node.SelfAndBelow.SelectMany(each =>
            each switch
            {
                IfNode branch => branch.Condition.Formula.Names,
                BoundedNode bounded => Of(bounded.Extent),
                ValueNode { Field: var field } when !Sizes.IsMeasurable(field) =>
                [
                    .. Of(field.Extent),
                    .. Meaning(field),
                ],
                ValueNode value => Of(value.Field.Extent),
                _ => [],
            }
        );

    /// <summary>All of them, each as often as it is read.</summary>
    public static IEnumerable<NameFormula> All(Layout node) =>
        Shaping(node)
            .Concat(
                node.SelfAndBelow.SelectMany(each =>
                    each switch
                    {
                        UnsentNode unsent => Of(unsent),
                        ValueNode or BitsNode => each.Fields.SelectMany(Meaning),
                        _ => [],
                    }
                )
            );

    private static IEnumerable<NameFormula> Of(Extent? extent) => (extent as Given)?.Amount.Formula.Names ?? [];
}
