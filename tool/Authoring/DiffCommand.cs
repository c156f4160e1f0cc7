using System.CommandLine;
using Metergram.Compiler.Syntax;
using Metergram.Export.Comparing;
using Metergram.Testing.Examples;
using Metergram.Tool.Authoring.Comparing;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Authoring;

internal static class DiffCommand
{
    public static Command Create(Terminal terminal)
    {
        var before = new Argument<string>("OLD")
        {
            Description = "A definition, a folder of them, a git revision such as main, or REVISION:PATH.",
        };
        var after = new Argument<string>("NEW")
        {
            Description = "The same. A revision alone stands for the other side's path, or else the current folder.",
        };
        Option<string[]> referred = ProjectOptions.ReferredOption();
        var command = new Command(
            "diff",
            "Says in Markdown what a change of definitions means. Exits with 1 if it breaks something."
        )
        {
            before,
            after,
            referred,
        };
        command.SetAction(parsed =>
        {
            ChangeReport report = Compare(
                parsed.GetRequiredValue(before),
                parsed.GetRequiredValue(after),
                parsed.GetValue(referred) ?? []
            );
            terminal.Text.Write(report.ToMarkdown());
            return report.Breaks == 0 ? ExitCode.Good : ExitCode.BadInput;
        });
        return command;
    }

    private static ChangeReport Compare(string oldSide, string newSide, string[] referred)
    {
        List<SourceFile> oldFiles = Read(oldSide, newSide);
        List<SourceFile> newFiles = Read(newSide, oldSide);
        if (oldFiles.Count + newFiles.Count == 0)
        {
            throw new UsageException($"neither {oldSide} nor {newSide} has a definition.");
        }

        // The working copy of a compared file may lie among those that are referred to, and would collide with it.
        List<SourceFile> others =
        [
            .. UserDefinitions.Read(referred).ExceptBy(oldFiles.Concat(newFiles).Select(Identity), Identity),
        ];
        var old = new Edition(oldSide, oldFiles, others);
        var current = new Edition(newSide, newFiles, others);
        return new(
            [.. ApiChanges.Of(old.Models, current.Models)],
            [.. WireChanges.Of([.. old.Declarations.Values], [.. current.Declarations.Values])],
            [.. ExampleChanges.Of(old, current)]
        );
    }

    private static List<SourceFile> Read(string side, string other)
    {
        if (Path.Exists(side))
        {
            return [.. DefinitionFiles.Find(side).Select(DefinitionFiles.Read)];
        }

        if (side.Contains(':', StringComparison.Ordinal))
        {
            return GitFiles.Named(side, ".");
        }

        return GitFiles.At(side, Path.Exists(other) ? other : ".");
    }

    private static (string, string) Identity(SourceFile source) =>
        (Path.GetFileName(source.Path), ParsedFile.Parse(source).Namespace);
}
