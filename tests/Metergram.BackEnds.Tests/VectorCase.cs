using YamlDotNet.RepresentationModel;

namespace Metergram.BackEnds.Tests;

/// <summary>A definition with its vectors: one entry of a file in the folder Vectors.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Definition">The definition.</param>
/// <param name="Vectors">What each back end must do with it.</param>
/// <param name="Diagnostic">Words that <c>check</c> must print. Without them it must print nothing.</param>
/// <param name="NoJavaScript">Words with which the export must refuse the definition.</param>
internal sealed record VectorCase(
    string Path,
    Definition Definition,
    IReadOnlyList<Vector> Vectors,
    string? Diagnostic,
    string? NoJavaScript
)
{
    /// <summary>All cases, by names such as <c>numbers/unsigned</c>.</summary>
    public static IReadOnlyDictionary<string, VectorCase> All { get; } = ReadAll();

    private static Dictionary<string, VectorCase> ReadAll()
    {
        Dictionary<string, VectorCase> cases = [];
        string folder = Repository.PathOf("tests/Metergram.BackEnds.Tests/Vectors");
        foreach (string path in Directory.GetFiles(folder, "*.yaml").Order(StringComparer.Ordinal))
        {
            foreach ((YamlNode name, YamlNode entry) in Yaml.Parse(File.ReadAllText(path)))
            {
                string fullName = $"{System.IO.Path.GetFileNameWithoutExtension(path)}/{name}";
                cases.Add(fullName, Read(path, $"Case{cases.Count}", (YamlMappingNode)entry));
            }
        }

        return cases;
    }

    private static VectorCase Read(string path, string name, YamlMappingNode entry)
    {
        var vectors = (YamlSequenceNode?)entry.Take("vectors") ?? [];
        string? diagnostic = entry.Take("diagnostic")?.ToString();
        string? noJavaScript = entry.Take("no-javascript")?.ToString();
        var definition = new Definition(name, Yaml.Print(entry));
        List<Vector> all = [.. vectors.Select(vector => new Vector((YamlMappingNode)vector, definition))];
        return new(path, definition, all, diagnostic, noJavaScript);
    }
}
