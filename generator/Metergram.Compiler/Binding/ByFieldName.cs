using Metergram.Compiler.Model;

namespace Metergram.Compiler.Binding;

/// <summary>
/// What was written for each field, which the model does not hold. Two fields may have one name, as a record and a member
/// of a series. Each keeps the very string that was parsed for it, and that tells them apart.
/// </summary>
internal sealed class ByFieldName<T>
    where T : class
{
    private readonly List<(string Name, T Written)> entries = [];

    public void Add(string name, T written) => entries.Add((name, written));

    /// <summary>That of this field or, where a group's name was put before its own, of the last with that name.</summary>
    public T? Find(Field field)
    {
        string ownName = field.OwnName;
        return entries.FindLast(entry => ReferenceEquals(entry.Name, field.Name)).Written
            ?? entries.FindLast(entry => entry.Name == ownName).Written;
    }
}
