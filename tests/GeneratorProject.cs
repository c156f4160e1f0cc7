using System.Reflection;
using System.Runtime.Loader;
using Metergram.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Metergram.Tests;

/// <summary>A project in memory, which the generator runs on as it does in a build.</summary>
internal sealed class GeneratorProject
{
    private static readonly CSharpParseOptions Parsing = new(documentationMode: DocumentationMode.Diagnose);

    private static readonly MetadataReference[] References =
    [
        .. new[]
        {
            "System.Private.CoreLib",
            "System.Runtime",
            "System.Collections",
            "System.Memory",
            "System.Text.Json",
            "Metergram.Runtime",
        }.Select(name => MetadataReference.CreateFromFile(Assembly.Load(name).Location)),
    ];

    private readonly Dictionary<string, AdditionalText> files;
    private GeneratorDriver driver;
    private Compilation input = CSharpCompilation.Create(
        "User",
        [],
        References,
        new(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            warningLevel: 9999,
            checkOverflow: true
        )
    );
    private Compilation output;

    public GeneratorProject(params IEnumerable<(string Path, string Text)> sources)
        : this(sources, trackSteps: true) { }

    /// <summary>A build does not track its steps, which costs Roslyn time by the square of the number of files.</summary>
    public GeneratorProject(IEnumerable<(string Path, string Text)> sources, bool trackSteps)
    {
        files = sources.ToDictionary(
            source => source.Path,
            AdditionalText (source) => new Yaml(source.Path, source.Text)
        );
        driver = CSharpGeneratorDriver.Create(
            [new TelegramGenerator().AsSourceGenerator()],
            files.Values,
            Parsing,
            driverOptions: new(default, trackSteps)
        );
        Run();
    }

    public GeneratorRunResult Result => driver.GetRunResult().Results.Single();

    /// <summary>The project's own C# with the generated.</summary>
    public Compilation Output => output;

    public void Edit(string path, Func<string, string> edit)
    {
        var edited = new Yaml(path, edit(files[path].GetText().ToString()));
        driver = driver.ReplaceAdditionalText(files[path], edited);
        files[path] = edited;
        Run();
    }

    public void AddCSharp(string source)
    {
        input = input.AddSyntaxTrees(CSharpSyntaxTree.ParseText(source, Parsing));
        Run();
    }

    /// <summary>How many inputs of a step were worked on in the last run, and not taken from the cache.</summary>
    public int Reran(string step) =>
        Result
            .TrackedSteps[step]
            .SelectMany(run => run.Outputs)
            .Count(run => run.Reason != IncrementalStepRunReason.Cached);

    /// <summary>Builds the generated C#, which must not have a single warning.</summary>
    public TelegramCatalog Load()
    {
        using var image = new MemoryStream();
        string[] faults =
        [
            .. output
                .Emit(image)
                .Diagnostics.Where(fault => fault.Severity >= DiagnosticSeverity.Warning)
                .Take(12)
                .Select(Quote),
        ];
        image.Position = faults.Length == 0 ? 0 : throw new InvalidOperationException(string.Join('\n', faults));
        return (TelegramCatalog)
            new AssemblyLoadContext("User")
                .LoadFromStream(image)
                .GetType("Telegrams")
                .GetProperty("Catalog")
                .GetValue(null);

        static string Quote(Diagnostic fault) =>
            $"{fault}\n{fault.Location.SourceTree?.GetText().Lines[fault.Location.GetLineSpan().StartLinePosition.Line]}";
    }

    private void Run()
    {
        driver = driver.RunGeneratorsAndUpdateCompilation(input, out output, out _);
        if (Result.Exception is { } thrown)
        {
            throw new InvalidOperationException("The generator threw.", thrown);
        }
    }

    private sealed class Yaml(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) =>
            text is null ? null : SourceText.From(text);
    }
}
