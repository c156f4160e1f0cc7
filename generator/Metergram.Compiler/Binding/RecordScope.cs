using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Binding;

/// <summary>What the records of one list have in common: a telegram's, a group's, or those of an item of a series.</summary>
internal sealed class RecordScope(Binder binder, TypeName owner)
{
    public Binder Binder { get; } = binder;

    /// <summary>The type that has their fields.</summary>
    public TypeName Owner { get; } = owner;

    public HeaderKeys Keys { get; init; } = HeaderKeys.None;

    /// <summary>Whether each of them may be left out.</summary>
    public bool Optional { get; init; }

    /// <summary>The fields that keep parts of their headers.</summary>
    public List<HeaderKey> Kept { get; } = [];

    private Dictionary<string, List<string>> Takers { get; init; } = [];

    /// <summary>That of the records inside a group or a series.</summary>
    public RecordScope Inner(TypeName innerOwner, Section section)
    {
        var named = new RecordScope(Binder, innerOwner);
        var inner = new RecordScope(Binder, innerOwner)
        {
            Keys = Keys.With(named, section),
            Optional = section.Flag("optional") || Optional,
            Takers = Takers,
        };
        inner.Kept.AddRange(named.Kept);
        return inner;
    }

    /// <summary>Records of one meaning fill their fields in the order of the frame, which the author must say is meant.</summary>
    public void Claim(Section section, string name, IEnumerable<string> meanings)
    {
        int occurrence = section.Integer("occurrence", 1, Limits.Items) ?? 1;
        List<List<string>> earlier = [.. meanings.Select(Takers.ListAt)];
        List<string> most = [.. earlier.OrderByDescending(names => names.Count).First()];
        earlier.ForEach(names => names.Add(name));
        if (most.Count + 1 != occurrence)
        {
            throw section
                .At(section.Has("occurrence") ? "occurrence" : "wire")
                .Error(
                    Problem.DuplicateRecord,
                    most.Count >= occurrence
                        ? $"it means the same as '{most[^1]}': check its storage number or, if the meter sends both, add 'occurrence: {most.Count + 1}'"
                        : $"occurrence {occurrence} needs the {occurrence - 1} before it to be named too"
                );
        }
    }
}
