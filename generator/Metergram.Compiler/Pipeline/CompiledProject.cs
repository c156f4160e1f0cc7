using Metergram.Compiler.CSharp;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Pipeline;

/// <summary>All steps in one go, for the tool and the tests. The generator runs the same steps, and caches each.</summary>
internal sealed class CompiledProject
{
    public CompiledProject(IEnumerable<SourceFile> sources)
    {
        Files = CompilationUnit.Of(sources.Select(source => ParsedFile.Parse(source))).ConvertAll(CompiledFile.Of);
        List<Diagnostic> all =
        [
            .. Files.SelectMany(file => file.Diagnostics),
            .. ProjectChecks.Run(Files.SelectMany(file => file.Types)),
        ];
        Diagnostics = all.FindAll(diagnostic => !diagnostic.Problem.IsWarning);
        Warnings = all.FindAll(diagnostic => diagnostic.Problem.IsWarning);
    }

    public IReadOnlyList<CompiledFile> Files { get; }

    /// <summary>The errors.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    public IReadOnlyList<Diagnostic> Warnings { get; }

    /// <summary>The C# of each file, and last that of the dispatcher.</summary>
    public IEnumerable<string> Emit(string rootNamespace)
    {
        Seq<TypeName> telegrams =
        [
            .. Files
                .SelectMany(file => file.Model.Declarations)
                .OfType<TelegramModel>()
                .Select(telegram => telegram.Name),
        ];
        return
        [
            .. Files.Select(file => FileEmitter.Emit(file.Model, rootNamespace)),
            CatalogEmitter.Emit(telegrams, rootNamespace),
        ];
    }
}
