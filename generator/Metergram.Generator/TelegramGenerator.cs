using Metergram.Compiler;
using Metergram.Compiler.CSharp;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;
using Microsoft.CodeAnalysis;
using Diagnostic = Metergram.Compiler.Diagnostics.Diagnostic;

namespace Metergram.Generator;

/// <summary>Compiles a project's <c>*.telegram.yaml</c> files. It never looks at the C#, so editing that regenerates nothing.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class TelegramGenerator : IIncrementalGenerator
{
    private static readonly string[] Extensions = [".telegram.yaml", ".telegram.yml"];

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<ProjectSettings> project = context.AnalyzerConfigOptionsProvider.Select(
            (options, _) => ProjectSettings.Of(options.GlobalOptions)
        );

        IncrementalValuesProvider<CompiledFile> files = context
            .AdditionalTextsProvider.Where(file => ExtensionOf(file.Path) is not null)
            .Select(Parse)
            .WithTrackingName(Steps.Parse)
            .Collect()
            .SelectMany((parsed, _) => CompilationUnit.Of(parsed))
            .Select((unit, _) => CompiledFile.Of(unit))
            .WithTrackingName(Steps.Check);

        IncrementalValuesProvider<(string Name, string Text)> sources = files
            .Where(file => file.Model.Declarations.Count > 0)
            .Select((file, _) => (file.Path, file.Model))
            .Combine(project)
            .Select(
                (input, _) =>
                    (
                        HintName(input.Left.Path, input.Right.Folder),
                        FileEmitter.Emit(input.Left.Model, input.Right.Namespace)
                    )
            )
            .WithTrackingName(Steps.Emit);
        context.RegisterSourceOutput(sources, (output, source) => output.AddSource(source.Name, source.Text));

        IncrementalValueProvider<string?> catalog = files
            .Select(
                (file, _) =>
                    (Seq<TypeName>)
                        [.. file.Model.Declarations.OfType<TelegramModel>().Select(telegram => telegram.Name)]
            )
            .Collect()
            .Combine(project)
            .Select(
                (input, _) =>
                    input.Left.IsEmpty
                        ? null
                        : CatalogEmitter.Emit(
                            [.. input.Left.SelectMany(names => names)],
                            input.Right.Namespace,
                            input.Right.HasInternalCatalog
                        )
            )
            .WithTrackingName(Steps.Catalog);
        context.RegisterSourceOutput(catalog, (output, text) =>
        {
            if (text is not null)
            {
                output.AddSource("Telegrams.g.cs", text);
            }
        });

        context.RegisterSourceOutput(files.Select((file, _) => file.Diagnostics), RoslynDiagnostics.Report);
        context.RegisterSourceOutput(
            files
                .Select((file, _) => file.Types)
                .Collect()
                .Select((types, _) => ProjectChecks.Run(types.SelectMany(declared => declared))),
            RoslynDiagnostics.Report
        );
    }

    private static string? ExtensionOf(string path) =>
        Array.Find(Extensions, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    private static ParsedFile Parse(AdditionalText file, CancellationToken cancellation)
    {
        if (file.GetText(cancellation) is { } text)
        {
            return ParsedFile.Parse(new(file.Path, text.ToString()));
        }

        var unread = ParsedFile.Parse(new(file.Path, ""));
        unread.Diagnostics.Clear();
        unread.Diagnostics.Add(
            new Diagnostic(Problem.CompilerFault, new(file.Path, 1, 1), "the file cannot be read as text")
        );
        return unread;
    }

    // Two folders may have files of one name, so the hint carries a hash of the path within the project.
    private static string HintName(string path, string folder)
    {
        string relative = (path.StartsWith(folder, StringComparison.Ordinal) ? path[folder.Length..] : path).Replace(
            '\\',
            '/'
        );
        uint hash = relative.Aggregate(2166136261, (value, c) => unchecked((value ^ c) * 16777619));
        string stem = relative[(relative.LastIndexOf('/') + 1)..^ExtensionOf(path)!.Length];
        return $"{string.Concat(stem.Select(c => Naming.IsLetterOrDigit(c) ? c : '-'))}.{hash:x8}.g.cs";
    }
}

/// <summary>The names under which tests see what ran again.</summary>
internal static class Steps
{
    public const string Parse = nameof(Parse);
    public const string Check = nameof(Check);
    public const string Emit = nameof(Emit);
    public const string Catalog = nameof(Catalog);
}
