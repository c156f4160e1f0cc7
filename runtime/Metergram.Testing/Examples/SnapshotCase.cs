using System.Text.RegularExpressions;
using Metergram.Compiler.CSharp;
using Metergram.Compiler.Model;
using Metergram.Compiler.Pipeline;

namespace Metergram.Testing.Examples;

/// <summary>What a case gave: the text of its snapshot, and where it departs from what its YAML expects.</summary>
internal sealed record CaseResult(string Snapshot, IReadOnlyList<string> Failures);

/// <summary>One snapshot of a definition: that of an example, or that of its generated API.</summary>
/// <param name="Folder">Where its file lies: <c>snapshots/</c> beside the definition, and in that the definition's own folder.</param>
/// <param name="Name">The file's name without <see cref="Extension"/>.</param>
/// <param name="Run">Runs the case against the generated code.</param>
internal sealed partial record SnapshotCase(string Folder, string Name, Func<TelegramCatalog, CaseResult> Run)
{
    public const string Extension = ".verified.txt";

    public string File => Path.Combine(Folder, Name + Extension);

    public static IEnumerable<SnapshotCase> Of(CompiledFile definition)
    {
        string folder = FolderOf(definition.Path);
        return
        [
            new(folder, "api", _ => new(ApiListing.Of(definition.Model), [])),
            .. definition.Examples.Select(example => new SnapshotCase(folder, NameOf(example), catalog =>
                ExampleRunner.Run(example, catalog)
            )),
        ];
    }

    /// <summary>
    /// Whether a stored snapshot holds. Release 1.0 ended its refusal of proprietary content with a maker as an example, and what it
    /// stored still passes.
    /// </summary>
    public static bool Holds(string stored, string actual) =>
        stored == actual || ExampleInRefusal().Replace(stored, "") == actual;

    public static string NameOf(Example example) => $"{example.Telegram.Name}.{example.Name}";

    /// <summary>Snapshots that no example has any more.</summary>
    public static IEnumerable<string> Orphans(CompiledFile definition)
    {
        string folder = FolderOf(definition.Path);
        string[] files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + Extension) : [];
        return files.Except(Of(definition).Select(known => known.File)).Order(StringComparer.Ordinal);
    }

    [GeneratedRegex("(?<=^error: proprietary: .* is the manufacturer's own), as in .*", RegexOptions.Multiline)]
    private static partial Regex ExampleInRefusal();

    /// <summary>Where the snapshots of the definition with this path lie.</summary>
    public static string FolderOf(string path)
    {
        string snapshots = Path.Combine(Path.GetDirectoryName(path) ?? "", "snapshots");
        string name = Path.GetFileNameWithoutExtension(path);

        // Release 1.0 kept the snapshots of acme.telegram.yml in acme.telegram.
        bool keepsItsOldFolder =
            !path.EndsWith(DefinitionFiles.Extension, StringComparison.OrdinalIgnoreCase)
            && Directory.Exists(Path.Combine(snapshots, name));
        bool isShortened = DefinitionFiles.IsDefinition(path) && !keepsItsOldFolder;
        return Path.Combine(snapshots, isShortened ? Path.GetFileNameWithoutExtension(name) : name);
    }
}
