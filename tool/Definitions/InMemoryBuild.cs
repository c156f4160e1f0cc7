using System.Reflection;
using System.Runtime.Loader;
using Metergram.Compiler.Pipeline;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Metergram.Tool.Definitions;

/// <summary>Builds the very C# that the generator would, so that there is no second decoder. Nothing else in the tool loads Roslyn.</summary>
internal static class InMemoryBuild
{
    private const string RootNamespace = "Definitions";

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
        using var image = new MemoryStream();
        if (
            compilation
                .Emit(image)
                .Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning) is
            { } fault
        )
        {
            string line = fault
                .Location.SourceTree?.GetText()
                .Lines[fault.Location.GetLineSpan().StartLinePosition.Line]
                .ToString()
                .Trim()
                ?? "";
            throw new UsageException(
                $"the generated C# does not compile, which is a fault in Metergram: {fault}\n{line}"
            );
        }

        image.Position = 0;
        Type telegrams = new AssemblyLoadContext(RootNamespace)
            .LoadFromStream(image)
            .GetType($"{RootNamespace}.Telegrams", throwOnError: true)!;
        return (TelegramCatalog)telegrams.GetProperty("Catalog")!.GetValue(null)!;
    }
}
