using System.Globalization;
using Metergram.Compiler.Pipeline;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Metergram.Tool.Definitions;

/// <summary>Builds definitions with the user's own C#. The result is never cached, so it cannot run in a later call without the flag.</summary>
internal static class OwnCodeBuild
{
    // As a new project of the SDK has them.
    private const string Usings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;";

    /// <param name="project">All definitions.</param>
    /// <param name="definitions">Those that name methods.</param>
    public static TelegramCatalog Load(CompiledProject project, List<CompiledFile> definitions)
    {
        (string root, List<SyntaxTree> files) = Beside(definitions);
        var compilation = CSharpCompilation.Create(
            InMemoryBuild.RootNamespace,
            project.Emit(root).Append(Usings).Select(source => CSharpSyntaxTree.ParseText(source)).Concat(files),
            Libraries(),
            new(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                nullableContextOptions: NullableContextOptions.Enable
            )
        );
        using var image = new MemoryStream();
        List<string> errors =
        [
            .. compilation
                .Emit(image)
                .Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error)
                .Select(Describe),
        ];
        if (errors.Count > 0)
        {
            throw new UsageException($"the C# beside the definitions has errors:\n{string.Join('\n', errors)}");
        }

        return BuiltAssembly.Load(image.ToArray(), isReplaced: true, root);

        // A place in the generated code would tell the user nothing.
        string Describe(Diagnostic error) =>
            files.Contains(error.Location.SourceTree!)
                ? error.ToString()
                : error.GetMessage(CultureInfo.InvariantCulture);
    }

    private static IEnumerable<MetadataReference> Libraries() =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
            .Append(typeof(TelegramCatalog).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path));

    /// <summary>The files in each definition's folder that have its namespace. The rest of a program is left out.</summary>
    private static (string Root, List<SyntaxTree> Files) Beside(List<CompiledFile> definitions)
    {
        Dictionary<string, SyntaxTree> files = [];
        HashSet<string> roots = [];
        foreach (CompiledFile definition in definitions)
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(definition.Path))!;
            bool isFound = false;
            foreach (string path in Directory.GetFiles(folder, "*.cs").Order(StringComparer.Ordinal))
            {
                SyntaxTree file = CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path);
                if (RootOf(file, definition.Model.Namespace) is { } root)
                {
                    files[path] = file;
                    roots.Add(root);
                    isFound = true;
                }
            }

            if (!isFound)
            {
                throw new UsageException(
                    $"{definition.Path} names a method, but no *.cs beside it has a namespace that ends in {definition.Model.Namespace}."
                );
            }
        }

        return roots.Count == 1
            ? (roots.Single(), files.Values.ToList())
            : throw new UsageException(
                $"the C# beside the definitions needs one root namespace, but has {string.Join(" and ", roots)}."
            );
    }

    private static string? RootOf(SyntaxTree file, string ending) =>
        file.GetCompilationUnitRoot()
            .Members.OfType<BaseNamespaceDeclarationSyntax>()
            .Select(space => $".{space.Name}")
            .Where(name => name.EndsWith($".{ending}", StringComparison.Ordinal))
            .Select(name => name[..^ending.Length].Trim('.'))
            .FirstOrDefault();
}
