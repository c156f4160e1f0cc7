using Metergram.Compiler.Model;
using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Authoring.Comparing;

/// <summary>One side of a comparison.</summary>
internal sealed class Edition
{
    private readonly CompiledProject project;

    /// <param name="label">What the user called it.</param>
    /// <param name="own">Its definitions.</param>
    /// <param name="referred">Those that they may refer to, which are not compared.</param>
    public Edition(string label, List<SourceFile> own, List<SourceFile> referred)
    {
        project = new(UserDefinitions.WithoutStandard([.. own, .. referred]));
        if (project.Diagnostics.Count > 0)
        {
            throw new UsageException(
                $"{label} has errors, so it cannot be compared:\n{string.Join('\n', project.Diagnostics)}"
            );
        }

        Files = [.. project.Files.IntersectBy(own.Select(source => source.Path), file => file.Path)];
        Declarations = Files.SelectMany(file => file.Model.Declarations).ToDictionary(declaration => declaration.Name);
    }

    public List<CompiledFile> Files { get; }

    public Dictionary<TypeName, Declaration> Declarations { get; }

    public IEnumerable<DefinitionModel> Models => Files.Select(file => file.Model);

    public IEnumerable<Example> Examples => Files.SelectMany(file => file.Examples);

    /// <summary>Its generated code, which is only built if an example has to be run.</summary>
    public TelegramCatalog Catalog => field ??= InMemoryBuild.Load(project);
}
