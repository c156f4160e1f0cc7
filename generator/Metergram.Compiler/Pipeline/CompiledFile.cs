using Metergram.Compiler.Binding;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Pipeline;

/// <summary>A file with all that it depends on. Two are equal when none of those texts differs.</summary>
internal sealed record CompilationUnit(ParsedFile File, Seq<ParsedFile> Dependencies)
{
    /// <summary>A unit for each file of a project, in the order of their paths.</summary>
    public static List<CompilationUnit> Of(IEnumerable<ParsedFile> project)
    {
        List<ParsedFile> files = [.. project.Distinct().OrderBy(file => file.Source.Path, StringComparer.Ordinal)];
        ILookup<string, ParsedFile> providers = files
            .SelectMany(file =>
                file.Declarations.SelectMany(declaration => declaration.PublicNames)
                    .Distinct()
                    .Select(name => (name, file))
            )
            .ToLookup(pair => pair.name, pair => pair.file);
        return files.ConvertAll(file =>
        {
            List<ParsedFile> reached = [file];
            HashSet<ParsedFile> seen = [file];
            for (int i = 0; i < reached.Count; i++)
            {
                IEnumerable<string> mentions = reached[i].Mentions.OrderBy(name => name, StringComparer.Ordinal);
                reached.AddRange(mentions.SelectMany(name => providers[name]).Where(seen.Add));
            }

            return new CompilationUnit(file, [.. reached.Skip(1)]);
        });
    }
}

/// <summary>A checked file. Its model has the declarations without errors, so that one mistake does not take all its types away.</summary>
internal sealed record CompiledFile(
    string Path,
    DefinitionModel Model,
    Seq<Example> Examples,
    Seq<Diagnostic> Diagnostics,
    Seq<DeclaredType> Types
)
{
    /// <summary>Checks a file. It never throws: a fault of the compiler's own becomes a diagnostic too.</summary>
    public static CompiledFile Of(CompilationUnit unit)
    {
        ParsedFile file = unit.File;
        try
        {
            var scope = new Scope([file, .. unit.Dependencies]);
            List<Binder> all = file.Declarations.ConvertAll(scope.Bind),
                good = all.FindAll(binder => binder.Errors == 0);
            List<(Declaration Type, Location Location)> declared = [.. good.SelectMany(binder => binder.Declared)];

            // An included or inherited mistake is found again by each user. Its first finder's message will do.
            IEnumerable<Diagnostic> diagnostics = file
                .Diagnostics.Concat(all.SelectMany(binder => binder.Diagnostics))
                .GroupBy(
                    diagnostic => (diagnostic.Location, diagnostic.Problem, WithoutSubject(diagnostic.Message)),
                    (_, same) => same.First()
                )
                .OrderBy(diagnostic => (diagnostic.Location.Line, diagnostic.Location.Column))
                .Take(Limits.Diagnostics);
            return new(
                file.Source.Path,
                new(
                    file.Namespace,
                    file.Manual,
                    [.. declared.GroupBy(entry => entry.Type.Name, (_, same) => same.First().Type)]
                ),
                [.. good.SelectMany(binder => binder.Examples)],
                [.. diagnostics],
                [.. declared.Select(entry => DeclaredType.Of(entry.Type, entry.Location))]
            );
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var fault = new Diagnostic(
                Problem.CompilerFault,
                new(file.Source.Path, 1, 1),
                $"the compiler failed on this file: {error.Message}"
            );
            return new(file.Source.Path, new(file.Namespace, null, []), [], [fault], []);
        }
    }

    private static string WithoutSubject(string message) => message[(message.IndexOf(':') + 1)..];
}
