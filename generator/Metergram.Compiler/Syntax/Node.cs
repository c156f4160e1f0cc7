using Metergram.Compiler.Diagnostics;

namespace Metergram.Compiler.Syntax;

/// <summary>A YAML value with its place. A scalar stays text until its key says what it is.</summary>
internal abstract class Node(Location location)
{
    public Location Location { get; } = location;

    public DefinitionException Error(Problem problem, string message) => new(problem, Location, message);

    public Scalar AsScalar(string what) =>
        this as Scalar ?? throw Error(Problem.WrongShape, $"{what} must be a single value");

    public Sequence AsSequence(string what) => this as Sequence ?? throw Misshapen($"{what} must be a list");

    public Mapping AsMapping(string what) =>
        this as Mapping ?? throw Misshapen($"{what} must be a mapping of keys to values");

    private DefinitionException Misshapen(string message) =>
        (this as Scalar)?.FalseSpace ?? Error(Problem.WrongShape, message);
}

internal sealed class Scalar(Location location, string text, bool isQuoted = false) : Node(location)
{
    public string Text { get; } = text;

    /// <summary>The place of some characters of the text, where that lies on one line as it is.</summary>
    public Location Part(int index, int length)
    {
        int quotes = isQuoted ? 1 : 0;
        bool isVerbatim = Location.Length == Text.Length + (2 * quotes);
        return isVerbatim ? Location with { Column = Location.Column + quotes + index, Length = length } : Location;
    }

    public bool IsNull => !isQuoted && Text is "" or "~" or "null";

    /// <summary>The error if a false space made this one value of what was meant as a key, a list or a mapping.</summary>
    public DefinitionException? FalseSpace => isQuoted ? null : Spacing.In(Text, Location);
}

internal sealed class Sequence(Location location, IReadOnlyList<Node> items) : Node(location)
{
    public IReadOnlyList<Node> Items { get; } = items;
}

internal sealed class Mapping(Location location, IReadOnlyList<Entry> entries) : Node(location)
{
    public IReadOnlyList<Entry> Entries { get; } = entries;

    /// <summary>The <c>endian</c> of the group that this item was included from.</summary>
    public Scalar? GroupByteOrder { get; init; }

    public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text == key)?.Value;

    /// <summary>The <c>name</c> of an item in a list, if it has one.</summary>
    public static string? NameOf(Node item) => ((item as Mapping)?["name"] as Scalar)?.Text;
}

internal sealed record Entry(Scalar Key, Node Value);
