using System.CommandLine;
using Metergram.Tool.Input;
using Metergram.Tool.Output;

namespace Metergram.Tool.Commands;

internal static class DecodeCommand
{
    public static Command Create(Terminal terminal)
    {
        var inputs = new Argument<string[]>("INPUT") { Arity = ArgumentArity.OneOrMore, Description = "Hex, a file, or - for standard input." };
        var format = new Option<OutputFormat>("--format") { Description = "How to print the frames." };
        var command = new Command("decode", "Prints the values of frames.") { inputs, format };
        var common = new CommonOptions(command);
        command.SetAction(parsed =>
        {
            Settings settings = common.Read(parsed);
            using var output = IFrameOutput.Create(parsed.GetValue(format), terminal, settings.ShowSecrets);
            bool good = true;
            foreach (InputFrame input in settings.ReadFrames(parsed.GetRequiredValue(inputs), terminal))
            {
                if (input.Fault is not null)
                {
                    output.WriteFault(input.Fault, input.Origin);
                    good = false;
                    continue;
                }

                DecodedFrame frame = settings.Catalog.Decode(input.Bytes.Span, settings.OptionsFor(input));
                output.Write(frame, input.Origin);
                good &= frame.Ok;
            }

            return good ? ExitCode.Good : ExitCode.BadInput;
        });
        return command;
    }
}
