namespace Metergram;

/// <summary>Anything generated that has named values: a telegram, a group or a set of bits.</summary>
public interface IFields
{
    /// <summary>Hands each field to <paramref name="fields"/>, under its name in the definition.</summary>
    void WriteFields(FieldWriter fields);
}
