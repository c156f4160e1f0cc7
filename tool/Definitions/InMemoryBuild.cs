using System.Reflection;
using Metergram.Compiler.Pipeline;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Metergram.Tool.Definitions;

/// <summary>Builds the very C# that the generator would, so that there is no second decoder. Nothing else in the tool loads Roslyn.</summary>
internal static class InMemoryBuild
{
    public const string RootNamespace = "Definitions";

    public static MetadataReference[] References =>
        field ??= [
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

    /// <summary>The generated C#, in which the user's own methods do not run.</summary>
    public static IEnumerable<string> CodeOf(CompiledProject project) =>
        project.Emit(RootNamespace).Select(OwnCode.WithoutMethods);

    /// <summary>The catalogue of a project without diagnostics.</summary>
    public static TelegramCatalog Load(CompiledProject project) => BuiltAssembly.Load(Compile(project));

    /// <summary>
    /// The catalogue of a project without diagnostics, to run its examples. An edit that leaves the C# as it was, such as one to an
    /// example, does not start Roslyn.
    /// </summary>
    public static TelegramCatalog LoadForExamples(CompiledProject project)
    {
        string[] code = [.. CodeOf(project)];
        return BuiltAssembly.Load(BuildCache.Shared.GetOrBuild(code.Prepend("C#"), () => CompileQuickly(code)));
    }

    /// <summary>Builds C# that will run a few times and then be replaced, in a context that is freed once nothing uses it.</summary>
    public static TelegramCatalog LoadQuickly(IEnumerable<string> sources) =>
        BuiltAssembly.Load(CompileQuickly(sources), isReplaced: true);

    /// <summary>The optimised assembly of a project without diagnostics.</summary>
    public static byte[] Compile(CompiledProject project)
    {
        var compilation = CSharpCompilation.Create(
            RootNamespace,
            CodeOf(project).Select(source => CSharpSyntaxTree.ParseText(source)),
            References,
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, warningLevel: 9999)
        );
        return Emit(compilation, DiagnosticSeverity.Warning);
    }

    /// <summary>An assembly that is unoptimised, and made without the analysis that only gives warnings.</summary>
    public static byte[] CompileQuickly(IEnumerable<string> sources)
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
        return Emit(compilation, DiagnosticSeverity.Error);
    }

    private static byte[] Emit(Compilation compilation, DiagnosticSeverity fatal)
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

        return image.ToArray();
    }
}
