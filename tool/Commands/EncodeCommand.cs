using System.CommandLine;
using Metergram.Tool.Input;

namespace Metergram.Tool.Commands;

internal static class EncodeCommand
{
    public static Command Create(Terminal terminal)
    {
        var inputs = new Argument<string[]>("INPUT") { Arity = ArgumentArity.OneOrMore, Description = "JSON, a file of JSON objects, or - for standard input." };
        var command = new Command("encode", "Turns JSON, as decode prints it or with only telegram and fields, into frames in hex.") { inputs };
        var common = new CommonOptions(command, readsFrames: false);
        command.SetAction(parsed =>
        {
            Settings settings = common.Read(parsed);
            TelegramDefinition? usual = settings.Catalog != settings.All && settings.Catalog.Definitions is [var only] ? only : null;
            bool good = !settings.HasBadKeys;
            foreach (InputObject input in FrameSource.Objects(parsed.GetRequiredValue(inputs), terminal))
            {
                string? fault = input.Fault;
                try
                {
                    if (fault is null)
                    {
                        terminal.Text.WriteLine(Convert.ToHexString(JsonEncoder.Encode(settings.All, input.Value, settings.Options, usual)));
                    }
                }
                catch (EncodeException error)
                {
                    fault = error.Message;
                }

                if (fault is not null)
                {
                    terminal.Complain($"{input.Origin}: {fault}");
                    good = false;
                }
            }

            return good ? ExitCode.Good : ExitCode.BadInput;
        });
        return command;
    }
}
