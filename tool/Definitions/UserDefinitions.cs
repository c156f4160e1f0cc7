using Metergram.Compiler.Binding;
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
    public static IEnumerable<SourceFile> Read(IEnumerable<string> paths) =>
        paths.SelectMany(Read).DistinctBy(source => Path.GetFullPath(source.Path));

    /// <summary>The catalogue of these files and folders. If they are unchanged since an earlier run, no compiler is started.</summary>
    public static TelegramCatalog Load(IEnumerable<string> paths, bool allowCode = false)
    {
        List<SourceFile> sources = [.. Read(paths)];
        if (allowCode && OwnCode.Load(Checked(sources), allowCode) is { } withOwnCode)
        {
            return withOwnCode;
        }

        IEnumerable<string> inputs = sources.SelectMany(source => new[] { source.Path, source.Text });
        return BuiltAssembly.Load(BuildCache.Shared.GetOrBuild(inputs.Prepend("yaml"), () => Build(sources)));
    }

    /// <summary>
    /// Drops the standard's files from among others. The runtime has their frames, and a second set would be detected in their place.
    /// </summary>
    public static List<SourceFile> WithoutStandard(List<SourceFile> sources)
    {
        List<SourceFile> own = sources.FindAll(source =>
            !StandardSources.All.Any(standard => standard.Text == source.Text)
        );
        return own.Count > 0 ? own : sources;
    }

    private static byte[] Build(List<SourceFile> sources) => InMemoryBuild.Compile(Checked(sources));

    private static CompiledProject Checked(List<SourceFile> sources)
    {
        var project = new CompiledProject(sources);
        return project.Diagnostics.Count == 0
            ? project
            : throw new UsageException($"the definitions have errors:\n{string.Join('\n', project.Diagnostics)}");
    }

    private static List<SourceFile> Read(string path)
    {
        if (!Path.Exists(path))
        {
            throw new UsageException(
                path.StartsWith('-') ? $"{path} is no option of this command." : $"there is no file or folder {path}."
            );
        }

        List<SourceFile> found = [.. DefinitionFiles.Find(path).Select(DefinitionFiles.Read)];
        return found.Count > 0
            ? WithoutStandard(found)
            : throw new UsageException($"{path} has no *{DefinitionFiles.Extension}.");
    }
}
