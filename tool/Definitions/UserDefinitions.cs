using Metergram.Compiler.Pipeline;
using Metergram.Compiler.Syntax;
using Metergram.Testing.Examples;

namespace Metergram.Tool.Definitions;

/// <summary>A user's YAML, as the tool runs it.</summary>
internal static class UserDefinitions
{
    /// <summary>Checks the definitions in these files and folders, as one project.</summary>
    public static CompiledProject Compile(IEnumerable<string> paths) => new(Read(paths));

    /// <summary>The definitions in these files and folders, each once.</summary>
    public static IEnumerable<SourceFile> Read(IEnumerable<string> paths) => paths
        .Select(path => Path.Exists(path) ? path : throw new UsageException($"there is no file or folder {path}."))
        .SelectMany(path => DefinitionFiles.Find(path).ToList() is { Count: > 0 } found ? found : throw new UsageException($"{path} has no *{DefinitionFiles.Extension}."))
        .DistinctBy(Path.GetFullPath)
        .Select(DefinitionFiles.Read);

    public static TelegramCatalog Load(IEnumerable<string> paths) => Compile(paths) is var project && project.Diagnostics.Count == 0
        ? InMemoryBuild.Load(project)
        : throw new UsageException($"the definitions have errors:\n{string.Join('\n', project.Diagnostics)}");
}
