using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding.Expressions;

/// <summary>The fields that expressions can name: those of one list of fields, then those around it.</summary>
internal sealed class NameScope(NameScope? outer)
{
    private readonly Dictionary<string, List<Func<Scalar, Field?>>> fields = [];

    /// <summary>Whether it is that of a named group, where any name may be one of whoever uses the group.</summary>
    public bool IsOpen
    {
        get => field || outer?.IsOpen == true;
        init;
    }

    public IEnumerable<string> Names => fields.Keys.Concat(outer?.Names ?? []);

    /// <summary>Adds a field that is only bound when something asks for it, as that may come before it.</summary>
    public void Add(string name, Func<Scalar, Field?> bind) => fields.ListAt(name).Add(bind);

    public void Add(IEnumerable<Field> known)
    {
        foreach (Field each in known)
        {
            Add(each.Name, _ => each);
        }
    }

    public Field? Find(Scalar name) =>
        fields.TryGetValue(name.Text, out List<Func<Scalar, Field?>>? forms) ? forms[0](name) : outer?.Find(name);

    /// <summary>Whether several branches give the field, each perhaps with another width.</summary>
    public bool IsShared(string name) =>
        fields.TryGetValue(name, out List<Func<Scalar, Field?>>? forms)
            ? forms.Count > 1
            : outer?.IsShared(name) == true;
}

/// <summary>A named group uses a field that it does not have. It is checked wherever it is used.</summary>
internal sealed class OpenGroupException : Exception;
