using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Merges YAML, for <c>extends</c> and <c>include</c>.</summary>
internal static class Inheritance
{
    private static readonly string[] Lists = ["fields", "records", "entries", "bits"];
    private static readonly string[] NotInherited = ["examples", "extends", "length"];

    /// <summary>The telegram with what it takes from the one that it extends.</summary>
    public static Mapping Extend(Mapping parent, Mapping child) =>
        Merge(new(parent.Location, [.. parent.Entries.Where(entry => !NotInherited.Contains(entry.Key.Text))]), child);

    /// <summary>An included item keeps its group's byte order, where the group names one.</summary>
    public static Node WithByteOrder(Node item, Scalar? endian) =>
        endian is not null && item is Mapping mapping
            ? new Mapping(item.Location, mapping.Entries) { GroupByteOrder = endian }
            : item;

    /// <summary>An <c>include</c> with a condition, as fields without a name that have the condition.</summary>
    public static Mapping AsBlock(Mapping include)
    {
        ILookup<bool, Entry> entries = include.Entries.ToLookup(entry => entry.Key.Text == "when");
        var inner = new Mapping(include.Location, [.. entries[false]]) { GroupByteOrder = include.GroupByteOrder };
        var fields = new Entry(new(include.Location, "fields"), new Sequence(include.Location, [inner]));
        return new(include.Location, [.. entries[true], fields]) { GroupByteOrder = include.GroupByteOrder };
    }

    // A key that is set to null takes the inherited one away.
    private static Mapping Merge(Mapping parent, Mapping child) =>
        new(
            child.Location,
            [
                .. parent.Entries.Where(entry => child[entry.Key.Text] is null),
                .. child
                    .Entries.Where(entry => entry.Value is not Scalar { IsNull: true })
                    .Select(entry =>
                        Lists.Contains(entry.Key.Text)
                        && parent[entry.Key.Text] is Sequence inherited
                        && entry.Value is Sequence own
                            ? entry with
                            {
                                Value = MergeItems(inherited, own),
                            }
                            : entry
                    ),
            ]
        );

    private static Sequence MergeItems(Sequence inherited, Sequence own)
    {
        List<Node> items = [.. inherited.Items];
        foreach (Node item in own.Items)
        {
            string? name = Mapping.NameOf(item);
            int index = name is null
                ? -1
                : items.FindIndex(0, inherited.Items.Count, other => Mapping.NameOf(other) == name);
            if (index < 0)
            {
                items.Add(item);
            }
            else
            {
                items[index] = Merge((Mapping)items[index], (Mapping)item);
            }
        }

        return new(own.Location, items);
    }
}
