using Metergram.Compiler.Model;

namespace Metergram.Compiler.Analysis;

/// <summary>Finds what has no way back to the wire.</summary>
internal static class Encodability
{
    public static (Field Field, string Reason)? ObstacleIn(IEnumerable<Field> fields)
    {
        foreach (Field field in fields.Where(field => !field.IsComputed))
        {
            (Field, string)? obstacle = field.Type switch
            {
                CustomType { Encoder: null } => (field, "has no method that encodes it"),
                CustomType => null,
                ConvertedType { Inverse: null } => (field, "has a table that cannot be read backwards"),
                _ => ObstacleIn(field.Members),
            };
            if (obstacle is not null)
            {
                return obstacle;
            }
        }

        return null;
    }
}
