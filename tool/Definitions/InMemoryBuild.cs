using System.Reflection;
using System.Runtime.Loader;
using Metergram.Compiler.Pipeline;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Metergram.Tool.Definitions;

/// <summary>Builds the very C# that the generator would, so that there is no second decoder. Nothing else in the tool loads Roslyn.</summary>
internal static class InMemoryBuild
{
    public const string RootNamespace = "Definitions";

    public static readonly MetadataReference[] References =
    [
        .. new[]
        {
            "System.Private.CoreLib",
            "System.Runtime",
            "System.Memory",
            "System.Collections",
            "System.Text.Json",
        }
            .Select(name => Assembly.Load(name))
            .Append(typeof(TelegramCatalog).Assembly)
            .Select(assembly => MetadataReference.CreateFromFile(assembly.Location)),
    ];

    /// <summary>The catalogue of a project without diagnostics.</summary>
    public static TelegramCatalog Load(CompiledProject project)
    {
        var compilation = CSharpCompilation.Create(
            RootNamespace,
            project.Emit(RootNamespace).Select(source => CSharpSyntaxTree.ParseText(source)),
            References,
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, warningLevel: 9999)
        );
        return Load(compilation, DiagnosticSeverity.Warning, new AssemblyLoadContext(RootNamespace));
    }

    /// <summary>
    /// Builds C# that will run a few times and then be replaced: unoptimised, without the analysis that only gives
    /// warnings, and in a context that is freed once nothing uses it.
    /// </summary>
    public static TelegramCatalog LoadQuickly(IEnumerable<string> sources)
    {
        CSharpParseOptions quick = CSharpParseOptions
            .Default.WithDocumentationMode(DocumentationMode.None)
            .WithFeatures([new("run-nullable-analysis", "never")]);
        var compilation = CSharpCompilation.Create(
            RootNamespace,
            sources.Select(source => CSharpSyntaxTree.ParseText(source, quick)),
            References,
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Debug, warningLevel: 0)
        );
        return Load(compilation, DiagnosticSeverity.Error, new AssemblyLoadContext(RootNamespace, isCollectible: true));
    }

    private static TelegramCatalog Load(Compilation compilation, DiagnosticSeverity fatal, AssemblyLoadContext context)
    {
        using var image = new MemoryStream();
        if (compilation.Emit(image).Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity >= fatal) is { } fault)
        {
            int number = fault.Location.GetLineSpan().StartLinePosition.Line;
            string line = fault.Location.SourceTree?.GetText().Lines[number].ToString().Trim() ?? "";
            throw new UsageException(
                $"the generated C# does not compile, which is a fault in Metergram: {fault}\n{line}"
            );
        }

        image.Position = 0;
        Type telegrams = context.LoadFromStream(image).GetType($"{RootNamespace}.Telegrams", throwOnError: true)!;
        return (TelegramCatalog)telegrams.GetProperty("Catalog")!.GetValue(null)!;
    }
}
