using System.Reflection;
using System.Runtime.Loader;
using Metergram.Compiler.Pipeline;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Metergram.BackEnds.Tests.Support;

/// <summary>Many definitions in one assembly, as Roslyn is slow to start. One that does not compile leaves the others be.</summary>
internal sealed class Build
{
    private const string Root = "Generated";

    private static readonly string[] Libraries =
    [
        "System.Private.CoreLib",
        "System.Runtime",
        "System.Memory",
        "System.Collections",
        "System.Text.Json",
        typeof(TelegramCatalog).Assembly.FullName!,
    ];

    private static readonly MetadataReference[] References =
    [
        .. Libraries.Select(name => MetadataReference.CreateFromFile(Assembly.Load(name).Location)),
    ];

    private readonly Dictionary<string, string> failures = [];
    private readonly TelegramCatalog catalog;

    /// <param name="definitions">Each has a namespace of its own.</param>
    /// <param name="alter">Changes each generated file, to plant a fault.</param>
    public Build(IEnumerable<Definition> definitions, Func<string, string>? alter = null)
    {
        List<Definition> left = [.. definitions.Where(definition => !definition.HasErrors)];
        TelegramCatalog? built = null;
        while (built is null)
        {
            built = TryCompile(left, alter ?? (text => text));
            left.RemoveAll(definition => failures.ContainsKey(definition.Source.Path));
        }

        catalog = built;
    }

    /// <summary>Why a definition that passed <c>check</c> has no code, if it has none.</summary>
    public string? FailureOf(Definition definition) => failures.GetValueOrDefault(definition.Source.Path);

    public CSharpBackEnd BackEndOf(Definition definition)
    {
        Assert.False(definition.HasErrors, $"{string.Join('\n', definition.Diagnostics)}\n{definition}");
        Assert.True(FailureOf(definition) is null, $"The C# does not compile: {FailureOf(definition)}\n{definition}");
        return new(
            definition,
            new(definition.Telegrams.Select(name => catalog.Find($"{definition.Namespace}.{name}")!))
        );
    }

    /// <summary>The catalogue, or null after noting the definitions that are at fault.</summary>
    private TelegramCatalog? TryCompile(List<Definition> definitions, Func<string, string> alter)
    {
        var project = new CompiledProject(definitions.Select(definition => definition.Source));
        List<SyntaxTree> trees = [.. project.Emit(Root).Select(text => CSharpSyntaxTree.ParseText(alter(text)))];
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999);
        using var image = new MemoryStream();
        IEnumerable<Diagnostic> faults = CSharpCompilation
            .Create(Root, trees, References, options)
            .Emit(image)
            .Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        if (!faults.Any())
        {
            image.Position = 0;
            Assembly assembly = new AssemblyLoadContext(Root).LoadFromStream(image);
            Type telegrams = assembly.GetType($"{Root}.Telegrams", throwOnError: true)!;
            return (TelegramCatalog)telegrams.GetProperty("Catalog")!.GetValue(null)!;
        }

        int known = failures.Count;
        foreach (Diagnostic fault in faults)
        {
            int index = trees.IndexOf(fault.Location.SourceTree!);
            if (index >= 0 && index < project.Files.Count)
            {
                failures.TryAdd(project.Files[index].Path, fault.ToString());
            }
        }

        Assert.True(failures.Count > known, $"The dispatcher does not compile: {faults.First()}");
        return null;
    }
}
