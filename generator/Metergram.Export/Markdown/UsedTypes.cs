using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Export.Markdown;

/// <summary>A chapter stands alone, so it also has the types that it takes from other files.</summary>
internal static class UsedTypes
{
    /// <summary>The file's own declarations, then those that their fields name.</summary>
    public static List<Declaration> Of(DefinitionModel definition)
    {
        List<Declaration> types = [.. definition.Declarations];
        HashSet<TypeName> known = [.. types.Select(type => type.Name)];
        for (int index = 0; index < types.Count; index++)
        {
            IEnumerable<Declaration> used = FieldsOf(types[index])
                .Select(field => NamedBy(field.Meaning))
                .OfType<Declaration>();
            types.AddRange(used.Where(type => known.Add(type.Name)));
        }

        return types;
    }

    /// <summary>The enum, bit field or group that a value, or each of its items, is.</summary>
    public static Declaration? NamedBy(Meaning meaning) =>
        meaning switch
        {
            LabelMeaning labels => labels.Model,
            BitsMeaning bits => bits.Model,
            GroupMeaning group => group.Model,
            ListMeaning list => NamedBy(list.Item.Meaning),
            _ => null,
        };

    private static IEnumerable<Field> FieldsOf(Declaration declaration) =>
        declaration switch
        {
            TelegramModel telegram => telegram.Fields,
            GroupModel group => group.Fields,
            BitsModel bits => bits.Parts.Fields(),
            SeriesModel series => [series.Item],
            EnumModel or FrameModel => [],
            _ => throw Unhandled.Kind(declaration),
        };
}
