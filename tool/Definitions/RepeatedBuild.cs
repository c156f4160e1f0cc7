using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;

namespace Metergram.Tool.Definitions;

/// <summary>
/// Builds a project again after each edit. Files that do not refer to each other are built apart, and a part whose C# is
/// the same as last time is kept.
/// </summary>
/// <param name="allowCode">Whether the user's own C# beside the definitions may run.</param>
internal sealed class RepeatedBuild(bool allowCode = false)
{
    private List<Part> parts = [];

    /// <summary>The catalogue of a project without errors, which was compiled from these sources.</summary>
    public TelegramCatalog Load(CompiledProject project, List<SourceFile> sources)
    {
        if (OwnCode.Load(project, allowCode) is { } whole)
        {
            return whole;
        }

        List<List<SourceFile>> groups = sources.Count == 1 ? [sources] : Groups(sources);
        parts = groups.ConvertAll(files => Kept(files) ?? Build(files, groups.Count == 1 ? project : new(files)));
        return new(parts.SelectMany(part => part.Catalog.Definitions));
    }

    private static List<List<SourceFile>> Groups(IEnumerable<SourceFile> sources)
    {
        List<List<SourceFile>> groups = [];
        foreach (CompilationUnit unit in CompilationUnit.Of(sources.Select(source => ParsedFile.Parse(source))))
        {
            List<SourceFile> needed = [unit.File.Source, .. unit.Dependencies.Select(file => file.Source)];
            List<List<SourceFile>> touched = groups.FindAll(group => group.Exists(needed.Contains));
            groups.RemoveAll(touched.Contains);
            groups.Add([.. touched.SelectMany(group => group).Union(needed)]);
        }

        return groups;
    }

    private Part? Kept(List<SourceFile> files) => parts.Find(part => part.Files.SequenceEqual(files));

    private Part Build(List<SourceFile> files, CompiledProject project)
    {
        string[] code = [.. InMemoryBuild.CodeOf(project)];
        TelegramCatalog? same = parts.Find(part => part.Code.SequenceEqual(code))?.Catalog;
        return new(files, code, same ?? InMemoryBuild.LoadQuickly(code));
    }

    private sealed record Part(List<SourceFile> Files, string[] Code, TelegramCatalog Catalog);
}
