using System.CommandLine;
using System.Text;
using Metergram.Compiler.Binding;
using Metergram.Compiler.Diagnostics;
using Metergram.Testing.Examples;
using Metergram.Tool.Authoring.Drafting;
using Metergram.Tool.Input;
using static Metergram.Tool.Authoring.AuthoringCommands;

namespace Metergram.Tool.Authoring;

internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        var inputs = new Argument<string[]>("INPUT")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "Captured frames: hex, a file, or - for standard input.",
        };
        var name = new Option<string>("--name")
        {
            HelpName = "NAME",
            Required = true,
            Description = "The definition's namespace, such as Acme.WaterMeter.",
        };
        var output = new Option<string>("--output")
        {
            HelpName = "FILE",
            Description = $"The *{DefinitionFiles.Extension} to write. Without it the definition is printed.",
        };
        var force = new Option<bool>("--force") { Description = "Overwrite the file if it exists." };
        var command = new Command("new", "Drafts a definition from captured M-Bus or SML frames.")
        {
            inputs,
            name,
            output,
            force,
        };
        var common = new CommonOptions(command);
        command.SetAction(parsed =>
        {
            string? file = parsed.GetValue(output);
            CheckOutput(file, parsed.GetValue(force));
            var draft = new Draft(CheckedName(parsed.GetRequiredValue(name)), terminal.Complain);
            Settings settings = common.Read(parsed);
            foreach (InputFrame input in settings.ReadFrames(parsed.GetRequiredValue(inputs), terminal))
            {
                // A draft is no reading that could be forged, and a log may hold frames that are decrypted already.
                draft.Add(input, settings.All, settings.OptionsFor(input) with { AllowPlain = true });
            }

            if (draft.Finish() is not { } yaml)
            {
                terminal.Complain("there is no frame to make a definition from, so nothing was written.");
                return ExitCode.BadInput;
            }

            if (file is null)
            {
                terminal.Text.Write(yaml);
            }
            else
            {
                Write(file, yaml, parsed.GetValue(force));
                int examples = draft.Telegrams.Sum(telegram => telegram.Examples.Count);
                string contents = $"{Counted(draft.Telegrams.Count, "telegram")} and {Counted(examples, "example")}";
                terminal.Text.WriteLine($"Wrote {PlainText.Escape(file)} with {contents}.");
            }

            return draft.MetBadInput || settings.HasBadKeys ? ExitCode.BadInput : ExitCode.Good;
        });
        return command;
    }

    private static string CheckedName(string name)
    {
        try
        {
            return Names.Namespace(new(default, name));
        }
        catch (DefinitionException refusal)
        {
            throw new UsageException($"--name takes a namespace such as Acme.WaterMeter: {refusal.Message}.");
        }
    }

    private static void CheckOutput(string? file, bool force)
    {
        if (file is not null && !DefinitionFiles.IsDefinition(file))
        {
            throw new UsageException(
                $"--output must end in {DefinitionFiles.Extension}, or a build would not find the file."
            );
        }

        if (!force && Path.Exists(file))
        {
            throw new UsageException($"{file} exists already. Add --force to overwrite it.");
        }
    }

    private static void Write(string file, string yaml, bool force)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
        using FileStream stream = File.Open(file, force ? FileMode.Create : FileMode.CreateNew);
        stream.Write(Encoding.UTF8.GetBytes(yaml));
    }
}
