using System.CommandLine;
using Metergram.Compiler.CSharp;
using Metergram.Compiler.Model;
using Metergram.Compiler.Pipeline;
using Metergram.Export;
using Metergram.Export.Markdown;
using Metergram.Export.Schema;
using Metergram.Testing.Examples;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Export;

internal static class ExportCommands
{
    public static Command[] Create(Terminal terminal)
    {
        var root = new Option<string>("--root-namespace")
        {
            HelpName = "NAME",
            Description = "The project's namespace, which stands before each file's own.",
        };
        Option<bool> allowCode = OwnCode.Option();
        var showSecrets = new Option<bool>("--show-secrets")
        {
            Description = "Let the codec give the passwords and keys inside telegrams.",
        };
        return
        [
            new(
                "export",
                "Turns definitions into tables, C# or a LoRaWAN codec, and gives the JSON Schema of the language."
            )
            {
                OfDefinitions(
                    terminal,
                    new("markdown", "A manual's chapter, with tables and example frames.") { allowCode },
                    (chosen, parsed) =>
                        Manual.Emit(
                            chosen.Models,
                            ShownExamples.Of(chosen.Project, chosen.Files, parsed.GetValue(allowCode))
                        )
                ),
                OfDefinitions(terminal, new("csharp", "The C# that a build generates.") { root }, (chosen, parsed) =>
                    CSharpOf(chosen.Models, parsed.GetValue(root) ?? "")
                ),
                OfDefinitions(
                    terminal,
                    new("javascript", "A LoRaWAN device's codec for The Things Stack and ChirpStack.") { showSecrets },
                    (chosen, parsed) => JavaScriptCodec.Emit(chosen.Models, parsed.GetValue(showSecrets))
                ),
                Printing(terminal, new("schema", "The JSON Schema of *.telegram.yaml, for editors."), _ =>
                    DefinitionSchema.Emit()
                ),
            },
        ];
    }

    private static string CSharpOf(DefinitionModel[] files, string rootNamespace) =>
        files is [var only]
            ? FileEmitter.Emit(only, rootNamespace)
            : throw new UsageException(
                "each definition is a C# file of its own: name one, and any that it refers to with --definitions."
            );

    private static Command OfDefinitions(
        Terminal terminal,
        Command command,
        Func<ChosenFiles, ParseResult, string> emit
    )
    {
        var paths = new Argument<string[]>("PATH")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "A definition, or a folder of them.",
        };
        Option<string[]> others = CommonOptions.DefinitionsOption();
        others.Description = "Definitions that the exported ones refer to, a file or a folder.";
        command.Add(paths);
        command.Add(others);
        return Printing(terminal, command, parsed =>
        {
            string[] exported = parsed.GetRequiredValue(paths);
            CompiledProject project = UserDefinitions.Compile([.. exported, .. parsed.GetValue(others) ?? []]);
            if (project.Diagnostics.Count > 0)
            {
                throw new ExportException($"the definitions have errors:\n{string.Join('\n', project.Diagnostics)}");
            }

            HashSet<string> chosen = [.. exported.SelectMany(DefinitionFiles.Find).Select(Path.GetFullPath)];
            CompiledFile[] files = [.. project.Files.Where(file => chosen.Contains(Path.GetFullPath(file.Path)))];
            return emit(new(project, files), parsed);
        });
    }

    private static Command Printing(Terminal terminal, Command command, Func<ParseResult, string> emit)
    {
        var output = new Option<string>("--output")
        {
            HelpName = "FILE",
            Description = "The file to write, in the place of standard output.",
        };
        command.Add(output);
        command.SetAction(parsed =>
        {
            try
            {
                Write(terminal, parsed.GetValue(output), emit(parsed));
                return ExitCode.Good;
            }
            catch (ExportException error)
            {
                terminal.Complain(error.Message);
                return ExitCode.BadInput;
            }
        });
        return command;
    }

    private static void Write(Terminal terminal, string? file, string text)
    {
        if (file is null)
        {
            terminal.Text.Write(text);
        }
        else if (file.Length == 0 || DefinitionFiles.IsDefinition(file))
        {
            throw new UsageException("--output needs the name of a file that is no definition.");
        }
        else
        {
            File.WriteAllText(file, text);
        }
    }

    /// <summary>The files to export, in a project that also has those that they refer to.</summary>
    private sealed record ChosenFiles(CompiledProject Project, CompiledFile[] Files)
    {
        public DefinitionModel[] Models => [.. Files.Select(file => file.Model)];
    }
}
