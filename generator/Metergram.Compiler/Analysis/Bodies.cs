using Metergram.Compiler.Model;

namespace Metergram.Compiler.Analysis;

/// <summary>Works out once what every user of a layout asks of it.</summary>
internal static class Bodies
{
    public static FieldsBody Of(SequenceNode root)
    {
        HashSet<string> workedOut = [.. WorkedOut.Names(root)];
        Seq<Field> members =
        [
            .. root.Fields.GroupBy(field => field.Name, (name, forms) => Merged([.. forms], workedOut.Contains(name))),
        ];
        HashSet<string> own = [.. members.Select(member => member.Name)];
        Seq<NameFormula> inputs =
        [
            .. Uses.All(root)
                .Where(name => !own.Contains(name.Name))
                .GroupBy(name => name.Name, (_, same) => same.First()),
        ];
        return new(root, members, Sizes.Of(root), inputs, MayWarn(root));
    }

    private static Field Merged(List<Field> forms, bool isWorkedOut) =>
        forms[0] with
        {
            HasDefault = forms[0].HasDefault || isWorkedOut,
            Secret = forms.Exists(form => form.Secret),
            IsComputed = forms.TrueForAll(form => form.IsComputed),
        };

    private static bool MayWarn(SequenceNode root) =>
        root.SelfAndBelow.Any(node =>
            node switch
            {
                UnsentNode or TaggedNode => true,
                IfNode branch => branch.Condition.Formula is not NameFormula,
                BoundedNode bounded => bounded.Extent is Given,
                ValueNode or BitsNode => node.Fields.Any(MayWarn),
                _ => false,
            }
        );

    private static bool MayWarn(Field field) =>
        field.Extent is Given
        || field.AbsentWhen is not null
        || field.Type switch
        {
            ConvertedType => true,
            GroupType group => group.Model.Layout?.MayWarn == true,
            RepeatedType list => MayWarn(list.Item),
            _ => false,
        };
}
