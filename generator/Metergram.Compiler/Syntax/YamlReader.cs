using Metergram.Compiler.Diagnostics;
using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace Metergram.Compiler.Syntax;

/// <summary>Turns YAML into nodes, within <see cref="Limits"/>.</summary>
internal sealed class YamlReader
{
    private readonly Parser parser;
    private readonly string path;
    private readonly List<Diagnostic> diagnostics;
    private readonly Dictionary<string, (Node Node, int Size, int Depth)> anchors = [];
    private int nodes;
    private int deepest;

    private YamlReader(SourceFile file, List<Diagnostic> diagnostics)
    {
        parser = new(new StringReader(file.Text.TrimStart('\uFEFF')));
        path = file.Path;
        this.diagnostics = diagnostics;
    }

    /// <summary>The file's one document, or null where a diagnostic says why there is none.</summary>
    public static Node? Read(SourceFile file, List<Diagnostic> diagnostics)
    {
        var reader = new YamlReader(file, diagnostics);
        try
        {
            return file.Text.Length <= Limits.FileCharacters
                ? reader.ReadDocument()
                : throw new DefinitionException(
                    Problem.LimitExceeded,
                    new(file.Path, 1, 1),
                    $"the file has more than {Limits.FileCharacters} characters"
                );
        }
        catch (DefinitionException error)
        {
            reader.Report(error);
        }
        catch (YamlException error)
        {
            reader.Report(
                Spacing.Behind(error.Message, (int)error.End.Line, file)
                    ?? new(Problem.InvalidYaml, reader.At(error.Start, error.Start), Reworded(error.Message))
            );
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // YamlDotNet's scanner throws these on some unclosed brackets and escapes.
            Mark last = reader.parser.Current?.End ?? Mark.Empty;
            const string Message = "the YAML cannot be read from here on: is a bracket or a quote left open?";
            diagnostics.Add(new(Problem.InvalidYaml, reader.At(last, last), Message));
        }

        return null;
    }

    private static string Reworded(string message) =>
        message.Contains("expected ','") ? "a comma or a closing bracket is missing here" : message;

    private void Report(DefinitionException error) =>
        diagnostics.Add(new(error.Problem, error.Location, error.Message));

    private Location At(Mark start, Mark end) =>
        new(
            path,
            (int)start.Line,
            (int)start.Column,
            end.Line == start.Line ? (int)Math.Max(1, end.Column - start.Column) : 1
        );

    private Node ReadDocument()
    {
        parser.Consume<Events.StreamStart>();
        if (!parser.TryConsume<Events.DocumentStart>(out _))
        {
            return new Mapping(new(path, 1, 1), []);
        }

        Node root = ReadNode(1);
        parser.Consume<Events.DocumentEnd>();
        return parser.Accept<Events.DocumentStart>(out Events.DocumentStart? second)
            ? throw new DefinitionException(
                Problem.InvalidYaml,
                At(second.Start, second.End),
                "a file holds one YAML document: move this one to its own"
            )
            : root;
    }

    private Node ReadNode(int depth)
    {
        var start = parser.Consume<Events.ParsingEvent>();
        Location at = At(start.Start, start.End);
        if (start is Events.AnchorAlias alias)
        {
            if (!anchors.TryGetValue(alias.Value.Value, out (Node Node, int Size, int Depth) target))
            {
                throw new DefinitionException(
                    Problem.InvalidYaml,
                    at,
                    $"no anchor '{alias.Value}' ends before here; text that starts with * needs quotes"
                );
            }

            Count(at, target.Size, depth + target.Depth);
            return target.Node;
        }

        (int before, int outer) = (nodes, deepest);
        deepest = depth;
        Count(at, 1, depth);
        Node node = start switch
        {
            Events.Scalar scalar => new Scalar(at, scalar.Value, scalar.Style != ScalarStyle.Plain),
            Events.SequenceStart => ReadSequence(at, depth),
            Events.MappingStart => ReadMapping(at, depth),
            _ => throw new DefinitionException(Problem.InvalidYaml, at, "a value is missing here"),
        };
        if (start is Events.NodeEvent { Anchor: { IsEmpty: false } anchor })
        {
            anchors[anchor.Value] = (node, nodes - before, deepest - depth);
        }

        deepest = Math.Max(deepest, outer);
        return node;
    }

    private void Count(Location at, int size, int depth)
    {
        nodes += size;
        deepest = Math.Max(deepest, depth);
        if (nodes > Limits.Nodes || depth > Limits.Depth)
        {
            throw new DefinitionException(
                Problem.LimitExceeded,
                at,
                depth > Limits.Depth
                    ? $"the YAML is nested more than {Limits.Depth} deep"
                    : $"the file has more than {Limits.Nodes} values, counting what its aliases stand for"
            );
        }
    }

    private Sequence ReadSequence(Location at, int depth)
    {
        List<Node> items = [];
        while (!parser.TryConsume<Events.SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return new(at, items);
    }

    private Mapping ReadMapping(Location at, int depth)
    {
        List<Entry> entries = [],
            merged = [];
        HashSet<string> keys = [];
        while (!parser.TryConsume<Events.MappingEnd>(out _))
        {
            var entry = new Entry(ReadNode(depth + 1).AsScalar("a key"), ReadNode(depth + 1));
            if (entry.Key.FalseSpace is { } error)
            {
                throw error;
            }

            if (entry.Key.Text == "<<")
            {
                IReadOnlyList<Node> sources = (entry.Value as Sequence)?.Items ?? [entry.Value];
                merged.AddRange(sources.SelectMany(source => source.AsMapping("what << merges").Entries));
            }
            else if (keys.Add(entry.Key.Text))
            {
                entries.Add(entry);
            }
            else
            {
                diagnostics.Add(
                    new(
                        Problem.DuplicateKey,
                        entry.Key.Location,
                        $"'{entry.Key.Text}' is given twice, and only one can be meant"
                    )
                );
            }
        }

        return new(at, [.. entries, .. merged.Where(entry => keys.Add(entry.Key.Text))]);
    }
}
