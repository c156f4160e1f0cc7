using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads one mapping. It refuses keys that the language lacks and, in <see cref="Finish"/>, those that nothing read.</summary>
internal sealed class Section
{
    private readonly Reporter reporter;
    private readonly Dictionary<string, Entry> entries = [];
    private readonly HashSet<string> read = [];

    public Section(Reporter reporter, Node node, KeySet keys)
    {
        this.reporter = reporter;
        Node = node.AsMapping($"{("aeiou".Contains(keys.Name[0]) ? "an" : "a")} {keys.Name}");
        string[] legal = Array.ConvertAll(keys.Keys, key => key.Name);
        foreach (Entry entry in Node.Entries)
        {
            string? key = entry.Key.Text;
            if (!legal.Contains(key))
            {
                reporter.Report(Problem.UnknownKey, entry.Key.Location, $"unknown key '{key}'; {Advice(entry, legal)}");

                // Reading on as if the slip were mended keeps one mistake to one message.
                key =
                    OtherSpellings.OfKey(key, legal) is null
                    && Naming.Nearest(key, legal) is { } meant
                    && Node[meant] is null
                        ? meant
                        : null;
            }

            if (key is not null)
            {
                entries[key] = entry;
            }
        }
    }

    public Mapping Node { get; }

    public Node? this[string key]
    {
        get
        {
            read.Add(key);
            return Has(key) ? entries[key].Value : null;
        }
    }

    /// <summary>Lets a key stand that this reader has no use for.</summary>
    public void Allow(string key) => read.Add(key);

    public bool Has(string key) => entries.ContainsKey(key);

    /// <summary>The key's value if it is there, else the whole mapping: where a message about the key points.</summary>
    public Node At(string key) => entries.TryGetValue(key, out Entry? entry) ? entry.Value : Node;

    public DefinitionException Missing(string key, string? why = null) =>
        Node.Error(Problem.MissingKey, $"'{key}' is missing{(why is null ? "" : $": {why}")}");

    public Scalar? Scalar(string key) => this[key]?.AsScalar($"'{key}'");

    public Scalar Required(string key, string? why = null) => Scalar(key) ?? throw Missing(key, why);

    public string? Text(string key) => Scalar(key) is { IsNull: false } scalar ? scalar.Text.Trim() : null;

    /// <summary>A name that only labels bytes. Errors and snapshots print it, so it is one plain line.</summary>
    public string? Label(string key) => Scalar(key) is { IsNull: false } scalar ? Names.Label(scalar) : null;

    public bool Flag(string key) => Scalar(key) is { } scalar && Values.Flag(scalar);

    public int? Integer(string key, int least, int most) =>
        Scalar(key) is { } scalar ? Values.Integer(scalar, least, most) : null;

    public string? Choice(string key, params string[] words) =>
        Scalar(key) is { } scalar ? Values.Choice(scalar, words) : null;

    public bool BigEndian(bool otherwise) =>
        (Choice("endian", "little", "big") ?? Node.GroupByteOrder?.Text) is { } endian ? endian == "big" : otherwise;

    public IReadOnlyList<Node> List(string key) => UnlessNull(key)?.AsSequence($"'{key}'").Items ?? [];

    public IReadOnlyList<Entry> Entries(string key) => UnlessNull(key)?.AsMapping($"'{key}'").Entries ?? [];

    /// <summary>A list of values, where one alone needs no brackets.</summary>
    public List<Scalar> OneOrMore(string key) => this[key] is { } node ? Values.OneOrMore(node, $"'{key}'") : [];

    /// <summary>Reports each key that was not read, as one that does not go with <paramref name="what"/>.</summary>
    public T Finish<T>(string what, T result)
    {
        foreach (
            KeyValuePair<string, Entry> pair in entries.Where(pair => pair.Key != "doc" && !read.Contains(pair.Key))
        )
        {
            reporter.Report(
                Problem.KeyDoesNotApply,
                pair.Value.Key.Location,
                $"'{pair.Key}' does not go with {what}, and would be ignored"
            );
        }

        return result;
    }

    // Inside braces a comma ends the value, and what follows it is read as a key without one.
    private static string Advice(Entry unknown, string[] legal) =>
        (unknown.Key.Text, unknown.Value) switch
        {
            (var key, Scalar { Text: "" }) when key.All(char.IsDigit) => "write decimals after a point, not a comma",
            (var key, Scalar { Text: "" }) when key.Contains(' ') => "inside braces, text with a comma needs quotes",
            (var key, _) => OtherSpellings.OfKey(key, legal) ?? Naming.Hint(key, legal),
        };

    private Node? UnlessNull(string key) => this[key] is { } node and not Syntax.Scalar { IsNull: true } ? node : null;
}
