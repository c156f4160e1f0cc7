using System.CommandLine;
using Metergram.Tool.Input;

namespace Metergram.Tool.Commands;

internal static class EncodeCommand
{
    public static Command Create(Terminal terminal)
    {
        var inputs = new Argument<string[]>("INPUT")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "JSON, a file of JSON objects, or - for standard input.",
        };
        var command = new Command(
            "encode",
            "Turns JSON, as decode prints it or with only telegram and fields, into frames in hex."
        )
        {
            inputs,
        };
        var common = new CommonOptions(command, readsFrames: false);
        command.SetAction(parsed =>
        {
            Settings settings = common.Read(parsed);
            TelegramDefinition? usual = settings.IsNarrowed && settings.Catalog.Definitions is [var only] ? only : null;
            bool good = !settings.HasBadKeys;
            foreach (InputObject input in FrameSource.Objects(parsed.GetRequiredValue(inputs), terminal))
            {
                if ((input.Fault ?? Print(input, settings, usual, terminal)) is { } fault)
                {
                    terminal.Complain($"{input.Origin}: {fault}");
                    good = false;
                }
            }

            return good ? ExitCode.Good : ExitCode.BadInput;
        });
        return command;
    }

    /// <summary>Prints the object's frame. Returns null, or why it has none.</summary>
    private static string? Print(InputObject input, Settings settings, TelegramDefinition? usual, Terminal terminal)
    {
        try
        {
            byte[] frame = JsonEncoder.Encode(settings.All, input.Value, settings.Options, usual, Warn);
            terminal.Text.WriteLine(Convert.ToHexString(frame));
            return null;
        }
        catch (EncodeException error)
        {
            return error.Message;
        }

        void Warn(string warning) => terminal.Complain($"{input.Origin}: warning: {warning}");
    }
}
