using System.CommandLine;
using Metergram.Tool.Input;
using Metergram.Tool.Output;

namespace Metergram.Tool.Commands;

internal static class DecodeCommand
{
    public static Command Create(Terminal terminal)
    {
        var inputs = new Argument<string[]>("INPUT")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "Hex, a file, or - for standard input.",
        };
        var format = OptionKinds.Choice<OutputFormat>(
            "--format",
            "A table, a line of JSON for each frame, or a row of CSV for each value."
        );
        var command = new Command("decode", "Prints the values of frames.") { inputs, format };
        var common = new CommonOptions(command);
        command.SetAction(parsed =>
        {
            Settings settings = common.Read(parsed);
            var output = IFrameOutput.Create(parsed.GetValue(format), terminal, settings.ShowSecrets, buffered: true);
            IEnumerable<InputFrame> frames = settings.ReadFrames(
                parsed.GetRequiredValue(inputs),
                terminal,
                output.Flush
            );
            using (output)
            {
                return Print(frames, settings, output) && !settings.HasBadKeys ? ExitCode.Good : ExitCode.BadInput;
            }
        });
        return command;
    }

    private static bool Print(IEnumerable<InputFrame> frames, Settings settings, IFrameOutput output)
    {
        bool good = true;
        foreach (InputFrame input in frames)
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

        return good;
    }
}
