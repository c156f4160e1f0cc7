using System.CommandLine;
using Metergram.Compiler.Model;
using static Metergram.Tool.Authoring.AuthoringCommands;

namespace Metergram.Tool.Authoring;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("check", "Finds the mistakes in definitions, without running their examples.");
        var options = new ProjectOptions(command);
        command.SetAction(parsed =>
        {
            if (options.Compile(parsed, terminal.Text) is not var (_, files))
            {
                return ExitCode.BadInput;
            }

            int telegrams = files.Sum(file => file.Model.Declarations.OfType<TelegramModel>().Count());
            terminal.Text.WriteLine(
                $"No errors in {Counted(files.Count, "definition")} with {Counted(telegrams, "telegram")}."
            );
            return ExitCode.Good;
        });
        return command;
    }
}
