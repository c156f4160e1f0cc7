using Metergram.Compiler.Binding;
using Metergram.Compiler.Diagnostics;

namespace Metergram.Compiler.Syntax;

internal sealed record SourceFile(string Path, string Text);

internal enum DeclarationKind
{
    Enum,
    Group,
    Frame,
    Telegram,
}

/// <summary>One entry under <c>enums</c>, <c>groups</c>, <c>frames</c> or <c>telegrams</c>.</summary>
internal sealed record DeclarationSyntax(
    DeclarationKind Kind,
    string Namespace,
    Scalar Name,
    Node Body,
    bool IsStandard
)
{
    /// <summary>Whether its file says <c>required</c>.</summary>
    public bool RequiresValues { get; init; }

    public string FullName => $"{Namespace}.{Name.Text}";

    /// <summary>A frame's name in <c>--frame</c> and in JSON.</summary>
    public string FrameId => (Body as Mapping)?["id"] is Scalar id ? id.Text : Naming.Kebab(FullName);

    /// <summary>What another file may call it: its full name and, for a frame, its id and each start of that.</summary>
    public IEnumerable<string> PublicNames =>
        Kind != DeclarationKind.Frame
            ? [FullName]
            :
            [
                FullName,
                FrameId,
                .. FrameId
                    .Take(Limits.NameLength)
                    .Select((c, index) => c == '-' ? FrameId[..index] : null)
                    .OfType<string>(),
            ];
}

/// <summary>A file's declarations, not yet checked. Two are equal when their paths and texts are.</summary>
internal sealed class ParsedFile : IEquatable<ParsedFile>
{
    private static readonly string[] ReferringKeys = ["frame", "extends", "type", "enum", "include", "contains"];

    private ParsedFile(SourceFile source) => Source = source;

    public SourceFile Source { get; }

    public string Namespace { get; private set; } = "";

    /// <summary>The manual that the file was transcribed from.</summary>
    public string? Manual { get; private set; }

    public List<DeclarationSyntax> Declarations { get; } = [];

    /// <summary>Each name that may refer to another file.</summary>
    public HashSet<string> Mentions { get; } = [];

    /// <summary>Each name that stands under <c>type</c>.</summary>
    public HashSet<string> TypeMentions { get; } = [];

    public List<Diagnostic> Diagnostics { get; } = [];

    public static ParsedFile Parse(SourceFile source, bool isStandard = false)
    {
        var file = new ParsedFile(source);
        if (YamlReader.Read(source, file.Diagnostics) is { } root)
        {
            var reporter = new Reporter(file.Diagnostics);
            reporter.Try(null, () => file.ReadRoot(new(reporter, root, Vocabulary.File), reporter, isStandard));
            file.CollectMentions(root, refers: false);
        }

        return file;
    }

    public bool Equals(ParsedFile? other) => Source == other?.Source;

    public override bool Equals(object? obj) => Equals(obj as ParsedFile);

    public override int GetHashCode() => Source.Path.GetHashCode();

    private void ReadRoot(Section root, Reporter reporter, bool isStandard)
    {
        Namespace = Names.Namespace(root.Required("namespace"));
        reporter.Try(null, () => Manual = root.Text("source"));
        bool required = reporter.Try(null, () => root.Flag("required"));
        foreach (DeclarationKind kind in (DeclarationKind[])Enum.GetValues(typeof(DeclarationKind)))
        {
            string key = $"{Naming.Kebab(kind.ToString())}s";
            reporter.Try(null, () =>
                Declarations.AddRange(
                    root.Entries(key)
                        .Select(entry => new DeclarationSyntax(kind, Namespace, entry.Key, entry.Value, isStandard)
                        {
                            RequiresValues = required,
                        })
                )
            );
        }
    }

    private void CollectMentions(Node node, bool refers)
    {
        if (refers && node is Scalar scalar)
        {
            Mentions.UnionWith([scalar.Text, scalar.Text.Replace('.', '-')]);
        }

        foreach (Node item in (node as Sequence)?.Items ?? [])
        {
            CollectMentions(item, refers);
        }

        foreach (Entry entry in (node as Mapping)?.Entries ?? [])
        {
            CollectMentions(entry.Value, ReferringKeys.Contains(entry.Key.Text));
            if (entry is { Key.Text: "type", Value: Scalar type })
            {
                TypeMentions.Add(type.Text);
            }
        }
    }
}
