using System.Runtime.CompilerServices;
using Metergram.Compiler.Pipeline;
using Metergram.Testing.Examples;

namespace Metergram.Testing;

/// <summary>The examples in a project's definitions, and each definition's generated API, as the cases of an xunit theory.</summary>
/// <example><code>
/// static readonly DefinitionSuite Suite = new(Telegrams.Catalog, "../MyMeters");
/// public static IEnumerable&lt;object[]&gt; Cases => Suite.Cases;
///
/// [Theory, MemberData(nameof(Cases))]
/// public Task Example(string name) => Suite.VerifyAsync(name);
/// </code></example>
public sealed class DefinitionSuite
{
    private const string Definitions = "definitions";
    private readonly TelegramCatalog catalog;
    private readonly CompiledProject project;
    private readonly Dictionary<string, SnapshotCase> cases;
    private readonly string root;

    /// <param name="catalog">The generated <c>Telegrams.Catalog</c> of the project that has the definitions.</param>
    /// <param name="path">A definition, or a folder of them. A relative path counts from the calling source file.</param>
    /// <param name="sourceFile">Filled in by the compiler.</param>
    public DefinitionSuite(TelegramCatalog catalog, string path, [CallerFilePath] string sourceFile = "")
    {
        this.catalog = catalog;
        root = Path.GetFullPath(Path.Combine(Path.GetDirectoryName(sourceFile) ?? "", path));
        project = new(Path.Exists(root) ? DefinitionFiles.Find(root).Select(DefinitionFiles.Read) : []);
        cases = project.Files.SelectMany(SnapshotCase.Of).ToDictionary(NameOf);
    }

    /// <summary>The name of each case, as theory data. One of them checks the files themselves, and that no snapshot is left over.</summary>
    public IEnumerable<object[]> Cases => cases.Keys.Prepend(Definitions).Select(name => new object[] { name });

    /// <summary>Checks an example's values and round trip, then compares its snapshot.</summary>
    /// <param name="name">One of <see cref="Cases"/>.</param>
    /// <param name="sourceFile">Filled in by the compiler.</param>
    public async Task VerifyAsync(string name, [CallerFilePath] string sourceFile = "")
    {
        if (name == Definitions)
        {
            Require([
                .. FileFaults(),
                .. project
                    .Files.SelectMany(SnapshotCase.Orphans)
                    .Select(file => $"{file} belongs to no example: delete it"),
            ]);
            return;
        }

        SnapshotCase snapshot = cases[name];
        CaseResult result = snapshot.Run(catalog);
        Require(result.Failures);
        var settings = new VerifySettings();
        settings.DisableScrubbers();
        settings.UseStringComparer(
            (actual, stored, _) => Task.FromResult(new CompareResult(SnapshotCase.Holds(stored, actual)))
        );
        settings.DisableRequireUniquePrefix();
        await TestFramework.VerifyAsync(snapshot, result.Snapshot, settings, sourceFile).ConfigureAwait(false);
    }

    private static void Require(IReadOnlyList<string> failures)
    {
        if (failures.Count > 0)
        {
            throw TestFramework.Failure(string.Join(Environment.NewLine, failures));
        }
    }

    private IEnumerable<string> FileFaults() =>
        project.Files.Count == 0
            ? [$"{root} has no *{DefinitionFiles.Extension}"]
            : project.Diagnostics.Select(diagnostic => diagnostic.ToString());

    private string NameOf(SnapshotCase snapshot)
    {
        string rootFolder = Directory.Exists(root) ? root : Path.GetDirectoryName(root)!;
        string path = $"{Path.GetRelativePath(rootFolder, snapshot.Folder)}/{snapshot.Name}";
        return path.Replace('\\', '/').Replace("snapshots/", "", StringComparison.Ordinal);
    }
}
