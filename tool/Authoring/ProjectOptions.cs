using System.CommandLine;
using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Authoring;

/// <summary>The definitions that a command works on, and those that they only refer to.</summary>
internal sealed class ProjectOptions
{
    private readonly Argument<string[]> paths = new("PATH")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = "A definition, or a folder of them.",
        DefaultValueFactory = _ => ["."],
    };

    private readonly Option<string[]> referred = ReferredOption();

    public ProjectOptions(Command command)
    {
        command.Add(paths);
        command.Add(referred);
    }

    public static Option<string[]> ReferredOption()
    {
        Option<string[]> option = CommonOptions.DefinitionsOption();
        option.Description = "Further definitions, a file or a folder, that these refer to.";
        return option;
    }

    /// <summary>The files and folders that were named, those that are only referred to last.</summary>
    public string[] AllPaths(ParseResult parsed) =>
        [.. parsed.GetRequiredValue(paths), .. parsed.GetValue(referred) ?? []];

    /// <summary>Compiles all as one project. Prints its errors and warnings, and gives null if it has errors.</summary>
    public (CompiledProject Project, List<CompiledFile> Chosen)? Compile(ParseResult parsed, TextWriter output) =>
        Compile(parsed, output, out _);

    /// <summary>As the other, and gives the text of each file as it was compiled.</summary>
    public (CompiledProject Project, List<CompiledFile> Chosen)? Compile(
        ParseResult parsed,
        TextWriter output,
        out List<SourceFile> sources
    )
    {
        var chosen = UserDefinitions.Read(parsed.GetRequiredValue(paths)).ToList();
        var others = UserDefinitions.Read(parsed.GetValue(referred) ?? []);
        sources = [.. chosen.Concat(others).DistinctBy(source => Path.GetFullPath(source.Path))];
        var project = new CompiledProject(sources);
        DiagnosticReport.Write(output, [.. project.Diagnostics, .. project.Warnings], sources);
        if (project.Diagnostics.Count > 0)
        {
            return null;
        }

        return (project, [.. project.Files.IntersectBy(chosen.Select(source => source.Path), file => file.Path)]);
    }
}
